import { DepthError, ParseError } from "../../../errors/parse-error.js";
import { describeCharacter, quote, shorten } from "../../../errors/wording.js";
import { LENIENT } from "../../../runtime/lenient.js";
import { isSpace, trim } from "../../../scalars/white-space.js";
import { FORBIDDEN_CHARACTER, isNcName } from "../../../scalars/xml-names.js";
import { WIDE } from "./byte-view.js";
import type { ByteView } from "./byte-view.js";
import { normalizeAttribute, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions, LeafParser } from "./cursor.js";
import { TagName } from "./name-tree.js";
import { skipProlog, skipXmlDeclaration } from "./prolog.js";
import { MarkupScanner } from "./scanner.js";

const LINE_FEED = 10;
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

/** The same for the value of an attribute, which either kind of quote may end. */
const ENDS_VALUE = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(code < SPACE || [QUOTE, APOSTROPHE, AMPERSAND, LT].includes(code)),
);

const FOUR_SPACES = 0x20202020;

/**
 * Scans a document in place, without building a tree, and checks that it is well-formed as it goes.
 * It starts at the root's start tag, and checks what follows the root when it passes the root's end tag.
 */
export class Tokenizer extends Cursor {
  /** The index after the last tag. */
  index = 0;
  /** The element just started was `<empty/>`. */
  private empty = false;
  /** For each open element, where its tag starts and its name. */
  private readonly starts: number[] = [0];
  private readonly tags: TagName[];
  /** The element that ended last, if no other has started since. */
  private previous: TagName | undefined = undefined;
  private readonly scanner: MarkupScanner;
  private readonly bytes: Uint8Array;
  private readonly words: DataView;

  constructor(
    private readonly xml: string,
    { bytes, words }: ByteView,
    options: CursorOptions,
  ) {
    super(options);
    this.bytes = bytes;
    this.words = words;
    options.names?.prune();
    this.tags = [options.names?.root ?? new TagName("", false)];
    this.scanner = new MarkupScanner(xml);
    skipXmlDeclaration(this.scanner);
    const declarationEnd = this.scanner.index;
    skipProlog(this.scanner);
    if (this.scanner.index > declarationEnd) this.checkCharacters(declarationEnd, this.scanner.index);
    this.startTag(this.scanner.index);
  }

  next(keepSpace: boolean): boolean {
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
    return bytes[i + 1] === SLASH ? this.endTag(i) : this.startTag(i);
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
    const start = keepSpace ? from : this.skipIndentation(from);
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
      if (end < 0) scanner.cutOff(`<${shorten(this.tags[this.depth].text)}>`);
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

  private startTag(start: number): true {
    const { previous } = this;
    const parent = this.tags[this.depth];
    const guess = previous === undefined ? parent.firstChild : previous.next;
    const tag = this.nameAt(start + 1, guess, parent, false);
    if (tag === undefined)
      return this.scanner.moveTo(start).unexpected('a tag (in text, write "<" as "&lt;")');
    if (tag !== guess && tag.isRemembered) {
      if (previous === undefined) parent.firstChild = tag;
      else previous.next = tag;
    }
    const depth = ++this.depth;
    if (depth > this.options.maxDepth) throw new DepthError(this.options.maxDepth, start);
    this.offset = start;
    this.starts[depth] = start;
    this.tags[depth] = tag;
    this.previous = undefined;
    this.prefix = tag.prefix;
    this.name = tag.name;
    this.attributeCount = 0;
    const end = start + 1 + tag.length;
    this.index = this.bytes[end] === GT ? end + 1 : this.scanAttributes(end, tag);
    this.bindNames();
    return true;
  }

  /** Returns `undefined` if there is no valid name. */
  private nameAt(
    from: number,
    guess: TagName | undefined,
    parent: TagName,
    isAttribute: boolean,
  ): TagName | undefined {
    if (guess !== undefined && guess.isAt(this.xml, this.words, from)) {
      const after = this.bytes[from + guess.length];
      if (NAME_CLASS[after] === 0 && after !== COLON) return guess;
    }
    return this.unguessedNameAt(from, parent, isAttribute);
  }

  private unguessedNameAt(from: number, parent: TagName, isAttribute: boolean): TagName | undefined {
    const end = this.scanName(from);
    if (end < 0) return undefined;
    const text = this.xml.slice(from, end);
    return this.options.names?.find(parent, text, isAttribute) ?? new TagName(text, false);
  }

  /** Returns the index after a name and its prefix, or -1 if there is no valid name. */
  private scanName(from: number): number {
    const { bytes } = this;
    for (let start = from; ;) {
      let classes = NAME_CLASS[bytes[start]];
      if ((classes & NAME_START) === 0) return -1;
      let end = start + 1;
      for (; NAME_CLASS[bytes[end]] !== 0; end++) classes |= NAME_CLASS[bytes[end]];
      if (classes >= NAME_IF_VALID && !isNcName(this.xml.slice(start, end))) return -1;
      if (bytes[end] !== COLON || start > from) return end;
      start = end + 1;
    }
  }

  /** Returns the index after the start tag. */
  private scanAttributes(from: number, tag: TagName): number {
    const { bytes } = this;
    for (let previous: TagName | undefined; ;) {
      const start = this.skipSpace(from);
      this.empty = bytes[start] === SLASH;
      const close = this.empty ? start + 1 : start;
      if (bytes[close] === GT) return close + 1;
      const guess = previous === undefined ? tag.firstAttribute : previous.next;
      const attribute: TagName | undefined =
        start === from ? undefined : this.nameAt(start, guess, tag, true);
      const equals = attribute === undefined ? -1 : this.skipSpace(start + attribute.length);
      const open = equals >= 0 && bytes[equals] === EQUALS ? this.skipSpace(equals + 1) : -1;
      if (attribute === undefined || open < 0 || (bytes[open] !== QUOTE && bytes[open] !== APOSTROPHE)) {
        const inside = `the tag <${shorten(tag.text)}>`;
        this.refuseTag(from, inside, `an attribute or the end of ${inside}`);
      }
      if (attribute !== guess && attribute.isRemembered) {
        if (previous === undefined) tag.firstAttribute = attribute;
        else previous.next = attribute;
      }
      previous = attribute;
      from = this.scanAttributeValue(attribute, start, open);
    }
  }

  /** Adds an attribute. Returns the index after its closing quote. */
  private scanAttributeValue({ prefix, name }: TagName, nameStart: number, open: number): number {
    const { xml, bytes } = this;
    const delimiter = bytes[open];
    const start = open + 1;
    let end = start;
    while (
      (ENDS_VALUE[bytes[end]] |
        ENDS_VALUE[bytes[end + 1]] |
        ENDS_VALUE[bytes[end + 2]] |
        ENDS_VALUE[bytes[end + 3]]) ===
      0
    )
      end += 4;
    while (ENDS_VALUE[bytes[end]] === 0) end++;
    if (bytes[end] === delimiter) {
      this.addAttribute(prefix, name, xml.slice(start, end), nameStart);
      return end + 1;
    }
    end = xml.indexOf(xml[open], end);
    if (end < 0) this.scanner.cutOff(`the attribute ${quote(name)}`);
    const raw = xml.slice(start, end);
    if (raw.includes("<"))
      this.scanner.malformed('an attribute cannot hold "<"; write "&lt;"', start + raw.indexOf("<"));
    this.checkCharacters(start, end);
    this.addAttribute(prefix, name, this.decode(raw, start, normalizeAttribute), nameStart);
    return end + 1;
  }

  private endTag(start: number): false {
    const { bytes } = this;
    const tag = this.tags[this.depth];
    let end = start + 2 + tag.length;
    const matches = tag.isAt(this.xml, this.words, start + 2);
    if (matches && bytes[end] !== GT) end = this.skipSpace(end);
    if (!matches || bytes[end] !== GT) {
      const name = shorten(this.tags[this.depth].text);
      this.refuseTag(start, `<${name}>`, `</${name}>`);
    }
    this.index = end + 1;
    return this.end();
  }

  private end(): false {
    this.offset = this.starts[this.depth];
    this.previous = this.tags[this.depth];
    if (--this.depth === 0 && this.index < this.xml.length) this.checkEpilog();
    return false;
  }

  private checkEpilog(): void {
    const { xml, scanner } = this;
    scanner.moveTo(this.index).skipSpaceAndMisc();
    this.checkCharacters(this.index, scanner.index);
    if (scanner.index === xml.length) return;
    const isElement = scanner.sees("<") && this.scanName(scanner.index + 1) >= 0;
    if (isElement) scanner.malformed("found a second root element, but a document can have only one");
    scanner.unexpected("nothing after the root element");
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

  private skipIndentation(from: number): number {
    if (this.bytes[from] === LINE_FEED) for (from++; this.words.getInt32(from) === FOUR_SPACES;) from += 4;
    return this.skipSpace(from);
  }

  private skipSpace(from: number): number {
    while (isSpace(this.bytes[from])) from++;
    return from;
  }
}
