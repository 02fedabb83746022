import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineContract, defineType, field, subtypes, xs } from "../index.js";
import { FORMATS, contractOf, errorOf } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";

describe("a type that inherits its namespace, as a class without XmlType does", () => {
  const Leaf = defineType("Leaf", { X: xs.int }, { inheritsNamespace: true });
  const Part = defineType("Part", { Leaf }, { inheritsNamespace: true });
  const part = { Leaf: { X: 1 } };
  const content = "<Leaf><X>1</X></Leaf>";

  // Each document is in the form that XmlSerializer writes.
  test.each([
    ["no attribute", Part, part, `<C>${content}</C>`],
    ["XmlElement(Namespace)", field(Part, { namespace: "urn:b" }), part, `<C xmlns="urn:b">${content}</C>`],
    [
      "Form = Unqualified",
      field(Part, { namespace: "" }),
      part,
      '<C xmlns=""><Leaf xmlns="urn:a"><X>1</X></Leaf></C>',
    ],
    [
      "XmlArray(Namespace)",
      field(z.array(Part), { namespace: "urn:c", item: "Part" }),
      [part],
      `<C xmlns="urn:c"><Part>${content}</Part></C>`,
    ],
    [
      "XmlArrayItem(Namespace)",
      field(z.array(field(Part, { namespace: "urn:d" })), { item: "Part" }),
      [part],
      `<C><Part xmlns="urn:d">${content}</Part></C>`,
    ],
  ])("is read under %s, beside a use in the root's namespace", (_, C, value, element) => {
    const contract = contractOf({ C, Own: Part }, "urn:a");
    const expected = { value: { C: value, Own: part }, notices: [] };
    expect(contract.read(`<T xmlns="urn:a">${element}<Own>${content}</Own></T>`)).toEqual(expected);
    for (const format of FORMATS)
      expect(contract.read(contract.write(expected.value, { format }), { format })).toEqual(expected);
  });

  test("has one name and namespace in datacontract-xml, wherever it is used", () => {
    const written = (C) =>
      contractOf({ Own: Part, Z: C }, "urn:a").write(
        { Own: part, Z: [part] },
        { format: "datacontract-xml" },
      );
    expect(written(field(z.array(Part), { namespace: "urn:b" }))).toBe(written(z.array(Part)));
  });

  test("cannot be a subtype in two namespaces, since $type could not tell them apart", () => {
    const family = subtypes(Leaf, [defineType("Twig", {}, { base: Leaf, inheritsNamespace: true })]);
    const define = () => contractOf({ A: family, B: field(family, { namespace: "urn:b" }) }, "urn:a");
    expect(errorOf(define).message).toContain("give it its own namespace");
  });

  test("may hold itself in another namespace", () => {
    const Node: z.ZodType = defineType(
      "Node",
      { Next: field(z.lazy(() => Node).optional(), { namespace: "urn:b" }), X: xs.int },
      { inheritsNamespace: true },
    );
    const contract = defineContract({ name: "t", root: "T", namespace: "urn:a", schema: Node });
    expect(contract.read('<T xmlns="urn:a"><Next xmlns="urn:b"><X>2</X></Next><X>1</X></T>').value).toEqual({
      Next: { X: 2 },
      X: 1,
    });
  });

  test.each(FORMATS)("comes back from every position in %s", (format) =>
    checkEverywhere(
      { schema: field(Part, { namespace: "urn:b" }), value: part, kind: "element" },
      { format },
    ),
  );
});

describe("every definition ends", () => {
  const lists: z.ZodType = z.lazy(() => z.array(lists));
  const unions: z.ZodType = z.lazy(() =>
    z.union([z.string(), z.array(unions), z.record(z.string(), unions)]),
  );
  const itself: z.ZodType = z.lazy(() => itself);
  const optional: z.ZodType = z.lazy(() => optional.optional());
  const fresh = (): z.ZodType => z.object({ next: z.lazy(fresh).optional() });
  const forks = (): z.ZodType =>
    z.object({ left: z.lazy(forks).optional(), right: z.lazy(forks).optional() });

  test.each(Object.entries({ lists, unions, itself, optional, fresh: fresh(), forks: forks() }))(
    "%s is refused",
    (_, v) => {
      expect(errorOf(() => contractOf({ v })).message).toMatch(/contains itself|never ends/);
    },
  );

  test("a schema with new keys at every level is refused", () => {
    let made = 0;
    const counted = (): z.ZodType => {
      if (++made > 5_000) throw new Error("The definition does not end.");
      return z.object({ [`k${made}`]: z.lazy(counted).optional() });
    };
    expect(errorOf(() => contractOf({ v: counted() })).message).toContain("never ends");
  });

  test("a generic type that is its own argument is refused", () => {
    const Page: z.ZodType = defineType("Page", {}, { dataContract: { typeArguments: [z.lazy(() => Page)] } });
    expect(errorOf(() => contractOf({ v: Page })).issues[0].code).toBe("definition");
  });

  test("a type that extends itself is refused", () => {
    const Loop: z.ZodType = defineType("Loop", {}, { base: z.lazy(() => Loop) });
    expect(errorOf(() => contractOf({ v: Loop })).issues[0].code).toBe("definition");
  });
});
