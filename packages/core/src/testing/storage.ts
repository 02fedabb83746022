// What must hold for every stored value. Each check throws where it does not.
import { deepStrictEqual, ok } from "node:assert";
import { defineContract, xs } from "../index.js";
import type { Contract, Format } from "../index.js";
import type { Case } from "./generated/contracts.js";
import { FORMATS, isXml } from "./generated/part.js";
import { endedEarly, forComparison, outcomeOf } from "./outcome.js";
import { writeBack } from "./write-back.js";

/** The row as it comes back from a JSON column. */
export function throughDatabase(contract: Contract, value: unknown): any {
  const row = contract.toStored(value);
  const loaded = JSON.parse(JSON.stringify(row));
  deepStrictEqual(loaded, row, "The row is not plain JSON.");
  return loaded;
}

/** Orders the keys of every object as PostgreSQL's jsonb does: by length, then by their characters. */
export function asJsonb(row: unknown): unknown {
  if (Array.isArray(row)) return row.map(asJsonb);
  if (typeof row !== "object" || row === null) return row;
  const entries = Object.entries(row).sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, part]) => [key, asJsonb(part)]));
}

/** Storing and loading between a read and a write changes nothing in the document. */
export function checkStoredRelay(contract: Contract, value: unknown, format: Format): void {
  const direct = writeBack(contract, value, { format });
  const row = throughDatabase(contract, value);
  const loaded = contract.fromStored(row).value;
  deepStrictEqual(forComparison(loaded, "hidden"), forComparison(value, "hidden"));
  deepStrictEqual(writeBack(contract, loaded, { format }), direct);
  deepStrictEqual(throughDatabase(contract, loaded), row);

  const reordered = writeBack(contract, contract.fromStored(asJsonb(row)).value, { format });
  // A map's entries are in the order of the row's keys, and prefixes are made up in the order of their use.
  const hasMaps = /"kind":"(?:map|json)"|"anyAttribute"/.test(JSON.stringify(contract.model));
  if (!hasMaps) return deepStrictEqual(reordered, direct);
  const [actual, expected] = [reordered, direct].map((text) => {
    const read = contract.read(text, { format });
    return [forComparison(read.value, "hidden"), read.notices.map(({ message }) => message).sort()];
  });
  deepStrictEqual(actual, expected);
}

/** A row of the older version loads in the newer as the newer's value, and the other way round loses nothing. */
export function checkUpgrade({ newer, older, format, value }: Case): void {
  const row = throughDatabase(older, older.read(newer.write(value, { format }), { format }).value);
  const storedAgain = throughDatabase(older, older.fromStored(throughDatabase(newer, value)).value);
  for (const each of [row, asJsonb(row), storedAgain]) {
    const loaded = newer.fromStored(each);
    deepStrictEqual(
      [forComparison(loaded.value, "hidden"), loaded.notices],
      [forComparison(value, "hidden"), []],
    );
  }
}

const anything = defineContract({ name: "anything", root: "Root", schema: xs.anyType });

/** Loads any row, and writes it in every format. Gives the documents, which are all well-formed. */
export function checkAnyRow(contract: Contract, row: unknown): [Format, string][] {
  const { result } = outcomeOf(() => contract.fromStored(row));
  if (result === undefined) return [];
  outcomeOf(() => contract.toStored(result.value));
  return FORMATS.flatMap((format): [Format, string][] => {
    const text = outcomeOf(() => writeBack(contract, result.value, { format })).result;
    if (text === undefined) return [];
    const outcome = outcomeOf(() => (isXml(format) ? anything : contract).read(text, { format }));
    ok(
      !endedEarly(outcome),
      `wrote ${format} that is not well-formed: ${outcome.issues?.[0].message}\n${text}`,
    );
    return [[format, text]];
  });
}
