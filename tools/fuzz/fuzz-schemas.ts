import { deepStrictEqual } from "node:assert";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import fc from "fast-check";
import { exercise } from "./fuzz-models.js";
import type { Campaign } from "./fuzz-readers.js";
import { damage, edits, outcomeOf, places } from "./testing/core.js";

const SOURCE = fileURLToPath(new URL("schemas", import.meta.url));
const FILES = ["main.xsd", "main.xsd", "main.xsd", "included.xsd", "included.xsd", "imported.xsd"];
const EDITS_PER_RUN = 10;

const VALUES = [
  "",
  "0",
  "-1",
  "1e9",
  "99999999999",
  "unbounded",
  "true",
  "__proto__",
  "$type",
  "xs:anyType",
  "xs:anySimpleType",
  "xs:NMTOKENS",
  "p:x",
  "##local",
  "(",
  "a{99999999}",
];
const ATTRIBUTES = [
  "minOccurs",
  "maxOccurs",
  "type",
  "ref",
  "name",
  "default",
  "fixed",
  "nillable",
  "abstract",
  "mixed",
  "substitutionGroup",
  "base",
  "use",
  "form",
];

/** Changes what a schema says and keeps it well-formed, mostly with its own words in other places. */
function reword(schema: string, [how, where, what]: number[]): string {
  const all = (pattern: RegExp): RegExpExecArray[] => [...schema.matchAll(pattern)];
  const put = (matches: RegExpExecArray[], text: (old: string) => string): string => {
    const { 0: old, index } = matches[where % matches.length];
    return schema.slice(0, index) + text(old) + schema.slice(index + old.length);
  };
  const values = all(/(?<=\b(?<!xmlns[:\w]{0,3}|schemaLocation)=")[^"]*/g);
  const words = [...VALUES, ...values.map(([value]) => value)];
  const word = words[what % words.length];
  const elements = all(/(?=(<[\w:]+ [^<>]*\/>|<([\w:]+)[^<>]*(?<!\/)>(?:(?!<\2)[^])*?<\/\2>))/g);
  if (elements.length === 0 || values.length === 0) return schema;
  const { 1: element, index } = elements[what % elements.length];
  switch (how % 6) {
    case 0:
      return put(
        all(/(?<=<[\w:]+)(?=[ >])/g),
        () => ` ${ATTRIBUTES[(how >> 3) % ATTRIBUTES.length]}="${word}"`,
      );
    case 1:
      return put(all(/(?<=>)(?=\s*<)/g), () => element);
    case 2:
      return schema.slice(0, index) + schema.slice(index + element.length);
    default:
      return put(values, () => word);
  }
}

/** The part of `changed` that differs, with a little around it. */
function excerpt(original: string, changed: string): string {
  let [start, fromEnd] = [0, 0];
  while (start < changed.length && original[start] === changed[start]) start++;
  while (start + fromEnd < changed.length && original.at(-1 - fromEnd) === changed.at(-1 - fromEnd))
    fromEnd++;
  return changed.slice(Math.max(0, start - 80), changed.length - fromEnd + 60);
}

export async function fuzzSchemas(campaign: Campaign): Promise<void> {
  const { seed, runs, findings, onXml } = campaign;
  const folder = mkdtempSync(join(tmpdir(), "leeway-fuzz-"));
  try {
    cpSync(SOURCE, folder, { recursive: true });
    const entry = join(folder, "main.xsd");
    const document = readFileSync(join(folder, "order.xml"), "utf8");
    await findings.check("the schema as it is", "", () =>
      deepStrictEqual(contractFromModel(importXsd(entry)).read(document).notices, []),
    );

    const changes = fc.tuple(
      places,
      edits("xml"),
      fc.array(fc.tuple(places, places, places), { minLength: 1, maxLength: 2 }),
    );
    for (const [luck, edit, rewordings] of fc.sample(changes, { seed, numRuns: runs * EDITS_PER_RUN })) {
      const name = FILES[(luck >> 2) % FILES.length];
      const original = readFileSync(join(SOURCE, name), "utf8");
      const changed = luck % 4 === 0 ? damage(original, edit) : rewordings.reduce(reword, original);
      writeFileSync(join(folder, name), changed);
      const shown = `${name}: ${excerpt(original, changed)}`;
      await findings.check("importXsd", shown, () => {
        const model = outcomeOf(() => importXsd(entry)).result;
        if (model === undefined) return;
        // The entry file is always read. Another may have lost its last mention.
        if (name === "main.xsd") onXml?.(Buffer.from(changed), shown, "well-formed");
        exercise(contractFromModel(JSON.parse(JSON.stringify(model))), document, "xml", campaign);
      });
      writeFileSync(join(folder, name), original);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
