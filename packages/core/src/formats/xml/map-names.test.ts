import { expect, test } from "vitest";
import * as z from "zod";
import { contractFromModel, defineContract } from "../../contract/create.js";
import { defineType } from "../../define/define-type.js";
import { field } from "../../define/field.js";
import { xs } from "../../define/xs.js";

test("a map's key and value name the elements of its entries, and their namespace", () => {
  const key = field(z.string(), { namespace: "urn:entries", xmlName: "City" });
  const Counts = field(z.record(key, field(xs.int, { xmlName: "Count" })), { item: "Row" });
  const defined = defineContract({ name: "t", root: "T", schema: defineType("T", { Counts }) });
  const contract = contractFromModel(JSON.parse(JSON.stringify(defined.model)));
  const document =
    '<T xmlns:a="urn:entries"><Counts><a:Row><a:City>Oslo</a:City><a:Count>3</a:Count></a:Row></Counts></T>';
  expect(contract.read(document)).toEqual({ value: { Counts: { Oslo: 3 } }, notices: [] });
  expect(contract.write({ Counts: { Oslo: 3 } })).toContain(document);
});
