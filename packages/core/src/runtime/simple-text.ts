import { DEFAULT_LIMITS } from "../errors/limits.js";
import type { Model, SimpleRef } from "../model/model.js";
import { ReadContext, WriteContext } from "./context.js";
import { newHooks } from "./hooks.js";
import { textCodec } from "./text-codec.js";

/** The value of one piece of XML text, read strictly. Throws a `ContractError`. */
export function parseText(
  model: Model,
  ref: SimpleRef,
  text: string,
  resolve?: (prefix: string) => string | undefined,
): unknown {
  const context = new ReadContext(DEFAULT_LIMITS, true);
  if (resolve !== undefined) context.source = { offset: -1, resolve };
  const value = textCodec({ model, hooks: newHooks() }, ref, true).read(text, context);
  if (context.issueCount > 0) throw context.error();
  return value;
}

/** The XML text of one value, unescaped. Throws a `ContractError`. */
export function printText(model: Model, ref: SimpleRef, value: unknown): string {
  const context = new WriteContext(DEFAULT_LIMITS, "xml", false, false);
  const text = textCodec({ model, hooks: newHooks() }, ref, true).write(value, undefined, context);
  if (context.issueCount > 0) throw context.error();
  return text;
}
