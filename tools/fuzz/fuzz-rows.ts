import fc from "fast-check";
import type { Campaign } from "./fuzz-readers.js";
import {
  FORMATS,
  checkAnyRow,
  checkStoredRelay,
  checkUpgrade,
  damageRow,
  documents,
  rowEdits,
  throughDatabase,
} from "./testing/core.js";

const EDITS_PER_ROW = 24;

/** The properties of core's storage.test.ts, on other seeds. */
export async function fuzzRows({ seed, runs, findings, onXml }: Campaign): Promise<void> {
  const edits = fc.array(rowEdits, { minLength: EDITS_PER_ROW, maxLength: EDITS_PER_ROW });
  for (const format of FORMATS) {
    for (const [given, all] of fc.sample(fc.tuple(documents(format, 8), edits), { seed, numRuns: runs })) {
      const { newer, older, plain, damaged } = given;
      await findings.check(`upgrade ${format}`, `${given.sketch} ${plain}`, () => checkUpgrade(given));
      const rows: unknown[] = [];
      for (const text of [plain, ...damaged]) {
        const { success, value } = older.safeRead(text, { format });
        if (!success) continue;
        await findings.check(`stored relay ${format}`, `${given.sketch} ${text}`, () => {
          rows.push(throughDatabase(older, value));
          checkStoredRelay(older, value, format);
        });
      }
      for (const [i, edit] of rows.length === 0 ? [] : all.entries()) {
        const row = damageRow(rows[i % rows.length], edit);
        await findings.check(`damaged row ${format}`, JSON.stringify(row), () => {
          for (const [target, text] of checkAnyRow(i % 4 === 0 ? newer : older, row)) {
            if (target === "xml") onXml?.(Buffer.from(text), text, "written");
          }
        });
      }
    }
  }
}
