import { defineContract, xs } from "@leeway/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import * as z from "zod";
import { toXsd } from "../xsd/to-xsd.js";
import { toJsonSchema } from "./to-json-schema.js";

const modelOf = (schema: z.ZodType) => defineContract({ name: "c", root: "Value", schema }).model;

test.each<[string, z.ZodType, unknown[]]>([
  ["multipleOf", xs.int.multipleOf(5), [10, 11]],
  ["multipleOf on a double", xs.double.multipleOf(0.5), [1.5, 1.25, "NaN"]],
  ["literal numbers", z.literal([1, 2]), [2, 3]],
  ["a literal boolean", z.literal(true), [true, false]],
])("the JSON Schema agrees with zod about %s", (_, schema, values) => {
  const validate = new Ajv2020({ strict: false }).compile(toJsonSchema(modelOf(schema)));
  expect(values.map((value) => validate(value))).toEqual(
    values.map((value) => schema.safeParse(value).success),
  );
});

test("a check that no keyword expresses is named in both exports", () => {
  expect(toJsonSchema(modelOf(z.url()))).toMatchObject({
    format: "uri",
    description: "Not checked by this schema: zod's url",
  });
  expect(JSON.stringify(toXsd(modelOf(z.jwt({ alg: "HS256" }))))).toContain(
    "Not checked by this schema: zod's jwt(alg: HS256)",
  );
});

test("literal numbers are an enumeration in XSD", () => {
  expect(JSON.stringify(toXsd(modelOf(z.literal([1, 2]))))).toContain('<xs:enumeration value=\\"2\\"/>');
});
