import { tooLarge } from "../errors/limits.js";
import { locatorFor } from "../errors/position.js";
import { describe } from "../errors/wording.js";
import { toContractError } from "../runtime/context.js";
import { Decoder, EncodingError } from "./decoder.js";

export type Input = string | Uint8Array | ArrayBuffer;

export function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === "[object ArrayBuffer]")
    return new Uint8Array(input as ArrayBuffer);
  throw new TypeError(`A document is a string or bytes, not ${describe(input)}.`);
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text of a whole document. Throws a `ContractError`. */
export function toText(input: Input, syntax: "xml" | "json", maxSize: number): string {
  const data = typeof input === "string" ? input : toBytes(input);
  if (data.length > maxSize) throw toContractError(tooLarge("the input", maxSize));
  try {
    return typeof data === "string" ? withoutMark(data) : new Decoder(syntax).push(data, true);
  } catch (thrown) {
    throw toContractError(thrown, thrown instanceof EncodingError ? locatorFor(thrown.before) : undefined);
  }
}
