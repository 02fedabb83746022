import { ParseError } from "../../../errors/parse-error.js";
import { NAME, NAME_TOKEN } from "../../../scalars/xml-names.js";
import { S, sticky } from "./scanner.js";
import type { MarkupScanner } from "./scanner.js";

const quoted = (pattern: string): string => `${S}*=${S}*(?:"${pattern}"|'${pattern}')`;

/** XML forbids white space before the declaration. It is accepted, because templates leave it and it does no harm. */
const DECLARATION = sticky(
  `${S}*<\\?xml${S}+version${quoted("1\\.\\d+")}(?:${S}+encoding${quoted("[A-Za-z][\\w.-]*")})?` +
    `(?:${S}+standalone${quoted("(?:yes|no)")})?${S}*\\?>`,
);

const LITERAL = `(?:"[^"]*"|'[^']*')`;
const PUBLIC_CHARACTERS = String.raw`\- \r\n\w()+,./:=?;!*#@$%`;
const PUBLIC = `PUBLIC${S}+(?:"[${PUBLIC_CHARACTERS}']*"|'[${PUBLIC_CHARACTERS}]*')`;
const EXTERNAL = `(?:SYSTEM|${PUBLIC})${S}+${LITERAL}`;
const DOCTYPE = sticky(`<!DOCTYPE${S}+${NAME}(?:${S}+${EXTERNAL})?${S}*`);
const NOTATION = sticky(`<!NOTATION${S}+${NAME}${S}+(?:${EXTERNAL}|${PUBLIC})${S}*>`);
const ELEMENT = sticky(`<!ELEMENT${S}+${NAME}${S}+(?!${S})([^>]*)>`);
const ATTLIST = sticky(`<!ATTLIST${S}+${NAME}`);
const choices = (name: string): string => `\\(${S}*${name}(?:${S}*\\|${S}*${name})*${S}*\\)`;
const ATTRIBUTE_TYPE = `CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION${S}+${choices(NAME)}|${choices(NAME_TOKEN)}`;
const ATTRIBUTE = sticky(`${S}+${NAME}${S}+(?:${ATTRIBUTE_TYPE})${S}+(#REQUIRED|#IMPLIED|(?=#FIXED|["']))`);
const CLOSE = sticky(`${S}*>`);
const SIMPLE_CONTENT = new RegExp(
  `^(?:EMPTY|ANY|\\(${S}*#PCDATA${S}*\\)|\\(${S}*#PCDATA(?:${S}*\\|${S}*${NAME})*${S}*\\)\\*)${S}*$`,
  "u",
);
const CONTENT_TOKEN = new RegExp(`(?:${NAME}|\\))[?*+]?|[^ \\t\\r\\n]`, "gu");
const NAME_START = new RegExp(`^${NAME}`, "u");

export function skipXmlDeclaration(scanner: MarkupScanner): void {
  DECLARATION.lastIndex = 0;
  if (DECLARATION.test(scanner.text)) scanner.index = DECLARATION.lastIndex;
}

/** Passes everything between the XML declaration and the root element. Nothing that a DOCTYPE names is opened. */
export function skipProlog(scanner: MarkupScanner): void {
  scanner.skipSpaceAndMisc();
  if (scanner.sees("<!DOCTYPE")) skipDoctype(scanner);
  if (scanner.sees("<")) return;
  if (scanner.text.trim() === "") scanner.malformed("the document is empty");
  if (!scanner.sees("{") && !scanner.sees("[")) scanner.unexpected("the root element");
  throw new ParseError("malformed", "expected XML, but this looks like JSON", scanner.index, [
    { kind: "option", name: "format", value: "json", purpose: "read it" },
  ]);
}

function skipDoctype(scanner: MarkupScanner): void {
  if (!scanner.take(DOCTYPE)) scanner.unexpected("a DOCTYPE with a name");
  if (scanner.sees("[")) {
    scanner.index++;
    for (scanner.skipSpaceAndMisc(); !scanner.sees("]"); scanner.skipSpaceAndMisc()) skipDeclaration(scanner);
    scanner.index++;
  }
  if (!scanner.take(CLOSE)) scanner.unexpected("the end of the DOCTYPE");
  scanner.skipSpaceAndMisc();
}

function skipDeclaration(scanner: MarkupScanner): void {
  const start = scanner.index;
  if (scanner.sees("<!ENTITY") || scanner.sees("%")) {
    const why = "entities are not supported, because they can pull in files or expand without limit";
    throw new ParseError("unsupported", `the DOCTYPE declares an entity: ${why}`, start);
  }
  if (scanner.take(ATTLIST)) {
    for (let match = scanner.take(ATTRIBUTE); match !== null; match = scanner.take(ATTRIBUTE)) {
      if (match[1] !== "") continue;
      throw new ParseError(
        "unsupported",
        "the DOCTYPE gives an attribute a default, which is not supported; put the default in the contract",
        start,
      );
    }
    if (!scanner.take(CLOSE)) scanner.unexpected("an attribute definition");
  } else if (!scanner.take(NOTATION)) {
    const content = scanner.take(ELEMENT)?.[1] ?? scanner.unexpected("a declaration in the DOCTYPE");
    if (!SIMPLE_CONTENT.test(content) && !isChildren(content)) {
      scanner.malformed("an element declaration in the DOCTYPE has a malformed content model", start);
    }
  }
}

/** XML 1.0 production 47. */
function isChildren(content: string): boolean {
  const separators: (string | undefined)[] = [];
  let wantsParticle = true;
  for (const [token] of content.matchAll(CONTENT_TOKEN)) {
    if (wantsParticle && token === "(") separators.push(undefined);
    else if (separators.length === 0) return false;
    else if (wantsParticle) {
      if (!NAME_START.test(token)) return false;
      wantsParticle = false;
    } else if (token[0] === ")") separators.pop();
    else {
      separators[separators.length - 1] ??= token;
      if ((token !== "|" && token !== ",") || separators.at(-1) !== token) return false;
      wantsParticle = true;
    }
  }
  return !wantsParticle && separators.length === 0;
}
