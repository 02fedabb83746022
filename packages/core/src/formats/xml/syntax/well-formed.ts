// fast-xml-parser accepts cut-off and mismatched documents, so well-formedness is checked here first.
import { DepthError } from "../../../errors/limits.js";
import { describeCharacter, quote, shorten } from "../../../errors/wording.js";
import { FORBIDDEN_CHARACTER, decodeReferences } from "./characters.js";
import { skipProlog } from "./prolog.js";
import { QUALIFIED_NAME, S, Scanner, sticky } from "./scanner.js";

const START_TAG = sticky(`<(${QUALIFIED_NAME})`);
const ATTRIBUTE = sticky(`${S}+(${QUALIFIED_NAME})${S}*=${S}*(["'])`);
const TAG_END = sticky(`${S}*(/?)>`);
const END_TAG = sticky(`</(${QUALIFIED_NAME})${S}*>`);

/** Names may hold two characters that JavaScript, and so the parser, takes for white space. */
const SPACE_IN_NAME = /[\u1680\uFEFF]/g;

export interface CheckedDocument {
  /** The root element alone, rid of what the parser is known to stumble on. */
  body: string;
  /** Where each start tag stands in the original. */
  starts: number[];
}

/** Undoes the masking of names in `body`. */
export function unmaskName(name: string): string {
  return name.includes("#") ? name.replace(/#(\d+);/g, (_, code) => String.fromCharCode(Number(code))) : name;
}

export function checkWellFormed(text: string, maxDepth: number): CheckedDocument {
  const scanner = new Scanner(text);
  skipProlog(scanner);
  if (!scanner.sees("<")) refuseOpening(scanner);
  const checked = checkRoot(scanner, maxDepth);
  scanner.skipSpaceAndMisc();
  const { index } = scanner;
  if (index < text.length) {
    if (scanner.take(START_TAG))
      scanner.malformed("a document has one root element; here is a second", index);
    scanner.unexpected("nothing after the root element");
  }
  const forbidden = text.search(FORBIDDEN_CHARACTER);
  if (forbidden >= 0) {
    scanner.malformed(
      `${describeCharacter(text.charCodeAt(forbidden))} is no character that XML allows`,
      forbidden,
    );
  }
  return checked;
}

function refuseOpening(scanner: Scanner): never {
  if (scanner.text.trim() === "") scanner.malformed("the document is empty");
  const isJson = scanner.sees("{") || scanner.sees("[");
  return scanner.unexpected(
    isJson ? 'XML (this looks like JSON, which takes format: "json")' : "the root element",
  );
}

function checkRoot(scanner: Scanner, maxDepth: number): CheckedDocument {
  const { text } = scanner;
  const starts: number[] = [];
  const open: string[] = [];
  let body = "";
  let copied = scanner.index;

  const replace = (from: number, to: number, replacement: string): void => {
    body += text.slice(copied, from) + replacement;
    copied = to;
  };
  const masks = text.search(SPACE_IN_NAME) >= 0;
  const mask = (name: string, from: number): void => {
    if (!masks) return;
    const start = text.indexOf(name, from);
    replace(
      start,
      start + name.length,
      name.replace(SPACE_IN_NAME, (char) => `#${char.charCodeAt(0)};`),
    );
  };

  do {
    const start = scanner.index;
    if (open.length > 0 && text[start] !== "<") {
      checkText(scanner, open[open.length - 1]);
    } else if (open.length > 0 && text[start + 1] === "/") {
      const expected = open.pop()!;
      if (scanner.take(END_TAG)?.[1] !== expected) {
        scanner.index = start;
        if (!text.includes(">", start)) scanner.cutOff(`<${shorten(expected)}>`);
        scanner.unexpected(`</${shorten(expected)}>`);
      }
      mask(expected, start);
    } else if (open.length > 0 && scanner.sees("<![CDATA[")) {
      scanner.skipPast("]]>", "a CDATA section");
    } else if (scanner.skipMisc()) {
      replace(start, scanner.index, "<!---->");
    } else {
      const name = scanner.take(START_TAG)?.[1] ?? scanner.unexpected('a tag (in text, write "<" as "&lt;")');
      if (open.length >= maxDepth) throw new DepthError(maxDepth, start);
      starts.push(start);
      mask(name, start);
      if (checkAttributes(scanner, name, mask)) open.push(name);
    }
  } while (open.length > 0);
  return { body: body + text.slice(copied, scanner.index), starts };
}

function checkText(scanner: Scanner, element: string): void {
  const start = scanner.index;
  const end = scanner.text.indexOf("<", start);
  if (end < 0) scanner.cutOff(`<${shorten(element)}>`);
  const raw = scanner.text.slice(start, end);
  decodeReferences(raw, start);
  const close = raw.indexOf("]]>");
  if (close >= 0) scanner.malformed('text cannot hold "]]>"; write "]]&gt;"', start + close);
  scanner.index = end;
}

/** Gives whether the element stays open. */
function checkAttributes(
  scanner: Scanner,
  element: string,
  mask: (name: string, from: number) => void,
): boolean {
  let seen: Set<string> | undefined;
  for (let match; (match = scanner.take(ATTRIBUTE));) {
    const [, name, delimiter] = match;
    if ((seen ??= new Set()).has(name))
      scanner.malformed(`the attribute ${quote(name)} appears twice`, match.index + 1);
    seen.add(name);
    mask(name, match.index);
    const start = scanner.index;
    scanner.skipPast(delimiter, `the attribute ${quote(name)}`);
    const raw = scanner.text.slice(start, scanner.index - 1);
    if (raw.includes("<"))
      scanner.malformed('an attribute cannot hold "<"; write "&lt;"', start + raw.indexOf("<"));
    decodeReferences(raw, start);
  }
  const end = scanner.take(TAG_END);
  if (end !== null) return end[1] === "";
  if (!scanner.text.includes(">", scanner.index)) scanner.cutOff(`the tag <${shorten(element)}>`);
  return scanner.unexpected(`an attribute or the end of the tag <${shorten(element)}>`);
}
