import { codesOf, intern } from "../../../runtime/string-builder.js";
import { splitPrefix } from "../../../scalars/xml-names.js";

const MOST_NAMES = 20_000;
const LONGEST_NAME = 200;

/** The name of an element or an attribute at one path in a document. */
export class TagName {
  readonly prefix: string;
  readonly name: string;
  /** Guesses from the last time: the first child, the first attribute, and the name that followed this one. */
  firstChild: TagName | undefined = undefined;
  firstAttribute: TagName | undefined = undefined;
  next: TagName | undefined = undefined;
  /** The names of its children and attributes, by their text. An attribute's begins with `@`. */
  below: Map<string, TagName> | undefined = undefined;
  /** Its bytes four at a time, apart from the last one to four. It is absent if bytes cannot tell. */
  private readonly words: number[] | undefined = undefined;
  private readonly lastWord: number = 0;
  private readonly lastMask: number = 0;
  /** For a remembered name outside ASCII. */
  private readonly codes: number[] | undefined = undefined;
  readonly length: number;

  constructor(
    readonly text: string,
    /** It is in a tree, and is worth preparing for many comparisons. */
    readonly isRemembered: boolean,
  ) {
    const { prefix, name } = splitPrefix(text);
    this.prefix = isRemembered ? intern(prefix) : prefix;
    this.name = isRemembered ? intern(name) : name;
    this.length = text.length;
    if (!isRemembered) return;
    if (!/^[ -~]+$/.test(text)) {
      this.codes = codesOf(text);
      return;
    }
    this.words = text
      .match(/.{1,4}/g)!
      .map((part) => codesOf(part).reduce((word, code, i) => word | (code << (8 * i)), 0));
    this.lastWord = this.words.pop()!;
    this.lastMask = (-1 >>> (8 * (3 - ((text.length - 1) % 4)))) | 0;
  }

  /** Whether a document has this text at an index. The zeros after the document end a comparison that reaches them. */
  isAt(xml: string, view: DataView, index: number): boolean {
    const { words } = this;
    if (words === undefined) return this.hasCodesAt(xml, index);
    for (let i = 0; i < words.length; i++, index += 4)
      if (view.getInt32(index, true) !== words[i]) return false;
    return (view.getInt32(index, true) & this.lastMask) === this.lastWord;
  }

  private hasCodesAt(xml: string, index: number): boolean {
    const { codes } = this;
    if (codes === undefined) return xml.startsWith(this.text, index);
    for (let i = 0; i < codes.length; i++) if (xml.charCodeAt(index + i) !== codes[i]) return false;
    return true;
  }
}

/**
 * The names that a contract's documents have had, by their paths. The tokenizer guesses the next name from it.
 * A right guess needs no scan, no check and no new string, and a wrong one changes no result.
 */
export class NameTree {
  root = new TagName("", true);
  private count = 0;

  /** The name with this text below `parent`. */
  find(parent: TagName, text: string, isAttribute: boolean): TagName {
    if (!parent.isRemembered || text.length > LONGEST_NAME) return new TagName(text, false);
    const key = isAttribute ? `@${text}` : text;
    let found = parent.below?.get(key);
    if (found !== undefined) return found;
    if (this.count >= MOST_NAMES) return new TagName(text, false);
    this.count++;
    found = new TagName(intern(text), true);
    parent.below ??= new Map();
    parent.below.set(intern(key), found);
    return found;
  }

  /** Starts afresh if the tree is full, so that one odd document does not slow all later ones. */
  prune(): void {
    if (this.count < MOST_NAMES) return;
    this.root = new TagName("", true);
    this.count = 0;
  }
}
