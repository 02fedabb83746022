import { contractFromModel } from "@leeway/core";
import { expect, test } from "vitest";
import { generateTypeScript } from "../../export/typescript/generate-typescript.js";
import { load } from "../../export/typescript/testing/generated.js";
import { documentWith, imported, object, ref, text } from "./testing/documents.js";

const json = (schema: object, type = "application/json") => ({ content: { [type]: { schema } } });
const rootsOf = (document: object) =>
  imported(document).model.roots.map(({ name, operations = [] }) =>
    [name, ...operations.map(({ role, action }) => `${role} of ${action}`)].join(", "),
  );

test("the roots are the named schemas and the JSON bodies of the operations", () => {
  const paths = {
    "/parcels/{code}": {
      get: { responses: { 200: json(ref("Parcel")), 404: { $ref: "#/x-responses/Problem" }, 500: {} } },
      put: {
        operationId: "parcels/update",
        requestBody: json(ref("Parcel"), "application/*+json"),
        responses: { 204: {}, default: json(text) },
      },
    },
    "/label": {
      get: { operationId: "Label", responses: { 200: json({ ...text, format: "binary" }, "image/png") } },
    },
  };
  const webhooks = { moved: { post: { operationId: "Moved", requestBody: json(ref("Parcel")) } } };
  const rest = { paths, webhooks, "x-responses": { Problem: json(text, "application/problem+json") } };
  expect(rootsOf(documentWith({ Parcel: object({ id: text }) }, rest))).toEqual([
    "Parcel",
    "getParcelsByCodeResponse, response of GET /parcels/{}",
    "getParcelsByCodeResponse404, response of GET /parcels/{}",
    "parcels/updateRequest, request of PUT /parcels/{}",
    "parcels/updateResponseDefault, response of PUT /parcels/{}",
    "MovedRequest, response of POST moved",
  ]);
});

test("Swagger 2.0 has its bodies in parameters and in its responses' schemas", () => {
  const schema = { $ref: "#/definitions/Parcel" };
  const put = {
    operationId: "Put",
    parameters: [{ in: "query" }, { $ref: "#/parameters/body" }],
    responses: { 201: { schema } },
  };
  const document = {
    swagger: "2.0",
    paths: { "/p": { put } },
    parameters: { body: { in: "body", schema } },
    definitions: { Parcel: object({ id: text }) },
  };
  expect(rootsOf(document)).toEqual([
    "Parcel",
    "PutRequest, request of PUT /p",
    "PutResponse, response of PUT /p",
  ]);
});

test("a schema that has the name of a body is that root only if it is that body", () => {
  const post = {
    operationId: "Find",
    requestBody: json(ref("FindRequest")),
    responses: { 200: json({ items: ref("FindResponse") }) },
  };
  const schemas = { FindRequest: object({ id: text }), FindResponse: object({ id: text }) };
  expect(rootsOf(documentWith(schemas, { paths: { "/f": { post } } }))).toEqual([
    "FindRequest, request of POST /f",
    "FindResponse",
    "FindResponseBody, response of POST /f",
  ]);
});

test("names that no identifier or XML name can have still give code, and can be written as XML", () => {
  const { model } = imported(
    documentWith({ "Page«Parcel»": object({ id: text }), "1[]": { items: text }, Promise: text }),
  );
  expect(Object.keys(load(generateTypeScript(model)))).toEqual(
    expect.arrayContaining(["PageParcel", "pageParcelContract", "_1Contract"]),
  );
  expect(contractFromModel(model).write({ id: "1" }, { format: "xml" })).toContain(
    "<Page_x00AB_Parcel_x00BB_",
  );
});

test("descriptions become doc comments", () => {
  const id = { ...text, description: "The id.", readOnly: true, default: "x" };
  const source = generateTypeScript(
    imported(documentWith({ Parcel: object({ id }, { description: "A parcel." }) })).model,
  );
  expect(source).toContain(
    '/** A parcel. */\nexport interface Parcel {\n  /**\n   * The id.\n   *\n   * Only responses have it. Default: "x".\n   */\n  id?: string',
  );
});

test("the option root keeps only what that root holds", () => {
  const document = documentWith({ A: object({ b: ref("B") }), B: object({ id: text }), C: { type: "odd" } });
  expect(imported(document, { root: "A" })).toMatchObject({
    model: { roots: [{ name: "A" }] },
    warnings: [],
  });
  expect(() => imported(document, { root: "D" })).toThrow(
    'the document has no root "D"; it has "A", "B", "C"',
  );
});

test("a response of Swagger 2.0 that is marked x-nullable may be null", () => {
  const responses = { 200: { "x-nullable": true, schema: { type: "string" } } };
  const { model } = imported({ swagger: "2.0", paths: { "/a": { get: { responses } } } });
  expect(model.roots[0].type).toMatchObject({ kind: "scalar", nullable: true });
});
