import { DEFAULT_LIMITS } from "../errors/limits.js";
import type { Model, SimpleRef } from "../model/model.js";
import { definitionOfModel } from "./definition.js";
import { ReadContext } from "./read-context.js";
import { XML_TEXT } from "./scalar-codec.js";
import { textCodec } from "./text-codec.js";
import { bareValue } from "./unknown/annotated.js";
import { WriteContext } from "./write-context.js";

/** The value of one piece of XML text, read strictly. Throws a `ContractError`. */
export function parseText(
  model: Model,
  ref: SimpleRef,
  text: string,
  resolve?: (prefix: string) => string | undefined,
): unknown {
  const context = new ReadContext({ limits: DEFAULT_LIMITS, strict: true });
  if (resolve !== undefined) context.source = { offset: -1, resolve };
  const value = textCodec(definitionOfModel(model), ref, XML_TEXT).read(text, context);
  if (context.issueCount > 0) throw context.error();
  return bareValue(value);
}

/** The XML text of one value, unescaped. Throws a `ContractError`. */
export function printText(model: Model, ref: SimpleRef, value: unknown): string {
  const context = new WriteContext({ limits: DEFAULT_LIMITS, format: "text" });
  const text = textCodec(definitionOfModel(model), ref, XML_TEXT).write(value, context, undefined);
  if (context.issueCount > 0) throw context.error();
  return text;
}
