import { describeCharacter } from "../../../errors/wording.js";
import type { Context } from "../../../runtime/context.js";
import { FORBIDDEN_CHARACTER } from "./characters.js";

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

const NOT_PLAIN = /[^ !#-%'-;=?-\ud7ff]/;

function escape(text: string, special: RegExp, context: Context): string {
  const forbidden = FORBIDDEN_CHARACTER.exec(text);
  if (forbidden !== null) {
    const code = forbidden[0].charCodeAt(0);
    const half = code >= 0xd800 && code <= 0xdfff ? ", half a surrogate pair" : "";
    context.fail("invalid", `XML cannot hold ${describeCharacter(code)}${half}`);
  }
  let escaped = "";
  let done = 0;
  for (special.lastIndex = 0; special.test(text); done = special.lastIndex) {
    escaped += text.slice(done, special.lastIndex - 1) + ESCAPES[text[special.lastIndex - 1]];
  }
  return escaped + text.slice(done);
}

/** A carriage return is escaped because a parser would turn it into a line feed. */
export function escapeText(text: string, context: Context): string {
  return NOT_PLAIN.test(text) ? escape(text, /[&<>\r]/g, context) : text;
}

/** Tabs and line ends are escaped because a parser would turn them into spaces. */
export function escapeAttribute(text: string, context: Context): string {
  return NOT_PLAIN.test(text) ? escape(text, /[&<>"\t\n\r]/g, context) : text;
}

/** XmlSerializer drops text that is all white space, unless it is CDATA. That cannot hold a carriage return. */
export function escapeString(text: string, context: Context): string {
  return text.charCodeAt(0) <= 32 && !/[^ \t\n]/.test(text)
    ? `<![CDATA[${text}]]>`
    : escapeText(text, context);
}
