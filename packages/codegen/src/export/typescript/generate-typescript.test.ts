import * as core from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { AWKWARD, EVERY_CONSTRUCT } from "../../import/xsd/testing/every-construct.js";
import { element, enumeration, modelOf, root, sequence } from "../../import/xsd/testing/schemas.js";
import { generateTypeScript } from "./generate-typescript.js";
import { checked, errorsIn, load } from "./testing/generated.js";

/** Descriptions become comments, and a choice has no name on the wire. */
function comparable(model: core.Model) {
  return JSON.parse(JSON.stringify(model), (key, value) =>
    key === "description" ? undefined : value?.choice === true ? { ...value, namespace: "" } : value,
  );
}

test.each([
  {},
  { unknown: "null" },
  { unknown: "strict", numbers: "spelling" },
  { defaults: { Status: "001" } },
] as const)("the generated contract has the imported model, with %j", (options) => {
  const model = modelOf(EVERY_CONSTRUCT, { ...options, root: "package" });
  expect(comparable(load(generateTypeScript(model)).default.model)).toEqual(comparable(model));
  expect(comparable(load(generateTypeScript(structuredClone(model))).default.model)).toEqual(
    comparable(model),
  );
});

test("each global element gets a contract, and the first is the default", () => {
  const exports = load(generateTypeScript(modelOf(EVERY_CONSTRUCT)));
  expect(
    Object.keys(exports)
      .filter((name) => name.endsWith("Contract"))
      .sort(),
  ).toEqual(["headContract", "noteContract", "packageContract", "tailContract"]);
  expect(exports.default).toBe(exports.packageContract);
  expect(exports.noteContract.read('<Note xmlns="urn:main">ABC</Note>').value).toBe("ABC");
});

test("documentation and values stay text", () => {
  const source = generateTypeScript(modelOf(EVERY_CONSTRUCT));
  expect(source).toContain(
    "/** *\\/ `a` ${process.exit(1)} \\ ' \\@ts-expect-error /* */\nexport interface Package {",
  );
  expect(load(source).Status.members.at(-1).wire).toBe(AWKWARD);
});

test("the code passes a strict compiler with declarations, and its types are exact", () => {
  const use = `import contract, { type AnyRecord, type Package } from "./index.js";
    type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
    const { value } = contract.read("");
    export const checks: [
      Same<typeof value, Package>,
      Same<Extract<Package["required"], "Open" | "Unknown" | "Held" | null | undefined>, "Open" | "Unknown">,
      Same<Package["optional"], number | undefined>,
      Same<Package["nil"], string | null>,
      Same<Package["count"], bigint>,
      Same<AnyRecord["$type"], "Record" | "record" | "Bare" | "Again">,
    ] = [true, true, true, true, true, true];`;
  expect(
    errorsIn({
      "index.ts": checked(modelOf(EVERY_CONSTRUCT)),
      "null.ts": checked(modelOf(EVERY_CONSTRUCT, { unknown: "null" })),
      "plain.ts": checked(modelOf(EVERY_CONSTRUCT, { names: "plain" })),
      "scalar.ts": checked(modelOf(element("R"))),
      "use.ts": use,
    }),
  ).toEqual([]);
});

const SHORTER =
  '<xs:complexType name="Id"><xs:attribute name="root"/><xs:attribute name="kind" default="a"/></xs:complexType>' +
  '<xs:complexType name="Special"><xs:complexContent><xs:extension base="Id"><xs:attribute name="more" use="required"/></xs:extension></xs:complexContent></xs:complexType>' +
  root(
    sequence(
      element("id", "", "Id"),
      element("line", 'maxOccurs="unbounded"'),
      element("note", 'minOccurs="0" maxOccurs="unbounded"'),
      `<xs:choice minOccurs="0" maxOccurs="unbounded">${element("other", "", "Id")}${element("word")}</xs:choice>`,
    ) + '<xs:attribute name="list" default="1001"/>',
  );

test("a user's code is checked, and write's type asks only for what write needs", () => {
  const use = `import type { Contract, InputOf } from "@leeway/core";
    import contract, { type R } from "./index.js";
    const { value } = contract.read("");
    export const least: InputOf<typeof contract> = { id: { root: "1" }, line: ["a"] };
    export const whole: InputOf<typeof contract> = value;
    export const withOneArgument: Contract<R> = contract;
    contract.write({ ...least, id: value.id, items: [{ other: {} }, { other: { $type: "Special", more: "m" } }] });
    // @ts-expect-error An id is required.
    contract.write({ line: ["a"] });
    // @ts-expect-error So is a list that cannot be empty.
    contract.write({ id: {} });
    // @ts-expect-error A subtype needs its own members.
    contract.write({ ...least, id: { $type: "Special" } });
    // @ts-expect-error There is no such member.
    contract.write({ ...least, id: { rot: "1" } });
    // @ts-expect-error A value that was read has all of its lists.
    export const read: R = least;`;
  const source = generateTypeScript(modelOf(SHORTER));
  expect(errorsIn({ "index.ts": source, "checked.ts": checked(modelOf(SHORTER)), "use.ts": use })).toEqual(
    [],
  );
  expect(load(source).default.write({ id: { root: "1" }, line: ["a"] })).toContain("<line>a</line></R>");
});

test("a type of the schema keeps its name where an input type would want it", () => {
  const source = generateTypeScript(
    modelOf(`<xs:complexType name="RInput"/>${root(sequence(element("a", 'maxOccurs="2"', "RInput")))}`),
  );
  expect(source).toContain("export const RInput:");
  expect(source).toContain("Contract<R, RWriteInput>");
});

test("importing the module builds no contract", () => {
  const model = modelOf(root(sequence(element("a"))));
  const { default: contract } = load(generateTypeScript({ ...model, prefixes: { "not a prefix": "urn:a" } }));
  expect(() => contract.model).toThrow("not a prefix");
});

test("among many roots, an inner element takes no export name from a document's", () => {
  const fillers = Array.from({ length: 100 }, (_, i) => `E${i}`);
  const refs = ["doc", ...fillers].map((name) => `<xs:element ref="${name}"/>`);
  const holder = (name: string, content: string) =>
    `<xs:element name="${name}"><xs:complexType>${content}</xs:complexType></xs:element>`;
  const exports = load(
    generateTypeScript(
      modelOf(
        root(sequence(...refs)) +
          holder("doc", "") +
          holder("Doc", "") +
          fillers.map((name) => element(name)).join(""),
      ),
    ),
  );
  const rootOf = (name: string) => exports[name].model.roots[0].name;
  expect(["docContract", "docContract2", "e99Contract"].map(rootOf)).toEqual(["Doc", "doc", "E99"]);
});

test("with plain names, no type shadows a global or takes the name of another type", () => {
  const names = ["string", "Date", "DateType", "Element"];
  const types = names.map(
    (name) => `<xs:complexType name="${name}"><xs:attribute name="of${name}"/></xs:complexType>`,
  );
  const source = types.join("") + root(sequence(...names.map((name) => element(name, "", name))));
  const exported = (code: string) =>
    Object.keys(load(code))
      .filter((name) => /^[A-Z]/.test(name))
      .sort();
  const plain = generateTypeScript(modelOf(source, { names: "plain" }));
  expect(exported(plain)).toEqual(["DateType", "DateType2", "ElementType", "R", "StringType"]);
  expect(plain).toContain("export interface DateType {\n  ofDateType?");
  expect(generateTypeScript(modelOf(source), { names: "plain" })).toBe(plain);
  expect(exported(generateTypeScript(modelOf(source)))).toEqual([
    "Date",
    "DateType",
    "Element",
    "R",
    "String",
  ]);
});

test("with plain names, every spelling is a value and keeps its number", () => {
  const spellings = ["b-c", "10", "2", "", "001", "__proto__", "constructor"];
  const model = modelOf(root(sequence(element("s", "", "S"))) + enumeration("S", spellings), {
    names: "plain",
  });
  const { S, default: contract } = load(generateTypeScript(model));
  expect(spellings.map((name) => S.toValue(name))).toEqual([0, 1, 2, 3, 4, 5, 6]);
  for (const s of spellings) expect(contract.read(contract.write({ s })).value).toEqual({ s });
});

test("an added value is one added line", () => {
  const [before, after] = [
    ["Open", "a-b"],
    ["Open", "a_b", "a-b"],
  ].map((values) =>
    generateTypeScript(modelOf(root(sequence(element("s", "", "S"))) + enumeration("S", values))),
  );
  expect(after.replace("  a_b: {},\n", "")).toBe(before);
});

test("numbers beyond 2^53 are bigints, also where one follows from the number before", () => {
  const type = enumeration("S", ["7", "9007199254740991", "9007199254740992", "9007199254740993"]);
  const model = modelOf(root(sequence(element("s", "", "S"))) + type, { numbers: "spelling" });
  const source = generateTypeScript(model);
  expect(source).toContain("value: 9007199254740992n");
  const { S, default: contract } = load(source);
  expect([S.toValue("_7"), S.toValue("_9007199254740993")]).toEqual([7n, 9007199254740993n]);
  expect(comparable(contract.model)).toEqual(comparable(model));
});

test.each([
  ["a dataType", core.field(core.xs.dateTime, { dataType: "date" })],
  [
    "an item name for each type",
    core.field(z.array(core.subtypes(core.defineType("Pet", {}), [])), { item: { Pet: "pet" } }),
  ],
])("%s is refused, and not dropped", (what, m) => {
  const { model } = core.defineContract({ name: "a", root: "R", schema: z.object({ m }) });
  expect(() => generateTypeScript(model)).toThrow(what);
});

test("what no schema file gives is refused by name", () => {
  const { model } = core.defineContract({
    name: "a",
    root: "R",
    schema: z.object({ m: z.url() }),
  });
  expect(() => generateTypeScript(model)).toThrow("the model has a check from zod");
});
