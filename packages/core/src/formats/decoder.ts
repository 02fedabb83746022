import { ParseError } from "../errors/parse-error.js";
import { quote } from "../errors/wording.js";
import type { Syntax } from "./format.js";

/** Bytes that cannot be decoded. `before` is the text ahead of them, from which their position is found. */
export class EncodingError extends ParseError {
  constructor(
    message: string,
    readonly before: string,
  ) {
    super("malformed", message, before.length);
  }
}

type Decode = (bytes: Uint8Array, last: boolean) => string;

/** 0x80 to 0x9F in windows-1252, which Node 20's TextDecoder takes for Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const LONGEST_DECLARATION = 1024;
const NO_BYTES = new Uint8Array();

/** Turns the bytes of one document, whole or in chunks, into text. It never makes up a U+FFFD. */
export class Decoder {
  private decode: Decode | undefined;
  private head: Uint8Array = NO_BYTES;

  constructor(
    private readonly syntax: Syntax,
    /** The encoding that a header names. As RFC 7303 has it, only a byte order mark outweighs it. */
    private readonly charset?: string,
  ) {}

  push(bytes: Uint8Array, last: boolean): string {
    if (this.decode !== undefined) return this.decode(bytes, last);
    const head = join(this.head, bytes);
    const declarationOpen =
      this.syntax.declaredEncoding !== undefined && head.length < LONGEST_DECLARATION && !head.includes(0x3e);
    if (!last && (head.length < 4 || declarationOpen)) {
      this.head = head.slice();
      return "";
    }
    this.head = NO_BYTES;
    this.decode = this.choose(head);
    return this.decode(head, last);
  }

  /** XML 1.0 appendix F. A byte order mark, or zero bytes at the start, outweigh the declaration. */
  private choose(head: Uint8Array): Decode {
    const [a, b, c, d] = head;
    if ((a === 0 && b === 0 && c + d > 0) || (c === 0 && d === 0 && a > 0 && (b === 0 || b === 0xfe))) {
      throw new EncodingError("the encoding UTF-32 is not supported; save the file as UTF-8", "");
    }
    if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return standard("utf-16le");
    if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return standard("utf-16be");

    if (a === 0xef && b === 0xbb && c === 0xbf) return standard("utf-8");
    const end = head.subarray(0, LONGEST_DECLARATION).indexOf(0x3e) + 1;
    const label =
      (
        this.charset ?? this.syntax.declaredEncoding?.(String.fromCharCode(...head.subarray(0, end)))
      )?.toLowerCase() ?? "utf-8";
    // Bytes that spell their declaration in ASCII are not UTF-16, whatever .NET's StringWriter put there.
    if (/^(utf-?(8|16.*)|unicode|ucs-2)$/.test(label)) return standard("utf-8");
    if (/^(iso[-_]?8859-1|latin-?1|l1)$/.test(label)) return (bytes) => singleBytes(bytes, false);
    if (/^(us-)?ascii$/.test(label)) return ascii;
    return standard(label);
  }
}

function join(left: Uint8Array, right: Uint8Array): Uint8Array {
  if (left.length === 0) return right;
  const both = new Uint8Array(left.length + right.length);
  both.set(left);
  both.set(right, left.length);
  return both;
}

function singleBytes(bytes: Uint8Array, windows: boolean): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return windows ? text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]) : text;
}

function ascii(bytes: Uint8Array): string {
  const text = singleBytes(bytes, false);
  const bad = text.search(/[\x80-\xff]/);
  if (bad >= 0) throw invalid("US-ASCII", text.slice(0, bad));
  return text;
}

function standard(label: string): Decode {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    throw new EncodingError(`the encoding ${quote(label)} is not supported; save the file as UTF-8`, "");
  }
  if (decoder.encoding === "windows-1252") return (bytes) => singleBytes(bytes, true);
  const { encoding } = decoder;
  let unfinished: Uint8Array = NO_BYTES;
  let started = false;
  return (bytes, last) => {
    try {
      const text = decoder.decode(bytes, last ? undefined : { stream: true });
      if (!last) unfinished = unfinishedEnd(encoding, unfinished, bytes);
      started ||= text !== "";
      return text;
    } catch {
      throw invalid(encoding.toUpperCase(), validStart(encoding, join(unfinished, bytes), started));
    }
  };
}

/** The bytes of a UTF character that a valid chunk leaves unfinished. They are needed to locate a later error. */
function unfinishedEnd(encoding: string, earlier: Uint8Array, bytes: Uint8Array): Uint8Array {
  const end = join(earlier, bytes.subarray(-4)).subarray(-4);
  let count = 0;
  if (encoding === "utf-8") {
    const lead = end.findLastIndex((byte) => byte >= 0xc0);
    if (lead >= 0 && end.length - lead < Math.clz32(~(end[lead] << 24))) count = end.length - lead;
  } else if (encoding.startsWith("utf-16")) {
    count = (earlier.length + bytes.length) % 2;
    if ((end[end.length - count - (encoding === "utf-16le" ? 1 : 2)] & 0xfc) === 0xd8) count += 2;
  }
  return Uint8Array.from(end.subarray(end.length - count));
}

/** The text of the longest start of `bytes` that decodes. */
function validStart(encoding: string, bytes: Uint8Array, ignoreBOM: boolean): string {
  let text = "";
  for (let good = 0, bad = bytes.length + 1; bad - good > 1;) {
    const middle = (good + bad) >>> 1;
    try {
      text = new TextDecoder(encoding, { fatal: true, ignoreBOM }).decode(bytes.subarray(0, middle), {
        stream: true,
      });
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return text;
}

function invalid(encoding: string, before: string): EncodingError {
  const advice = "the input is cut off, or was saved in another encoding; save it as UTF-8";
  return new EncodingError(`the bytes are not valid in the encoding ${encoding}: ${advice}`, before);
}
