import { tooLarge } from "../report/limits.js";
import { locatorFor } from "../report/position.js";
import { toContractError } from "../report/session.js";
import { describe } from "../report/wording.js";
import { Decoder, Undecodable } from "./decoder.js";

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
    throw toContractError(thrown, thrown instanceof Undecodable ? locatorFor(thrown.before) : undefined);
  }
}
