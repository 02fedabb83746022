import { XMLParser } from "fast-xml-parser";
import { trim } from "../../../scalars/white-space.js";
import { splitPrefix } from "../../../scalars/xml-names.js";
import { decodeAttribute, decodeReferences, normalizeLineEnds } from "./characters.js";
import { Cursor } from "./cursor.js";
import type { CursorOptions } from "./cursor.js";
import { checkWellFormed, unmaskName } from "./well-formed.js";

/** One node of the parser's ordered output: its only other key is an element's marked name. */
interface ParsedNode {
  "#text"?: string;
  "#cdata"?: ParsedNode[];
  ":@"?: Record<string, string>;
}

/** Put before each name, because the parser refuses or renames `constructor` and its like. */
const MARK = "@";

let parser: XMLParser | undefined;

function tokenize(body: string): ParsedNode[] {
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
  return parser.parse(normalizeLineEnds(body)) as ParsedNode[];
}

/** The cursor for every document, and the reference for the fast one. */
export class GeneralParser extends Cursor {
  private readonly starts: number[];
  private started = 0;
  private readonly open: { children: ParsedNode[]; index: number; offset: number }[];

  constructor(text: string, options: CursorOptions) {
    super(options);
    const { body, starts } = checkWellFormed(text, options.maxDepth);
    this.starts = starts;
    this.open = [{ children: tokenize(body), index: 0, offset: 0 }];
  }

  next(_likely: string, keepSpace: boolean): boolean {
    this.undeclare();
    const parent = this.open[this.depth];
    let text = "";
    let node: ParsedNode | undefined;
    while ((node = parent.children[parent.index++]) !== undefined) {
      if (node["#text"] !== undefined) text += decodeReferences(node["#text"], parent.offset);
      else if (node["#cdata"] !== undefined) text += node["#cdata"][0]?.["#text"] ?? "";
      else break;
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
    const offset = (this.offset = this.starts[this.started++]);
    this.open[++this.depth] = { children: (node as Record<string, ParsedNode[]>)[tag], index: 0, offset };
    ({ prefix: this.prefix, name: this.name } = splitPrefix(unmaskName(tag.slice(1))));
    this.attributeCount = 0;
    for (const [marked, raw] of Object.entries(node[":@"] ?? {})) {
      const { prefix, name } = splitPrefix(unmaskName(marked.slice(1)));
      this.addAttribute(prefix, name, decodeAttribute(raw, offset));
    }
    this.bindNames();
  }
}
