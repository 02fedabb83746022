import { ContractError, contractFromModel } from "@leeway/core";
import type { Member, Model, TypeRef } from "@leeway/core";
import { isSimple, loadValue, parseText } from "@leeway/core/internal";
import { reachableTypes } from "../../reach.js";
import { exactNumber } from "./scalars.js";

/** Returns `undefined` for a value that cannot be written, or that would lose digits as a double. */
function asJson(model: Model, type: TypeRef, make: () => unknown): unknown {
  const roots = [{ name: "value", namespace: "", type }];
  // A large model takes long to open, and most values need little of it.
  const types = isSimple(type) ? reachableTypes(model, roots) : model.types;
  try {
    const contract = contractFromModel({
      formatVersion: model.formatVersion,
      name: model.name,
      roots,
      types,
      defaultOptions: model.defaultOptions,
    });
    const text = contract.write(make(), { format: "json" });
    const tokens = text.match(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g) ?? [];
    return tokens.every((token) => token[0] === '"' || exactNumber(token) !== undefined)
      ? JSON.parse(text)
      : undefined;
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

export function defaultOf(model: Model, { type, default: stored }: Member): unknown {
  return stored === undefined ? undefined : asJson(model, type, () => loadValue(stored));
}

/** `type` is that of one occurrence of the member. */
export function fixedOf(model: Model, type: TypeRef, fixed: string | undefined): unknown {
  if (fixed === undefined || !isSimple(type)) return undefined;
  return asJson(model, type, () => parseText(model, type, fixed));
}
