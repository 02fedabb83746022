import { DepthError, ParseError } from "../../../errors/parse-error.js";
import { describeCharacter, quote, shorten } from "../../../errors/wording.js";
import { LENIENT } from "../../../runtime/lenient.js";
import { isSpace, trim } from "../../../scalars/white-space.js";
import { FORBIDDEN_CHARACTER, isNcName } from "../../../scalars/xml-names.js";
import { WIDE } from "./byte-view.js";
import type { ByteView } from "./byte-view.js";
import { normalizeAttribute, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions, LeafParser, LikelyName } from "./cursor.js";
import { skipProlog, skipXmlDeclaration } from "./prolog.js";
import { MarkupScanner } from "./scanner.js";

const RETURN = 13;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const AMPERSAND = 38;
const APOSTROPHE = 39;
const SLASH = 47;
const COLON = 58;
const LT = 60;
const EQUALS = 61;
const GT = 62;
const QUESTION = 63;
const BRACKET = 93;

/** The forbidden characters that are not control characters. */
const NEVER_ALLOWED = /[\uD800-\uDFFF\uFFFE\uFFFF]/u;

const NAME_PART = 1;
const NAME_START = 2;
/** The characters beyond ASCII share one byte, so a name that has any is checked again as a string. */
const NAME_IF_VALID = 6;

const NAME_CLASS = Uint8Array.from({ length: 256 }, (_, code) => {
  const char = String.fromCharCode(code);
  if (code === WIDE) return NAME_IF_VALID;
  return /[A-Za-z_]/.test(char) ? NAME_START : /[\d.-]/.test(char) ? NAME_PART : 0;
});

/** 1 for a byte that ends a run of literal text: markup, a reference, a control character or the document's end. */
const ENDS_TEXT = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(
    code < SPACE ? code === RETURN || !isSpace(code) : code === AMPERSAND || code === LT || code === BRACKET,
  ),
);

/**
 * Scans a document in place, without building a tree, and checks that it is well-formed as it goes.
 * It starts at the root's start tag, and checks what follows the root when it passes the root's end tag.
 */
export class Tokenizer extends Cursor {
  /** The index after the last tag. */
  index = 0;
  /** The element just started was `<empty/>`. */
  private empty = false;
  /** For each open element, where its tag starts and how long its name is. */
  private readonly starts: number[] = [0];
  private readonly lengths: number[] = [0];
  private readonly scanner: MarkupScanner;
  private readonly bytes: Uint8Array;
  private readonly words: DataView;
  private readonly isAscii: boolean;

  constructor(
    private readonly xml: string,
    { bytes, words, isAscii }: ByteView,
    options: CursorOptions,
  ) {
    super(options);
    this.bytes = bytes;
    this.words = words;
    this.isAscii = isAscii;
    this.scanner = new MarkupScanner(xml);
    skipXmlDeclaration(this.scanner);
    const declarationEnd = this.scanner.index;
    skipProlog(this.scanner);
    if (this.scanner.index > declarationEnd) this.checkCharacters(declarationEnd, this.scanner.index);
    this.startTag(this.scanner.index, undefined);
  }

  next(keepSpace: boolean, likely?: LikelyName): boolean {
    if (this.declaredAt > this.depth) this.undeclare();
    this.text = "";
    if (this.empty) {
      this.empty = false;
      return this.end();
    }
    const { bytes } = this;
    let i = this.index;
    if (bytes[i] !== LT) i = this.passText(i, keepSpace);
    if (bytes[i + 1] === BANG || bytes[i + 1] === QUESTION) i = this.gatherText(this.index, keepSpace);
    return bytes[i + 1] === SLASH ? this.endTag(i) : this.startTag(i, likely);
  }

  takeLeaf(parser: LeafParser, digits: number): unknown {
    if (this.empty || this.attributeCount > 0) return undefined;
    const { xml, bytes, index } = this;
    const end = this.endOfLiteralText(index);
    if (bytes[end] !== LT || bytes[end + 1] !== SLASH) return undefined;
    const value = parser.parse(xml.slice(index, end), digits);
    if (value !== undefined) this.endTag(end);
    return value;
  }

  private endOfLiteralText(from: number): number {
    const { bytes } = this;
    let i = from;
    while (ENDS_TEXT[bytes[i]] === 0) i++;
    return i;
  }

  /** Sets `text`, and returns the index of the next "<". */
  private passText(from: number, keepSpace: boolean): number {
    const { xml, bytes } = this;
    const start = keepSpace ? from : this.skipSpace(from);
    if (bytes[start] === LT) return start;
    const end = this.endOfLiteralText(start);
    if (bytes[end] !== LT) return this.gatherText(from, keepSpace);
    this.text = xml.slice(from, end);
    this.isTextEscaped = false;
    return end;
  }

  /** Like `passText`, for text that has references, carriage returns, CDATA sections or comments. */
  private gatherText(from: number, keepSpace: boolean): number {
    const { xml, scanner } = this;
    let text = "";
    this.isTextEscaped = false;
    for (let i = from; ; i = scanner.index) {
      const end = xml.indexOf("<", i);
      if (end < 0) scanner.cutOff(`<${shorten(this.openName())}>`);
      const raw = xml.slice(i, end);
      text += this.decode(raw, i, normalizeLineEnds);
      if (raw.includes("]]>"))
        scanner.malformed('text cannot hold "]]>"; write "]]&gt;"', i + raw.indexOf("]]>"));
      scanner.index = end;
      this.isTextEscaped ||= raw.includes("&") || scanner.sees("<![CDATA[");
      if (scanner.sees("<![CDATA[")) {
        scanner.skipPast("]]>", "a CDATA section");
        text += normalizeLineEnds(xml.slice(end + 9, scanner.index - 3));
      } else if (!scanner.skipMisc()) {
        this.checkCharacters(from, end);
        this.text = keepSpace || trim(text) !== "" ? text : "";
        return end;
      }
    }
  }

  private startTag(start: number, likely: LikelyName | undefined): true {
    const { bytes } = this;
    let end = likely === undefined ? -1 : this.passName(start + 1, likely.codes);
    if (end >= 0) {
      // The guess is right, so the name needs no check and no new string.
      this.prefix = "";
      this.name = likely!.name;
    } else {
      end = this.scanName(start + 1);
      if (end < 0) this.scanner.moveTo(start).unexpected('a tag (in text, write "<" as "&lt;")');
    }
    const depth = ++this.depth;
    if (depth > this.options.maxDepth) throw new DepthError(this.options.maxDepth, start);
    this.offset = start;
    this.starts[depth] = start;
    this.lengths[depth] = end - start - 1;
    this.attributeCount = 0;
    this.index = bytes[end] === GT ? end + 1 : this.scanAttributes(end);
    this.bindNames();
    return true;
  }

  /** If a tag has this name at `from`, returns the index after the name. Otherwise it returns -1. */
  private passName(from: number, codes: readonly number[]): number {
    const { xml, bytes } = this;
    let i = 0;
    if (this.isAscii) while (i < codes.length && bytes[from + i] === codes[i]) i++;
    else while (i < codes.length && xml.charCodeAt(from + i) === codes[i]) i++;
    return i === codes.length && (bytes[from + i] === GT || bytes[from + i] === SPACE) ? from + i : -1;
  }

  /** Sets `prefix` and `name`, and returns the index after them. Returns -1 if there is no valid name. */
  private scanName(from: number): number {
    const { xml, bytes } = this;
    this.prefix = "";
    for (let start = from; ;) {
      let classes = NAME_CLASS[bytes[start]];
      if ((classes & NAME_START) === 0) return -1;
      let end = start + 1;
      for (; NAME_CLASS[bytes[end]] !== 0; end++) classes |= NAME_CLASS[bytes[end]];
      const name = xml.slice(start, end);
      if (classes >= NAME_IF_VALID && !isNcName(name)) return -1;
      if (bytes[end] !== COLON || this.prefix !== "") {
        this.name = name;
        return end;
      }
      this.prefix = name;
      start = end + 1;
    }
  }

  /** Returns the index after the start tag. */
  private scanAttributes(from: number): number {
    const { bytes, prefix, name } = this;
    for (;;) {
      const start = this.skipSpace(from);
      this.empty = bytes[start] === SLASH;
      const close = this.empty ? start + 1 : start;
      if (bytes[close] === GT) {
        this.prefix = prefix;
        this.name = name;
        return close + 1;
      }
      const nameEnd = start === from ? -1 : this.scanName(start);
      const equals = nameEnd < 0 ? -1 : this.skipSpace(nameEnd);
      const open = equals >= 0 && bytes[equals] === EQUALS ? this.skipSpace(equals + 1) : -1;
      if (open < 0 || (bytes[open] !== QUOTE && bytes[open] !== APOSTROPHE)) {
        const tag = `the tag <${shorten(this.openName())}>`;
        this.refuseTag(from, tag, `an attribute or the end of ${tag}`);
      }
      from = this.scanAttributeValue(start, open);
    }
  }

  /** Adds the attribute whose name was just scanned. Returns the index after its closing quote. */
  private scanAttributeValue(nameStart: number, open: number): number {
    const { xml, bytes } = this;
    const delimiter = bytes[open];
    const start = open + 1;
    let end = start;
    while (bytes[end] !== delimiter && bytes[end] >= SPACE && bytes[end] !== AMPERSAND && bytes[end] !== LT)
      end++;
    if (bytes[end] === delimiter) {
      this.addAttribute(this.prefix, this.name, xml.slice(start, end), nameStart);
      return end + 1;
    }
    end = xml.indexOf(xml[open], end);
    if (end < 0) this.scanner.cutOff(`the attribute ${quote(this.name)}`);
    const raw = xml.slice(start, end);
    if (raw.includes("<"))
      this.scanner.malformed('an attribute cannot hold "<"; write "&lt;"', start + raw.indexOf("<"));
    this.checkCharacters(start, end);
    this.addAttribute(this.prefix, this.name, this.decode(raw, start, normalizeAttribute), nameStart);
    return end + 1;
  }

  private endTag(start: number): false {
    const { bytes } = this;
    const length = this.lengths[this.depth];
    let end = start + 2 + length;
    const matches = end <= this.xml.length && this.isSameText(start + 2, this.starts[this.depth] + 1, length);
    if (matches && bytes[end] !== GT) end = this.skipSpace(end);
    if (!matches || bytes[end] !== GT) {
      const name = shorten(this.openName());
      this.refuseTag(start, `<${name}>`, `</${name}>`);
    }
    this.index = end + 1;
    return this.end();
  }

  private isSameText(left: number, right: number, length: number): boolean {
    const { xml, bytes, words } = this;
    let i = 0;
    if (this.isAscii) {
      while (i + 4 <= length && words.getInt32(left + i) === words.getInt32(right + i)) i += 4;
      while (i < length && bytes[left + i] === bytes[right + i]) i++;
    } else {
      while (i < length && xml.charCodeAt(left + i) === xml.charCodeAt(right + i)) i++;
    }
    return i === length;
  }

  private end(): false {
    this.offset = this.starts[this.depth];
    if (--this.depth === 0 && this.index < this.xml.length) this.checkEpilog();
    return false;
  }

  private checkEpilog(): void {
    const { xml, scanner } = this;
    scanner.moveTo(this.index).skipSpaceAndMisc();
    this.checkCharacters(this.index, scanner.index);
    if (scanner.index === xml.length) return;
    const isElement = scanner.sees("<") && this.scanName(scanner.index + 1) >= 0;
    if (isElement) scanner.malformed("a document has one root element; here is a second");
    scanner.unexpected("nothing after the root element");
  }

  /** The name of the innermost open element, with its prefix. */
  private openName(): string {
    const start = this.starts[this.depth] + 1;
    return this.xml.slice(start, start + this.lengths[this.depth]);
  }

  private refuseTag(index: number, inside: string, expected: string): never {
    if (!this.xml.includes(">", index)) this.scanner.cutOff(inside);
    return this.scanner.moveTo(index).unexpected(expected);
  }

  private checkCharacters(from: number, to: number): void {
    const forbidden = this.options.controlCharacters === "all" ? NEVER_ALLOWED : FORBIDDEN_CHARACTER;
    const index = this.xml.slice(from, to).search(forbidden);
    if (index < 0) return;
    const code = this.xml.charCodeAt(from + index);
    const problem = `${describeCharacter(code)} is not a character that XML allows`;
    throw new ParseError("malformed", problem, from + index, code < SPACE ? [LENIENT] : []);
  }

  private skipSpace(from: number): number {
    while (isSpace(this.bytes[from])) from++;
    return from;
  }
}
