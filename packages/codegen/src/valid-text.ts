import { ContractError } from "@leeway/core";
import type { Model, SimpleRef } from "@leeway/core";
import { parseText } from "@leeway/core/internal";

export function isValidText(model: Model, ref: SimpleRef, text: string): boolean {
  try {
    return parseText(model, ref, text) !== undefined;
  } catch (error) {
    if (error instanceof ContractError) return false;
    throw error;
  }
}
