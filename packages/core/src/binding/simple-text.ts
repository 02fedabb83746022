import type { Model, SimpleRef } from "../model/model.js";
import { DEFAULT_LIMITS } from "../report/limits.js";
import { Reading, Writing } from "../report/session.js";
import { newHooks } from "./hooks.js";
import { textCodec } from "./text-codec.js";

/** The value of one piece of XML text, read strictly. Throws a `ContractError`. */
export function parseText(
  model: Model,
  ref: SimpleRef,
  text: string,
  resolve?: (prefix: string) => string | undefined,
): unknown {
  const reading = new Reading(DEFAULT_LIMITS, true);
  if (resolve !== undefined) reading.source = { offset: -1, resolve };
  const value = textCodec({ model, hooks: newHooks() }, ref, true).read(text, reading);
  if (reading.issueCount > 0) throw reading.error();
  return value;
}

/** The XML text of one value, unescaped. Throws a `ContractError`. */
export function printText(model: Model, ref: SimpleRef, value: unknown): string {
  const writing = new Writing(DEFAULT_LIMITS, "xml", false, false);
  const text = textCodec({ model, hooks: newHooks() }, ref, true).write(value, undefined, writing);
  if (writing.issueCount > 0) throw writing.error();
  return text;
}
