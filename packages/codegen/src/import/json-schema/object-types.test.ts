import { join } from "node:path";
import { contractFromModel } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { checked, errorsIn } from "../../export/typescript/testing/generated.js";
import {
  contractsFor,
  documentWith,
  imported,
  object,
  ref,
  refusal,
  relayed,
  text,
} from "../openapi/testing/documents.js";
import { importOpenApi } from "../openapi/import-open-api.js";
import { folderWith } from "../xsd/testing/schemas.js";

const integer = { type: "integer" };
const by = (propertyName: string, mapping?: object) => ({ discriminator: { propertyName, mapping } });
const Pet = object({ kind: text, name: text }, { required: ["kind"] });
const pets = {
  Cat: { allOf: [ref("Pet"), object({ lives: integer, friend: ref("Pet") })] },
  Dog: { allOf: [ref("Pet")] },
};
const tagged = (kind: string, more: object) => object({ kind: { enum: [kind] }, name: text, ...more });
const options = { Cat: tagged("Cat", { lives: integer }), Dog: tagged("Dog", {}) };

describe.each<[string, object]>([
  ["a base with a discriminator", { Pet: { ...Pet, ...by("kind") }, ...pets }],
  ["Swagger 2.0's discriminator", { Pet: { ...Pet, discriminator: "kind" }, ...pets }],
  [
    "a base that lists its subtypes",
    { Pet: { ...Pet, ...by("kind"), oneOf: [ref("Cat"), ref("Dog")] }, ...pets },
  ],
  [
    "a choice between subtypes",
    { Any: { oneOf: [ref("Cat"), ref("Dog")] }, Pet: { ...Pet, ...by("kind") }, ...pets },
  ],
  [
    "oneOf with a mapping",
    {
      Any: { oneOf: [ref("A"), ref("B")], ...by("kind", { Cat: "A", Dog: ref("B").$ref }) },
      A: object({ name: text, lives: integer }),
      B: object({ name: text }),
    },
  ],
  ["anyOf with constants", { Any: { anyOf: [ref("Cat"), ref("Dog")] }, ...options }],
  [
    "inline options with shared members",
    { Any: { ...object({ name: text }), oneOf: Object.values(options) } },
  ],
  [
    "nested choices",
    {
      Any: { oneOf: [ref("Inner"), ref("Dog")] },
      Inner: { oneOf: [ref("Cat"), tagged("Lynx", {})], ...by("kind") },
      ...options,
    },
  ],
])("%s", (_, schemas) => {
  test("reads each option by its tag", () => {
    const contracts = contractsFor(schemas);
    expect(relayed(contracts, '{"kind":"Cat","name":"Tom","lives":9}')).toEqual({
      value: { kind: "Cat", name: "Tom", lives: 9 },
      notices: [],
    });
    expect(relayed(contracts, '{"kind":"Dog","lives":1}').notices).toEqual(["unknown-member lives"]);
    expect(refusal(contracts, '{"kind":"Cat","lives":"many"}')).toBe("invalid");
  });

  test("relays a new or a missing tag, and lets no program write one", () => {
    const contracts = contractsFor(schemas);
    for (const [document, tag] of [
      ['{"kind":"Fish","fins":2}', "Fish"],
      ['{"kind":"Unknown","fins":2}', "Unknown"],
      ['{"fins":2}', ""],
    ])
      expect(relayed(contracts, document)).toEqual({
        value: { kind: "Unknown" },
        notices: expect.arrayContaining([`unknown-type ${tag}`]),
      });
    for (const contract of contracts) expect(() => contract.write({ kind: "Unknown" })).toThrow("abstract");
  });
});

test("a subtype that is used by itself has its discriminator as a member, and an unknown one has its base's members", () => {
  const schemas = { Pet: { ...Pet, ...by("kind") }, ...pets };
  expect(
    relayed(contractsFor(schemas, { root: "Cat" }), '{"kind":"Cat","friend":{"kind":"Fish","name":"Wanda"}}')
      .value,
  ).toEqual({
    kind: "Cat",
    friend: { kind: "Unknown", name: "Wanda" },
  });
});

test("a tag may be a number, and an option may have several", () => {
  const contracts = contractsFor({
    Any: { oneOf: [ref("A"), ref("B")], ...by("$type", { 1: "A", 2: "A", 3: "B" }) },
    A: object({ $type: integer, a: text }),
    B: object({ $type: integer }),
  });
  expect(relayed(contracts, '{"$type":2,"a":"x"}')).toEqual({ value: { $type: 2, a: "x" }, notices: [] });
});

test("objects that nothing tells apart are one type, whose members are required only if all require them", () => {
  const contracts = contractsFor({
    Any: { oneOf: [ref("Card"), ref("Bank")] },
    Card: object(
      { id: text, number: text, size: integer, next: ref("Card") },
      { required: ["id", "number"] },
    ),
    Bank: object({ id: text, iban: text, size: text, next: ref("Bank") }, { required: ["id", "iban"] }),
  });
  const value = { id: "1", size: "big", next: { id: "2", number: "4", size: 3 }, iban: "X" };
  expect(relayed(contracts, JSON.stringify(value))).toEqual({ value, notices: [] });
  expect(refusal(contracts, "{}")).toBe("missing");
});

test("allOf is inheritance, and may refine, require and mix in", () => {
  const schemas = {
    Order: {
      allOf: [ref("Entity"), ref("Dated"), object({ note: { description: "Why." }, size: integer })],
      required: ["note"],
    },
    Entity: object({ id: text, note: text, size: {} }),
    Dated: object({ at: text }),
  };
  expect(imported(documentWith(schemas)).model.types.Order).toMatchObject({ base: "Entity" });
  const contracts = contractsFor(schemas);
  expect(relayed(contracts, '{"id":"1","note":"n","size":2,"at":"x"}').notices).toEqual([]);
  expect([
    refusal(contracts, "{}"),
    refusal(contracts, '{"note":1}'),
    refusal(contracts, '{"note":"","size":[]}'),
  ]).toEqual(["missing", "invalid", "invalid"]);
});

test("a closed object tolerates a new member, even one in another letter case or one that names a reference", () => {
  const contracts = contractsFor({ Box: object({ id: text }, { additionalProperties: false }) });
  expect(relayed(contracts, '{"$id":"1","id":"a","Id":5}').notices).toEqual([
    "unknown-member $id",
    "unknown-member Id",
  ]);
});

test("a member that only requests or responses have is optional, and no default is filled in", () => {
  const properties = {
    id: { ...text, readOnly: true },
    secret: { ...text, writeOnly: true },
    size: { ...integer, default: 1 },
  };
  expect(
    relayed(contractsFor({ Box: object(properties, { required: ["id", "secret"] }) }), "{}").value,
  ).toEqual({});
});

test("a required array must be there", () => {
  const contracts = contractsFor({
    Box: object({ tags: { type: "array", items: text } }, { required: ["tags"] }),
  });
  expect(relayed(contracts, '{"tags":[]}').value).toEqual({ tags: [] });
  expect(refusal(contracts, "{}")).toBe("missing");
});

test("a member may have any name", () => {
  const names = ["$type", "__proto__", "constructor", "@odata.context", "a b", "*/"];
  const contracts = contractsFor({ Box: object(Object.fromEntries(names.map((name) => [name, text]))) });
  const { value, notices } = relayed(contracts, `{${names.map((name) => `"${name}":"x"`)}}`);
  expect([Object.keys(value), notices]).toEqual([["_type", "_proto", ...names.slice(2)], []]);
});

test("the generated types narrow by the tag, and say what a writer must give", () => {
  const { model } = imported(
    documentWith({
      Pet: { ...Pet, ...by("kind") },
      ...pets,
      Date: object(
        {
          id: { ...integer, format: "int64", readOnly: true },
          state: { enum: ["in-transit"], nullable: true },
          pets: { type: "array", items: ref("Pet") },
          counts: { additionalProperties: integer },
          extra: {},
          code: { ...text, pattern: "^a", maxLength: 3 },
        },
        { required: ["state", "pets"] },
      ),
    }),
  );
  const use = `
    import { dateContract, petContract } from "./api.js";
    import type { DateType, Pet } from "./api.js";
    export const lives = (pet: Pet): number | undefined => (pet.kind === "Cat" ? pet.lives : pet.name?.length);
    const date: DateType = dateContract.read("").value;
    export const parts: [bigint?, number?] | unknown[] = [date.id, date.counts?.a?.toFixed(), date.state === "in-transit"];
    dateContract.write(date);
    dateContract.write({ state: null, pets: [{ kind: "Dog" }] });
    petContract.write(date.pets[0]);
    // @ts-expect-error The member is required.
    dateContract.write({ pets: [] });
    // @ts-expect-error A dog has no lives.
    petContract.write({ kind: "Dog", lives: 1 });`;
  expect(errorsIn({ "api.ts": checked(model), "use.ts": use })).toEqual([]);
});

describe("a base with a discriminator, and a choice between its subtypes", () => {
  const schemas = { Any: { oneOf: [ref("Cat"), ref("Dog")] }, Pet: { ...Pet, ...by("kind") }, ...pets };

  test.each(['{"kind":"Bird","wings":2}', '{"name":"Tom"}', '{"kind":null}'])(
    "pass %s to each other",
    (document) => {
      const [any, pet] = ["Any", "Pet"].map((root) =>
        contractFromModel(imported(documentWith(schemas), { root }).model),
      );
      const { value } = any.read(document);
      expect(pet.write(value)).toBe(document);
      expect(pet.write(pet.fromStored(JSON.parse(JSON.stringify(pet.toStored(value)))).value)).toBe(document);
    },
  );
});

test("schemas that are listed by name and defined in files of their own keep their names and subtypes", () => {
  const listed = { Pet: { $ref: "pet.json" }, Cat: { $ref: "cat.json" }, Dog: { $ref: "dog.json" } };
  const files = {
    "api.json": documentWith(listed),
    "pet.json": { ...Pet, ...by("kind", { cat: "Cat" }) },
    "cat.json": { allOf: [{ $ref: "pet.json" }, object({ lives: integer })] },
    "dog.json": { allOf: [{ $ref: "pet.json" }] },
  };
  const folder = folderWith(
    Object.fromEntries(Object.entries(files).map(([name, each]) => [name, JSON.stringify(each)])),
  );
  const model = importOpenApi(join(folder, "api.json"));
  expect(model.roots.map(({ type }) => (type as any).id)).toEqual(["PetUnknown", "Cat", "Dog"]);
  for (const value of [{ kind: "cat", lives: 9 }, { kind: "Dog" }])
    expect(contractFromModel(model).readParsed(value)).toMatchObject({ value, notices: [] });
});

test("a map may begin with the key $id", () => {
  const contracts = contractsFor({ Tags: { type: "object", additionalProperties: text } });
  expect(relayed(contracts, '{"$id":"1"}').value).toEqual({ $id: "1" });
});
