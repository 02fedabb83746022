import { join } from "node:path";
import { contractFromModel } from "@leeway/core";
import { expect, test } from "vitest";
import { importOpenApi } from "../openapi/import-open-api.js";
import { folderWith } from "../xsd/testing/schemas.js";
import type { Files } from "../xsd/testing/schemas.js";
import { importJsonSchema } from "./import-json-schema.js";

const first = (files: Files) => join(folderWith(files), Object.keys(files)[0]);
const yaml = (schemas: string) => ({
  "api.yaml": `openapi: 3.0.3\ncomponents:\n  schemas:\n${schemas.replace(/^/gm, "    ")}`,
});

test("references lead across JSON and YAML files, each relative to its own file", () => {
  const model = importOpenApi(
    first({
      ...yaml("Order: { $ref: 'types/order%20v1.yaml' }"),
      "types/order v1.yaml":
        "properties:\n  state: { $ref: '../shared.json#/definitions/a~1b' }\n  parent: { $ref: '#' }",
      "shared.json": '{ "definitions": { "a/b": { "enum": ["open"] } } }',
    }),
  );
  expect(contractFromModel(model).read('{"parent":{"state":"new"}}').value).toMatchObject({
    parent: { state: "Unknown" },
  });
});

test("YAML has only its core types, and merge keys", () => {
  const model = importOpenApi(
    first(yaml("A: &a { enum: [NO, on, 2024-05-01] }\nB: { <<: *a, nullable: true }")),
  );
  expect(model.types.B.members.map(({ name }) => name)).toEqual(["Unknown", "NO", "on", "2024-05-01"]);
});

test("a JSON Schema has itself and its definitions as roots, and finds schemas by $id and $anchor", () => {
  const schema = {
    $id: "https://example.com/schemas/order.json",
    title: "shop order",
    properties: {
      a: { $ref: "#size" },
      b: { $ref: "urn:line" },
      c: { $ref: "https://example.com/schemas/money.json" },
    },
    $defs: { Size: { $anchor: "size", type: "integer" }, Line: { $id: "urn:line", type: "boolean" } },
  };
  const model = importJsonSchema(
    first({ "order.schema.json": JSON.stringify(schema), "money.json": '{ "type": "number" }' }),
  );
  expect([model.name, ...model.roots.map(({ name }) => name)]).toEqual([
    "order",
    "ShopOrder",
    "Size",
    "Line",
  ]);
  expect(model.types.ShopOrder.members.map(({ type }: any) => type.type)).toEqual([
    "long",
    "boolean",
    "double",
  ]);
});

test.each<[Files, RegExp]>([
  [{ "api.json": '{\n  "openapi": "3.0.0",,\n}' }, /api\.json:2:22: this is not JSON/],
  [{ "api.yaml": "openapi: 3.0.0\ninfo: [a\n" }, /api\.yaml:3:1: this is not YAML/],
  [{ "api.yaml": "openapi: 4.0.0" }, /has the version "4\.0\.0"/],
  [{ "api.yaml": "- 1" }, /not an OpenAPI document/],
  [{ "api.yaml": "openapi: 3.0.0" }, /the document has no schemas/],
  [
    yaml("A: { items: { $ref: '#/components/schemas/B' } }"),
    /#\/components\/schemas\/A\/items: the reference .* points to something that does not exist/,
  ],
  [yaml("A: { $ref: '#/__proto__' }"), /points to something that does not exist/],
  [yaml("A: { $ref: 'b.yaml' }"), /schemas\/A: the reference "b\.yaml" names a file that does not exist/],
  [
    { ...yaml("A: { $ref: 'b.yaml' }"), "b.yaml": "properties: 5" },
    /b\.yaml: #\/properties: properties must be an object/,
  ],
  [yaml("A: { properties: { a: string } }"), /A\/properties\/a: a schema must be an object/],
  [yaml("A: { enum: a }"), /A\/enum: enum must be an array/],
  [yaml("A: { allOf: {} }"), /A\/allOf: allOf must be an array/],
  [
    yaml("A: { x-leeway: { scalar: { type: nothing } } }"),
    /x-leeway\/scalar: this is not in the form that leeway export writes/,
  ],
])("a damaged document is refused with its place: %j", (files, message) => {
  expect(() => importOpenApi(first(files))).toThrow(message);
});

/** Sixty levels, each of which has the one before twice. */
function doubled(level: (before: string) => string) {
  const levels = Array.from({ length: 60 }, (_, i) => `L${i + 1}: &l${i + 1} ${level(`*l${i}`)}`);
  return first(yaml(["L0: &l0 { properties: { id: { type: string } } }", ...levels].join("\n")));
}

test.each([
  (before: string) => `{ properties: { a: ${before}, b: ${before} } }`,
  (before: string) => `{ allOf: [${before}, ${before}] }`,
  (before: string) => `{ oneOf: [${before}, ${before}] }`,
  (before: string) => `{ enum: [${before}, ${before}], default: [${before}, ${before}] }`,
  (before: string) =>
    `{ type: [${before}, ${before}], pattern: [${before}, ${before}], required: [${before}] }`,
])("YAML aliases do not multiply: %s", (level) => {
  expect(JSON.stringify(importOpenApi(doubled(level))).length).toBeLessThan(100_000);
});

test("an alias inside its own anchor is recursion", () => {
  const model = importOpenApi(first(yaml("Tree: &tree { properties: { child: *tree } }")));
  expect(model.types.Tree.members).toMatchObject([{ type: { kind: "object", id: "Tree" } }]);
});

test("aliases that repeat a long list in many types reach a limit", () => {
  const members = Array.from({ length: 1000 }, (_, i) => `m${i}: {}`).join(", ");
  const types = Array.from({ length: 600 }, (_, i) => `T${i}: { properties: *members }`);
  const path = first(yaml([`First: { properties: &members { ${members} } }`, ...types].join("\n")));
  expect(() => importOpenApi(path)).toThrow("more than 500000 members");
});
