import { XMLParser } from "fast-xml-parser";
import { trim } from "../../../scalars/white-space.js";
import { splitPrefix } from "../../../scalars/xml-names.js";
import { normalizeAttribute, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions } from "./cursor.js";

/** One node of the parser's ordered output. Its only other key is the marked name of an element. */
interface ParsedNode {
  "#text"?: string;
  "#cdata"?: ParsedNode[];
  ":@"?: Record<string, string>;
}

/** Put before each name, because the parser refuses or renames `constructor` and its like. */
const MARK = "@";

/** The parser stumbles on quotes in a processing instruction, so each becomes an empty comment. */
const VERBATIM = /(<!\[CDATA\[[^]*?\]\]>)|<!--[^]*?-->|<\?[^]*?\?>/g;

// The parser takes two characters that XML allows in names for white space. Two that XML forbids stand in for them.
const mask = (text: string): string => text.replaceAll("\u1680", "\uFFFE").replaceAll("\uFEFF", "\uFFFF");
const unmask = (text: string): string => text.replaceAll("\uFFFE", "\u1680").replaceAll("\uFFFF", "\uFEFF");

let parser: XMLParser | undefined;

function parseTree(body: string): ParsedNode[] {
  parser ??= new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: MARK,
    transformTagName: (name) => (name[0] === MARK ? name : MARK + name),
    cdataPropName: "#cdata",
    parseTagValue: false,
    parseAttributeValue: false,
    trimValues: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
  });
  const plain = body.replace(VERBATIM, (_, cdata?: string) => cdata ?? "<!---->");
  return parser.parse(mask(normalizeLineEnds(plain))) as ParsedNode[];
}

/** Walks the tree that fast-xml-parser builds. It is the reference that tests hold the tokenizer equal to. */
export class GeneralParser extends Cursor {
  private started = 0;
  private readonly open: { children: ParsedNode[]; index: number; offset: number }[];

  /** `text` must be well-formed, and `starts` lists where each of its start tags is. */
  constructor(
    text: string,
    private readonly starts: number[],
    options: CursorOptions,
  ) {
    super(options);
    this.open = [{ children: parseTree(text.slice(starts[0])), index: 0, offset: 0 }];
    this.next(false);
  }

  next(keepSpace: boolean): boolean {
    this.undeclare();
    const parent = this.open[this.depth];
    let text = "";
    this.isTextEscaped = false;
    let node: ParsedNode | undefined = parent.children[parent.index++];
    for (; node !== undefined; node = parent.children[parent.index++]) {
      if (node["#text"] !== undefined) text += this.decode(node["#text"], parent.offset, unmask);
      else if (node["#cdata"] !== undefined) text += unmask(node["#cdata"][0]?.["#text"] ?? "");
      else break;
      this.isTextEscaped ||= node["#text"]?.includes("&") ?? true;
    }
    this.text = keepSpace || trim(text) !== "" ? text : "";
    if (node !== undefined) {
      this.start(node);
      return true;
    }
    this.offset = parent.offset;
    this.depth--;
    return false;
  }

  takeLeaf(): undefined {
    return undefined;
  }

  private start(node: ParsedNode): void {
    const tag = Object.keys(node).find((key) => key[0] === MARK)!;
    const offset = this.starts[this.started++];
    this.offset = offset;
    this.open[++this.depth] = { children: (node as Record<string, ParsedNode[]>)[tag], index: 0, offset };
    ({ prefix: this.prefix, name: this.name } = splitPrefix(unmask(tag.slice(1))));
    this.attributeCount = 0;
    for (const [marked, raw] of Object.entries(node[":@"] ?? {})) {
      const { prefix, name } = splitPrefix(unmask(marked.slice(1)));
      this.addAttribute(prefix, name, this.decode(unmask(raw), offset, normalizeAttribute), offset);
    }
    this.bindNames();
  }
}
