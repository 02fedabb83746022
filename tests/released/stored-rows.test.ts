// Users' databases hold rows of format version 1 for good. Each row in recorded/rows is what toStored gave for the
// document beside it, when that format was new. Never edit them: mend the loader, or add a migration.
import { readFileSync } from "node:fs";
import { contractFromModel, plain, unknownsOf } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { forms, statuses } from "./recorded/rows/contracts.js";

const readJson = (path) => JSON.parse(readFileSync(new URL(`recorded/${path}`, import.meta.url), "utf8"));
const contractNamed = (name) =>
  ({ forms, statuses })[name] ?? contractFromModel(readJson(`snapshots/${name}.json`));
const rows: Record<string, any>[] = readJson("rows/version-1.json");

describe.each(rows)(
  "the row of $title, from $format",
  ({ contract: name, format, keepLayout, document, row }) => {
    const contract = contractNamed(name);
    const read = contract.read(document, { format, keepLayout }).value;

    test("loads as the value of its document, with the same unknown data", () => {
      const { value } = contract.fromStored(row);
      expect(plain(value)).toStrictEqual(plain(read));
      expect(unknownsOf(value)).toEqual(unknownsOf(read));
    });

    test("is written as a direct relay of its document is", () => {
      expect(contract.write(contract.fromStored(row).value, { format })).toBe(
        contract.write(read, { format }),
      );
    });
  },
);

test("a row of the first orders contract loads in the second as that one reads the document", () => {
  const { format, document, row } = rows.find(({ contract }) => contract === "orders-v1")!;
  const v2 = contractNamed("orders-v2");
  expect(v2.fromStored(row)).toEqual(v2.read(document, { format }));
});
