import { Refusal } from "../report/errors.js";
import { isSpace, trim } from "../scalars/white-space.js";
import { FORBIDDEN_CHARACTER, decodeAttribute, decodeReferences, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions, LeafParser } from "./cursor.js";
import { skipProlog } from "./prolog.js";
import { Scanner } from "./scanner.js";

const [BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH, COLON, LT, EQUALS, GT, QUESTION, BRACKET] = [
  ..."!\"&'/:<=>?]",
].map((char) => char.charCodeAt(0));

/** For ASCII: 2 may start a name, 1 may continue one. */
const NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Za-z_]/.test(char) ? 2 : /[\d.-]/.test(char) ? 1 : 0;
});

function decline(): never {
  throw new Refusal("unsupported", "left to the general cursor", 0);
}

/**
 * Scans the text in place and builds no tree. It reports nothing itself: names beyond ASCII, and whatever
 * is not well-formed, it declines with a `Refusal`, and the general cursor starts over.
 */
export class FastCursor extends Cursor {
  private index: number;
  /** The element just started was `<empty/>`. */
  private empty = false;
  /** For each open element, where its tag starts and how long its name is. */
  private readonly starts: number[] = [0];
  private readonly lengths: number[] = [0];
  private readonly scanner: Scanner;

  constructor(
    private readonly xml: string,
    options: CursorOptions,
  ) {
    super(options);
    this.scanner = new Scanner(xml);
    skipProlog(this.scanner);
    this.index = this.scanner.index;
    if (xml.charCodeAt(this.index) !== LT || !(NAME[xml.charCodeAt(this.index + 1)] === 2)) decline();
    if (FORBIDDEN_CHARACTER.test(xml)) decline();
  }

  next(likely: string, keepSpace: boolean): boolean {
    if (this.declaredAt > this.depth) this.undeclare();
    this.text = "";
    if (this.empty) {
      this.empty = false;
      return this.end();
    }
    const { xml } = this;
    let i = this.index;
    if (xml.charCodeAt(i) !== LT) i = this.passText(i, keepSpace);
    let after = xml.charCodeAt(i + 1);
    if (after === BANG || after === QUESTION)
      after = xml.charCodeAt((i = this.gatherText(this.index, keepSpace)) + 1);
    return after === SLASH ? this.endTag(i + 2) : this.startTag(i, likely);
  }

  takeLeaf(parser: LeafParser, digits: number): unknown {
    if (this.empty || this.attributeCount > 0) return undefined;
    const { xml, index } = this;
    const end = this.plainText(index);
    if (xml.charCodeAt(end) !== LT || xml.charCodeAt(end + 1) !== SLASH) return undefined;
    const value = parser.parse(xml.slice(index, end), digits);
    if (value !== undefined) this.endTag(end + 2);
    return value;
  }

  /** Gives the index of the first character that is more than text. */
  private plainText(from: number): number {
    const { xml } = this;
    let i = from;
    for (; i < xml.length; i++) {
      const code = xml.charCodeAt(i);
      if (code === LT || code === AMPERSAND || code === BRACKET || code === 13) break;
    }
    return i;
  }

  /** Sets `text`, and gives the index of the next "<". */
  private passText(from: number, keepSpace: boolean): number {
    const { xml } = this;
    let i = keepSpace ? from : this.skipSpace(from);
    if (xml.charCodeAt(i) === LT) return i;
    if (xml.charCodeAt((i = this.plainText(i))) !== LT) return this.gatherText(from, keepSpace);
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
      } else if (!scanner.skipAside()) {
        this.text = keepSpace || trim(text) !== "" ? text : "";
        return end;
      }
    }
  }

  private startTag(start: number, likely: string): true {
    const { xml } = this;
    const depth = ++this.depth;
    if (depth > this.options.maxDepth) decline();
    let i = start + 1;
    let matched = 0;
    while (matched < likely.length && xml.charCodeAt(i + matched) === likely.charCodeAt(matched)) matched++;
    const code = xml.charCodeAt(i + matched);
    if (matched === likely.length && matched > 0 && (code === GT || code === 32)) {
      this.prefix = "";
      this.name = likely;
      i += matched;
    } else {
      i = this.scanName(i);
    }
    this.starts[depth] = this.offset = start;
    this.lengths[depth] = i - start - 1;
    this.attributeCount = 0;
    this.index = xml.charCodeAt(i) === GT ? i + 1 : this.attributes(i);
    this.bindNames();
    return true;
  }

  /** Sets `prefix` and `name`, and gives the index after them. */
  private scanName(from: number): number {
    const { xml } = this;
    this.prefix = "";
    for (let i = from; ; from = ++i) {
      let code = xml.charCodeAt(i);
      if (!(code < 128) || NAME[code] !== 2) decline();
      do code = xml.charCodeAt(++i);
      while (code < 128 && NAME[code] !== 0);
      if (code !== COLON || this.prefix !== "") {
        this.name = xml.slice(from, i);
        return i;
      }
      this.prefix = xml.slice(from, i);
    }
  }

  /** Gives the index after the start tag. */
  private attributes(from: number): number {
    const { xml, prefix, name } = this;
    let declared: Set<string> | undefined;
    for (;;) {
      let i = this.skipSpace(from);
      let code = xml.charCodeAt(i);
      if (code === GT || (code === SLASH && xml.charCodeAt(++i) === GT)) {
        this.empty = code === SLASH;
        this.prefix = prefix;
        this.name = name;
        return i + 1;
      }
      if (i === from || code === SLASH) decline();
      i = this.skipSpace(this.scanName(i));
      if (xml.charCodeAt(i) !== EQUALS) decline();
      const start = (i = this.skipSpace(i + 1)) + 1;
      const delimiter = xml.charCodeAt(i);
      if (delimiter !== QUOTE && delimiter !== APOSTROPHE) decline();
      let plain = true;
      while ((code = xml.charCodeAt(++i)) !== delimiter) {
        if (code === LT || i >= xml.length) decline();
        if (code < 32 || code === AMPERSAND) plain = false;
      }
      const count = this.attributeCount;
      const raw = xml.slice(start, i);
      this.addAttribute(this.prefix, this.name, plain ? raw : decodeAttribute(raw, start));
      if (count === this.attributeCount && (declared ??= new Set()).size === declared.add(this.name).size)
        decline();
      from = i + 1;
    }
  }

  private endTag(from: number): false {
    const { xml } = this;
    const name = this.starts[this.depth] + 1;
    const length = this.lengths[this.depth];
    for (let i = 0; i < length; i++) if (xml.charCodeAt(from + i) !== xml.charCodeAt(name + i)) decline();
    let i = from + length;
    if (xml.charCodeAt(i) !== GT && xml.charCodeAt((i = this.skipSpace(i))) !== GT) decline();
    this.index = i + 1;
    return this.end();
  }

  private end(): false {
    this.offset = this.starts[this.depth];
    if (--this.depth === 0 && this.index < this.xml.length) {
      this.scanner.index = this.index;
      this.scanner.skipAsides();
      if (this.scanner.index < this.xml.length) decline();
    }
    return false;
  }

  private skipSpace(from: number): number {
    while (isSpace(this.xml.charCodeAt(from))) from++;
    return from;
  }
}
