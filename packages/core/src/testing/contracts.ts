import type * as z from "zod";
import { ContractError, defineContract, defineType } from "../index.js";
import type { Contract, ReadOptions, WriteOptions } from "../index.js";

export const FORMATS = ["xml", "json", "datacontract-xml", "datacontract-json"] as const;
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const XSD = 'xmlns:xsd="http://www.w3.org/2001/XMLSchema"';

/** A contract whose root `T` has these members. */
export function contractOf<Shape extends z.core.$ZodLooseShape>(shape: Shape, namespace?: string) {
  return defineContract({ name: "test", root: "T", namespace, schema: defineType("T", shape) });
}

export function errorOf(work: () => unknown): ContractError {
  try {
    work();
  } catch (error) {
    if (error instanceof ContractError) return error;
    throw error;
  }
  throw new Error("Expected a ContractError, and nothing was thrown.");
}

/** A value without what was kept with it. */
export function bare<T>(value: T): T {
  return structuredClone(value);
}

export function withoutDeclaration(xml: string): string {
  return xml.replace(/^<\?xml[^>]*>\s*/, "");
}

export const JSON_FORMATS = ["json", "datacontract-json"] as const;

/** The document without its declaration and its namespace declarations for `xsi` and `xsd`. */
export function withoutBoilerplate(xml: string): string {
  return withoutDeclaration(xml).replace(
    / xmlns:\w+="http:\/\/www.w3.org\/2001\/XMLSchema(?:-instance)?"/g,
    "",
  );
}

/** Reads a document and writes it back unchanged. */
export function relayed(
  contract: Contract,
  document: string,
  options: ReadOptions & WriteOptions = {},
): string {
  return withoutDeclaration(contract.write(contract.read(document, options).value, options));
}
