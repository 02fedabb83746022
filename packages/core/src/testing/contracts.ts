import type * as z from "zod";
import { ContractError, defineContract, defineType } from "../index.js";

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
