import { ContractError, contractFromModel } from "@leeway/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generateTypeScript } from "../../export/typescript/generate-typescript.js";
import { documentWith, imported, object, ref, text } from "./testing/documents.js";

const RUNS = Number(process.env.LEEWAY_DAMAGES ?? 300);
const json = (schema: object) => ({ content: { "application/json": { schema } } });
const SCHEMAS = {
  Pet: object(
    { kind: text, tags: { items: ref("Flags"), minItems: 1 } },
    { required: ["kind"], discriminator: { propertyName: "kind", mapping: { cat: "Cat" } } },
  ),
  Cat: {
    allOf: [ref("Pet"), object({ lives: { type: "integer", minimum: 0, maximum: 9 }, friend: ref("Any") })],
  },
  Dog: object({ kind: { const: "dog" }, name: { ...text, pattern: "a", minLength: 1 } }),
  Any: { oneOf: [ref("Cat"), ref("Dog"), { type: "null" }] },
  Flags: { type: "integer", enum: [0, 1], "x-enumNames": ["None", "Some"], "x-enumFlags": true },
  Map: { additionalProperties: { anyOf: [text, { enum: ["a"] }] }, propertyNames: { enum: ["k"] } },
};
const DOCUMENT = documentWith(SCHEMAS, {
  paths: { "/": { put: { requestBody: json(ref("Map")), responses: { 200: json(ref("Pet")) } } } },
});

function placesIn(value: unknown, path: string[] = []): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    [...path, key],
    ...placesIn(inner, [...path, key]),
  ]);
}

const junk = fc.constantFrom<unknown>(
  ...[null, true, false, -1, 0.5, 1e30, "", "object", "__proto__", "#", [], [[]], [null], ["a", 1], {}],
  ...Object.keys(SCHEMAS).flatMap((name) => [ref(name), ref(name).$ref, [ref(name)]]),
  ...Object.values(SCHEMAS),
);
const edit = fc.tuple(
  fc.constantFrom(...placesIn(DOCUMENT)),
  fc.option(fc.constantFrom(...placesIn(DOCUMENT).map((path) => path.at(-1)!))),
  junk,
);

test("a damaged document gives a contract and code, or an error that names its file", () => {
  const outcomes = { imported: 0, refused: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const document = JSON.parse(JSON.stringify(DOCUMENT));
      for (const [path, otherKey, value] of edits) {
        const holder = path.slice(0, -1).reduce((each, key) => each?.[key], document);
        if (typeof holder === "object" && holder !== null)
          holder[otherKey ?? path.at(-1)!] = structuredClone(value);
      }
      let model;
      try {
        ({ model } = imported(document));
      } catch (error) {
        expect(error).toBeInstanceOf(ContractError);
        expect((error as Error).message).toContain("api.json");
        return void outcomes.refused++;
      }
      generateTypeScript(contractFromModel(model).model);
      outcomes.imported++;
    }),
    { numRuns: RUNS, seed: RUNS },
  );
  expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(RUNS / 20);
});
