import { deepStrictEqual, ok } from "node:assert";
import type { Contract, Format } from "@leeway/core";
import fc from "fast-check";
import type { Findings } from "./findings.js";
import {
  ENCODINGS,
  FORMATS,
  checkWriteBack,
  compareParsed,
  compareTokenizers,
  compareWithRead,
  documents,
  encode,
  endedEarly,
  forComparison,
  isXml,
  outcomeOf,
  places,
  streamKeys,
} from "./testing/core.js";

export interface Campaign {
  seed: number;
  /** Contracts for each format. */
  runs: number;
  findings: Findings;
  /** Takes each XML document that was read or written, with our verdict, for an outside judge. */
  onXml?: (bytes: Uint8Array, text: string, verdict: "written" | "well-formed" | "malformed") => void;
}

const EDITS_PER_DOCUMENT = 12;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** DataContractJsonSerializer writes these bare, and Json.NET can. */
function withoutBareFloats(text: string): string {
  return text.replace(/"(?:[^"\\]|\\[^])*"|(NaN|-?INF|-?Infinity)/g, (whole, word) => (word ? " 0 " : whole));
}

/** DataContractSerializer has references to control characters. XML 1.0 has none, so xmllint cannot judge them. */
function hasControlReference(format: Format, text: string): boolean {
  const codes = [...text.replaceAll("\0", "").matchAll(/&#(x[\da-f]+|\d+);/gi)].map(([, code]) =>
    Number(`0${code}`),
  );
  const isForbidden = (code: number): boolean =>
    (code < 32 && ![9, 10, 13].includes(code)) || code === 0xfffe || code === 0xffff;
  return format === "datacontract-xml" && codes.some(isForbidden);
}

function checkRead(
  contract: Contract,
  format: Format,
  bytes: Uint8Array,
  text: string,
  { onXml }: Campaign,
): unknown {
  const outcome = outcomeOf(() => contract.read(bytes, { format }));
  const code = outcome.issues?.[0].code;
  for (const { message, code, line } of outcome.issues ?? []) {
    ok(code !== "malformed" || line !== undefined, `no line for: ${message}`);
  }
  if (isXml(format)) {
    // Which encodings a parser has is no matter of syntax.
    const judged =
      code === "malformed" ? !outcome.issues![0].message.includes("is not supported") : !endedEarly(outcome);
    if (judged && !hasControlReference(format, text))
      onXml?.(bytes, text, code === "malformed" ? "malformed" : "well-formed");
    compareTokenizers(contract, bytes, { format });
  } else if (text !== "") {
    const json = text.replace(/^\ufeff/, "");
    if (code === undefined) ok(isJson(withoutBareFloats(json)), "accepted what JSON.parse refuses");
    if (code === "malformed")
      ok(!isJson(json), `called malformed what JSON.parse accepts: ${outcome.issues![0].message}`);
  }
  return outcome.result?.value;
}

/** What was read can be written in its own format, and reads the same. Another format may refuse it. */
function checkWrites(
  contract: Contract,
  format: Format,
  value: unknown,
  other: Format,
  { onXml }: Campaign,
): void {
  const text = checkWriteBack(contract, value, { format });
  const written: [Format, string | undefined][] = [
    [format, text],
    ...(["keep", "drop"] as const).map((unknown): [Format, string | undefined] => [
      other,
      outcomeOf(() => contract.write(value, { format: other, unknown, indent: true })).result,
    ]),
  ];
  for (const [target, output] of written) {
    if (output === undefined) continue;
    if (isXml(target)) {
      if (!hasControlReference(target, output)) onXml?.(Buffer.from(output), output, "written");
    } else {
      // An unknown member goes back as it came, and in datacontract-json it may hold a bare NaN.
      const relayed = format === "datacontract-json" && target === format;
      ok(isJson(relayed ? withoutBareFloats(output) : output), `wrote ${target} that JSON.parse refuses`);
    }
    const { issues } = outcomeOf(() => contract.read(output, { format: target }));
    ok(issues === undefined, `cannot read the ${target} that it wrote: ${issues?.[0].message}`);
  }
}

export async function fuzzReaders(campaign: Campaign): Promise<void> {
  const { seed, runs, findings } = campaign;
  for (const format of FORMATS) {
    const samples = fc.sample(fc.tuple(documents(format, EDITS_PER_DOCUMENT), places), {
      seed,
      numRuns: runs,
    });
    for (const [{ newer, older, plain, restyled, damaged, wrecked }, luck] of samples) {
      const texts = [plain, restyled, ...damaged, ...wrecked];
      for (const [i, given] of texts.entries()) {
        const turn = luck + i;
        const contract = turn % 3 === 0 ? newer : older;
        const encoding = ENCODINGS[turn % 5 === 0 ? turn % ENCODINGS.length : 0];
        // Half a surrogate pair has no bytes.
        const text = Buffer.from(given).toString();
        const bytes = encode(text, encoding);
        const flips = turn % 7 === 0 && bytes.length > 0;
        if (flips) bytes[(luck * (i + 1)) % bytes.length] ^= 1 << (turn % 8);
        const shown = flips || encoding !== "utf-8" ? `(bytes) ${bytes.toString("latin1")}` : text;

        let value: unknown;
        await findings.check(`read ${format}`, shown, () => {
          value = checkRead(contract, format, bytes, isXml(format) ? shown : flips ? "" : text, campaign);
        });
        if (value !== undefined) {
          await findings.check(`write back ${format}`, shown, () =>
            checkWrites(contract, format, value, FORMATS[turn % 4], campaign),
          );
        }
        if (!isXml(format)) {
          await findings.check(`readParsed ${format}`, text, () => compareParsed(contract, text, { format }));
        }
        await findings.check(`lenient ${format}`, text, () => {
          const options = { format, lenient: true };
          const lenient = contract.safeRead(bytes, options);
          if (value !== undefined)
            deepStrictEqual(forComparison(lenient.value, "shown"), forComparison(value, "shown"));
          else if (lenient.success) {
            ok(
              lenient.notices.some(({ code }) => code === "coerced"),
              "accepted it without a notice",
            );
            checkWriteBack(contract, lenient.value, options);
          }
        });
        const keys = streamKeys(contract);
        if (keys.length === 0) continue;
        const how = {
          chunkSize: 1 + (turn % 61) + (bytes.length >> 5),
          oneFault: !flips && i < texts.length - wrecked.length,
        };
        await findings.check(`readEach ${format}`, shown, () =>
          compareWithRead(contract, bytes, keys[turn % keys.length], { format }, how),
        );
      }
    }
  }
}
