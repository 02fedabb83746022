import { ParseError } from "../../../errors/issues.js";
import { isSpace, trim } from "../../../scalars/white-space.js";
import type { ByteView } from "./byte-view.js";
import { FORBIDDEN_CHARACTER, decodeAttribute, decodeReferences, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions, LeafParser } from "./cursor.js";
import { skipProlog } from "./prolog.js";
import { Scanner } from "./scanner.js";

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

/** 2 may start a name, 1 may continue one. */
const NAME = Uint8Array.from({ length: 256 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Za-z_]/.test(char) ? 2 : /[\d.-]/.test(char) ? 1 : 0;
});

/** 1 for what is more than text, and for the zero after the document. */
const ENDS_TEXT = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(
    code < SPACE ? code === RETURN || !isSpace(code) : code === AMPERSAND || code === LT || code === BRACKET,
  ),
);

function decline(): never {
  throw new ParseError("unsupported", "left to the general cursor", 0);
}

/**
 * Scans the text in place and builds no tree. It reports nothing itself: names beyond ASCII, and whatever
 * is not well-formed, it declines with a `ParseError`, and the general cursor starts over.
 */
export class Tokenizer extends Cursor {
  private index: number;
  /** The element just started was `<empty/>`. */
  private empty = false;
  /** For each open element, where its tag starts and how long its name is. */
  private readonly starts: number[] = [0];
  private readonly lengths: number[] = [0];
  private readonly scanner: Scanner;
  private readonly bytes: Uint8Array;
  private readonly words: DataView;

  constructor(
    private readonly xml: string,
    { bytes, words, ascii }: ByteView,
    options: CursorOptions,
  ) {
    super(options);
    this.bytes = bytes;
    this.words = words;
    this.scanner = new Scanner(xml);
    skipProlog(this.scanner);
    this.index = this.scanner.index;
    if (bytes[this.index] !== LT || NAME[bytes[this.index + 1]] !== 2) decline();
    // In ASCII, a forbidden character ends a scan, and only what is passed over has to be searched for one.
    this.checkCharacters(0, ascii ? this.index : xml.length);
  }

  next(likely: string, keepSpace: boolean): boolean {
    if (this.declaredAt > this.depth) this.undeclare();
    this.text = "";
    if (this.empty) {
      this.empty = false;
      return this.end();
    }
    const { bytes } = this;
    let i = this.index;
    if (bytes[i] !== LT) i = this.passText(i, keepSpace);
    let after = bytes[i + 1];
    if (after === BANG || after === QUESTION) after = bytes[(i = this.gatherText(this.index, keepSpace)) + 1];
    return after === SLASH ? this.endTag(i + 2) : this.startTag(i, likely);
  }

  takeLeaf(parser: LeafParser, digits: number): unknown {
    if (this.empty || this.attributeCount > 0) return undefined;
    const { xml, bytes, index } = this;
    const end = this.plainText(index);
    if (bytes[end] !== LT || bytes[end + 1] !== SLASH) return undefined;
    const value = parser.parse(xml.slice(index, end), digits);
    if (value !== undefined) this.endTag(end + 2);
    return value;
  }

  /** Gives the index of the first character that is more than text. */
  private plainText(from: number): number {
    const { bytes } = this;
    let i = from;
    while (ENDS_TEXT[bytes[i]] === 0) i++;
    return i;
  }

  /** Sets `text`, and gives the index of the next "<". */
  private passText(from: number, keepSpace: boolean): number {
    const { xml, bytes } = this;
    let i = keepSpace ? from : this.skipSpace(from);
    if (bytes[i] === LT) return i;
    if (bytes[(i = this.plainText(i))] !== LT) return this.gatherText(from, keepSpace);
    this.text = xml.slice(from, i);
    return i;
  }

  /** The slower way, for text with references, line ends to normalize, CDATA or comments. */
  private gatherText(from: number, keepSpace: boolean): number {
    const { xml, scanner } = this;
    let text = "";
    for (let i = from; ; i = scanner.index) {
      const end = xml.indexOf("<", i);
      const raw = xml.slice(i, end);
      if (end < 0 || raw.includes("]]>")) decline();
      text += decodeReferences(normalizeLineEnds(raw), i);
      scanner.index = end;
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

  private startTag(start: number, likely: string): true {
    const { bytes } = this;
    const depth = ++this.depth;
    if (depth > this.options.maxDepth) decline();
    let i = start + 1;
    let matched = 0;
    while (matched < likely.length && bytes[i + matched] === likely.charCodeAt(matched)) matched++;
    const code = bytes[i + matched];
    if (matched === likely.length && matched > 0 && (code === GT || code === SPACE)) {
      this.prefix = "";
      this.name = likely;
      i += matched;
    } else {
      i = this.scanName(i);
    }
    this.starts[depth] = this.offset = start;
    this.lengths[depth] = i - start - 1;
    this.attributeCount = 0;
    this.index = bytes[i] === GT ? i + 1 : this.attributes(i);
    this.bindNames();
    return true;
  }

  /** Sets `prefix` and `name`, and gives the index after them. */
  private scanName(from: number): number {
    const { xml, bytes } = this;
    this.prefix = "";
    for (let i = from; ; from = ++i) {
      let code = bytes[i];
      if (NAME[code] !== 2) decline();
      do code = bytes[++i];
      while (NAME[code] !== 0);
      if (code !== COLON || this.prefix !== "") {
        this.name = xml.slice(from, i);
        return i;
      }
      this.prefix = xml.slice(from, i);
    }
  }

  /** Gives the index after the start tag. */
  private attributes(from: number): number {
    const { xml, bytes, prefix, name } = this;
    let declared: Set<string> | undefined;
    for (;;) {
      let i = this.skipSpace(from);
      let code = bytes[i];
      if (code === GT || (code === SLASH && bytes[++i] === GT)) {
        this.empty = code === SLASH;
        this.prefix = prefix;
        this.name = name;
        return i + 1;
      }
      if (i === from || code === SLASH) decline();
      i = this.skipSpace(this.scanName(i));
      if (bytes[i] !== EQUALS) decline();
      const start = (i = this.skipSpace(i + 1)) + 1;
      const delimiter = bytes[i];
      if (delimiter !== QUOTE && delimiter !== APOSTROPHE) decline();
      let plain = true;
      while ((code = bytes[++i]) !== delimiter) {
        if (code === LT || code === 0) decline();
        if (code < SPACE || code === AMPERSAND) plain = false;
      }
      if (!plain) this.checkCharacters(start, i);
      const count = this.attributeCount;
      const raw = xml.slice(start, i);
      this.addAttribute(this.prefix, this.name, plain ? raw : decodeAttribute(raw, start));
      if (count === this.attributeCount && (declared ??= new Set()).size === declared.add(this.name).size)
        decline();
      from = i + 1;
    }
  }

  private endTag(from: number): false {
    const { bytes, words } = this;
    const name = this.starts[this.depth] + 1;
    const length = this.lengths[this.depth];
    let same = 0;
    for (; same + 4 <= length; same += 4)
      if (words.getInt32(from + same) !== words.getInt32(name + same)) decline();
    for (; same < length; same++) if (bytes[from + same] !== bytes[name + same]) decline();
    let i = from + length;
    if (bytes[i] !== GT && bytes[(i = this.skipSpace(i))] !== GT) decline();
    this.index = i + 1;
    return this.end();
  }

  private end(): false {
    this.offset = this.starts[this.depth];
    if (--this.depth === 0 && this.index < this.xml.length) {
      this.checkCharacters(this.index, this.xml.length);
      this.scanner.index = this.index;
      this.scanner.skipSpaceAndMisc();
      if (this.scanner.index < this.xml.length) decline();
    }
    return false;
  }

  private checkCharacters(from: number, to: number): void {
    if (FORBIDDEN_CHARACTER.test(this.xml.slice(from, to))) decline();
  }

  private skipSpace(from: number): number {
    while (isSpace(this.bytes[from])) from++;
    return from;
  }
}
