import { expect, test, vi } from "vitest";
import { contractFromModel, defineContract, defineType, xs } from "../index.js";
import { joinLazily, rootsOf } from "./deferred.js";

const Row = defineType("Row", { Id: xs.int }, { namespace: "urn:a" });
const lazy = (root: string, namespace: string, schema: () => any = () => Row) =>
  defineContract({ name: "rows", root, namespace, schema });

test("neither asking for the roots nor an override builds a contract", () => {
  const schema = vi.fn(() => Row);
  const contract = lazy("Row", "urn:a", schema).withOverrides({ namespaces: ["urn:old"] });
  expect(rootsOf(contract)).toEqual([{ name: "Row", namespace: "urn:a" }]);
  expect(schema).not.toHaveBeenCalled();
  expect(contract.read('<Row xmlns="urn:old"><Id>1</Id></Row>').value).toEqual({ Id: 1 });
});

test("a joined model has every root, and the overrides that all parts have", () => {
  const overrides = { namespaces: { "urn:old": "urn:a" } };
  const parts = [lazy("Row", "urn:a"), lazy("Line", "urn:b")].map((each) => each.withOverrides(overrides));
  const whole = contractFromModel(joinLazily(parts));
  expect(whole.read('<Line xmlns="urn:b"><Id xmlns="urn:old">1</Id></Line>')).toMatchObject({
    value: { Id: 1 },
    root: "Line",
  });
});

test.each([
  ["was built at once", defineContract({ name: "rows", root: "Line", schema: Row })],
  ["has other overrides", lazy("Line", "urn:a").withOverrides({ namespaces: ["urn:old"] })],
  ["has another type of the same name", lazy("Line", "urn:b", () => defineType("Row", {}))],
])("a contract that %s is not joined", (_, other) => {
  expect(joinLazily([lazy("Row", "urn:a"), other])).toBeUndefined();
});

test("many roots with like types are not taken for endless recursion", () => {
  const names = Array.from({ length: 200 }, (_, i) => `T${i}`);
  const parts = names.map((name) => lazy(name, "urn:a", () => defineType(name, { Id: xs.int })));
  expect(Object.keys(joinLazily(parts)!.types)).toEqual(names);
});
