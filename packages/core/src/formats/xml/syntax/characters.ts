import { ParseError } from "../../../errors/parse-error.js";
import { quote } from "../../../errors/wording.js";
import { LENIENT } from "../../../runtime/lenient.js";
import { FORBIDDEN_CHARACTER } from "../../../scalars/xml-names.js";

const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", apos: "'", quot: '"' }));
const REFERENCE = /&(?:#(\d+)|#x([\da-fA-F]+)|[^\s&;<#]+);/y;

/** Section 2.11. */
export function normalizeLineEnds(raw: string): string {
  return raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
}

/** Section 3.3.3. */
export function normalizeAttribute(raw: string): string {
  return raw.replace(/\r\n?|[\t\n]/g, " ");
}

/** Replaces references, and normalizes the text between them. `offset` is where `raw` stands in the document. */
export function decodeReferences(
  raw: string,
  offset: number,
  normalize: (literal: string) => string,
  allowsControl = false,
): string {
  let text = "";
  let done = 0;
  for (let start = raw.indexOf("&"); start >= 0; start = raw.indexOf("&", done)) {
    const end = raw.indexOf(";", start);
    const named = end - start <= 5 && end > 0 ? ENTITIES.get(raw.slice(start + 1, end)) : undefined;
    text += normalize(raw.slice(done, start)) + (named ?? decodeCharacter(raw, start, offset, allowsControl));
    done = end + 1;
  }
  return text + normalize(raw.slice(done));
}

function decodeCharacter(raw: string, start: number, offset: number, allowsControl: boolean): string {
  const refuse = (why: string): never => {
    throw new ParseError("malformed", why, offset + start);
  };
  REFERENCE.lastIndex = start;
  const [whole, decimal, hex] =
    REFERENCE.exec(raw) ?? refuse('a "&" that starts no reference must be written "&amp;"');
  if ((decimal ?? hex) === undefined)
    refuse(
      `the entity ${quote(whole)} is not predefined in XML; write the character itself, or a numeric reference`,
    );
  const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
  const problem = `${quote(whole)} is not a character that XML allows`;
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) refuse(problem);
  const char = String.fromCodePoint(code);
  if (!allowsControl && FORBIDDEN_CHARACTER.test(char))
    throw new ParseError("malformed", problem, offset + start, [LENIENT]);
  return char;
}
