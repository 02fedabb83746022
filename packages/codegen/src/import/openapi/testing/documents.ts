import { join } from "node:path";
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { expect } from "vitest";
import { generateTypeScript } from "../../../export/typescript/generate-typescript.js";
import { load } from "../../../export/typescript/testing/generated.js";
import type { JsonSchemaOptions } from "../../json-schema/to-model.js";
import { folderWith } from "../../xsd/testing/schemas.js";
import { importOpenApi } from "../import-open-api.js";

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties: object, rest: object = {}) => ({ type: "object", properties, ...rest });
export const text = { type: "string" };

export function documentWith(schemas: object, rest: object = {}) {
  return { openapi: "3.1.0", info: { title: "Test", version: "1" }, components: { schemas }, ...rest };
}

/** Imports a document, and gives its model with the warnings as `pointer: message`. */
export function imported(document: object, options: JsonSchemaOptions = {}) {
  const warnings: string[] = [];
  const path = join(folderWith({ "api.json": JSON.stringify(document) }), "api.json");
  const onWarning: JsonSchemaOptions["onWarning"] = ({ pointer, message }) =>
    warnings.push(`${pointer}: ${message}`);
  return { model: importOpenApi(path, { ...options, onWarning }), warnings };
}

/** The contract for the first schema, both as the command has it and from generated code. */
export function contractsFor(schemas: object, options: JsonSchemaOptions = {}): Contract<any>[] {
  const { model } = imported(documentWith(schemas), options);
  return [contractFromModel(model), load(generateTypeScript(model)).default];
}

/**
 * Reads a document with both contracts. They must agree, and write it back as it came, directly and after storage.
 * The value is given without its unknown data, and each notice as its code and what was received.
 */
export function relayed(contracts: Contract<any>[], document: string) {
  const [first, ...others] = contracts.map((contract) => {
    const { value, notices } = contract.read(document);
    expect(contract.write(value)).toBe(document);
    expect(
      contract.write(contract.fromStored(JSON.parse(JSON.stringify(contract.toStored(value)))).value),
    ).toBe(document);
    return {
      value: structuredClone(value),
      notices: notices.map(({ code, received }) => `${code} ${received}`),
    };
  });
  for (const other of others) expect(other).toEqual(first);
  return first;
}

/** The code of the first issue that both contracts report for a document. */
export function refusal(contracts: Contract<any>[], document: string) {
  const codes = new Set(contracts.map((contract) => contract.safeRead(document).error?.issues[0].code));
  return [...codes].join();
}
