import { SizeError, toContractError } from "../errors/parse-error.js";
import { locatorFor } from "../errors/position.js";
import { describe } from "../errors/wording.js";
import { isPlainObject } from "../model/records.js";
import { Decoder, EncodingError } from "./decoder.js";
import type { Syntax } from "./format.js";

export type Input = string | Uint8Array | ArrayBuffer;

export function isInput(input: unknown): input is Input {
  return (
    typeof input === "string" ||
    ArrayBuffer.isView(input) ||
    Object.prototype.toString.call(input) === "[object ArrayBuffer]"
  );
}

export function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (isInput(input) && typeof input !== "string") return new Uint8Array(input as ArrayBuffer);
  throw new TypeError(describeNonDocument(input));
}

export function describeNonDocument(input: unknown): string {
  const advice =
    isPlainObject(input) || Array.isArray(input) ? " Use readParsed for JSON that was parsed already." : "";
  return `A document is a string or bytes, not ${describe(input)}.${advice}`;
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The text of a whole document. Throws a `ContractError`. */
export function toText(input: Input, syntax: Syntax, maxSize: number, charset?: string): string {
  const data = typeof input === "string" ? input : toBytes(input);
  if (data.length > maxSize) throw toContractError(new SizeError("the input", maxSize));
  try {
    return typeof data === "string" ? withoutMark(data) : new Decoder(syntax, charset).push(data, true);
  } catch (thrown) {
    throw toContractError(thrown, thrown instanceof EncodingError ? locatorFor(thrown.before) : undefined);
  }
}

/** The text of the first bytes of a document, as far as they can be decoded. */
export function decodeStart(bytes: Uint8Array, syntax: Syntax): string {
  try {
    return new Decoder(syntax).push(bytes, true);
  } catch (thrown) {
    if (thrown instanceof EncodingError) return thrown.before;
    throw thrown;
  }
}
