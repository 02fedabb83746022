import { defineContract, defineEnum, defineType, subtypes, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { toJsonSchema } from "./to-json-schema.js";
import { toOpenApi } from "./to-open-api.js";

const modelOf = (schema) => defineContract({ name: "shop", version: "1.2.0", root: "R", schema }).model;

const Admission = defineEnum(
  "Admission",
  { Unknown: { wire: null }, NotAdmitted: { wire: "NOT_ADMITTED", description: "Turned away" } },
  { fallback: "Unknown" },
);

test("an enum lists its spellings, and no member that is only for readers", () => {
  const model = modelOf(Admission.schema);
  const schema = { type: "string", enum: ["NOT_ADMITTED"], description: '- "NOT_ADMITTED": Turned away' };
  expect(toJsonSchema(model).$defs).toEqual({ Admission: schema });
  expect(toOpenApi(model).components.schemas).toEqual({
    Admission: { ...schema, "x-enum-varnames": ["NotAdmitted"], "x-enum-descriptions": ["Turned away"] },
  });
});

test("a default is in its wire form, and left out where a double would change it", () => {
  const schema = defineType("T", {
    a: Admission.schema.default("NotAdmitted"),
    b: xs.duration.default("PT90M"),
    c: xs.long.default(9007199254740993n),
    d: Admission.schema.default("Unknown"),
  });
  const { properties, required } = toJsonSchema(modelOf(schema)).$defs.T;
  expect(Object.values(properties).map((each) => each.default)).toEqual([
    "NOT_ADMITTED",
    "01:30:00",
    undefined,
    undefined,
  ]);
  expect(required).toBeUndefined();
});

test("what JSON Schema cannot say becomes a note", () => {
  const greek = toJsonSchema(modelOf(xs.restrict(xs.string, { pattern: "\\p{IsGreek}" })));
  expect(greek.pattern).toBeUndefined();
  expect(greek.description).toBe("Not checked by this schema: the text matches the XSD pattern \\p{IsGreek}");
  const wide = toJsonSchema(modelOf(xs.restrict(xs.decimal, { maxExclusive: "9007199254740993" })));
  expect(wide.exclusiveMaximum).toBeUndefined();
  expect(wide.description).toBe("Not checked by this schema: maxExclusive 9007199254740993");
});

test("OpenAPI has a discriminator, legal component names, and a component for a root array", () => {
  const Base = defineType("Base", {}, { abstract: true });
  const derived = [defineType("a/b", {}, { base: Base }), defineType("a b", {}, { base: Base })];
  const { openapi, info, components } = toOpenApi(modelOf(z.array(subtypes(Base, derived))));
  expect([openapi, info]).toEqual(["3.1.0", { title: "shop", version: "1.2.0" }]);
  expect(Object.keys(components.schemas)).toEqual(["a_b", "a_b2", "R"]);
  expect(components.schemas.R.items.discriminator).toEqual({
    propertyName: "$type",
    mapping: { "a/b": "#/components/schemas/a_b", "a b": "#/components/schemas/a_b2" },
  });
});
