import type { Remedy } from "../../../errors/remedy.js";
import { describeCharacter } from "../../../errors/wording.js";
import type { WriteContext } from "../../../runtime/write-context.js";
import { FORBIDDEN_CHARACTER } from "../../../scalars/xml-names.js";

const ENTITY_NAMES: Record<string, string | undefined> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

const MAY_NEED_ESCAPE = /[^ !#-%'-;=?-\ud7ff]/;

/** A carriage return is escaped because a parser would turn it into a line feed. */
const IN_TEXT = /[&<>\r]/g;
/** Tabs and line ends are escaped because a parser would turn them into spaces. */
const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;

function toReference(char: string): string {
  return ENTITY_NAMES[char] ?? `&#x${char.codePointAt(0)!.toString(16).toUpperCase()};`;
}

/** Replaces each character that `special` matches by a reference. By default, the result fits an attribute or text. */
export function escapeXml(text: string, special: RegExp = IN_ATTRIBUTE): string {
  let escaped = "";
  let done = 0;
  // This loop is quicker than `replace` with a function.
  special.lastIndex = 0;
  for (let match = special.exec(text); match !== null; match = special.exec(text)) {
    escaped += text.slice(done, match.index) + toReference(match[0]);
    done = special.lastIndex;
  }
  return escaped + text.slice(done);
}

/** Whether XML can hold every character of the text. */
export function isXmlText(text: string): boolean {
  return !FORBIDDEN_CHARACTER.test(text);
}

function escapeChecked(text: string, special: RegExp, context: WriteContext): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  const escaped = escapeXml(text, special);
  const code = FORBIDDEN_CHARACTER.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return escaped;
  const half = /[\uD800-\uDFFF]/u.exec(text)?.[0].charCodeAt(0);
  if (half !== undefined) {
    context.fail("invalid", `XML cannot hold ${describeCharacter(half)}, which is half of a surrogate pair`);
  } else if (!context.lenient) {
    const remedy: Remedy = {
      kind: "option",
      name: "lenient",
      value: true,
      purpose: "write it as a reference",
    };
    context.fail("invalid", `XML cannot hold ${describeCharacter(code)}`, [], [remedy]);
  }
  return escapeXml(escaped, new RegExp(FORBIDDEN_CHARACTER, "gu"));
}

export function escapeText(text: string, context: WriteContext): string {
  return escapeChecked(text, IN_TEXT, context);
}

export function escapeAttribute(text: string, context: WriteContext): string {
  return escapeChecked(text, IN_ATTRIBUTE, context);
}

/** XmlSerializer drops text that is all white space, unless it is CDATA. CDATA cannot hold a carriage return. */
export function escapeBlankAsCdata(text: string, context: WriteContext): string {
  return text.charCodeAt(0) <= 32 && !/[^ \t\n]/.test(text)
    ? `<![CDATA[${text}]]>`
    : escapeText(text, context);
}
