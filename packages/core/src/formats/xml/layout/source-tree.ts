import { memoize } from "../../../runtime/memoize.js";
import type { XmlAttribute } from "../../../runtime/xml-element.js";
import { trim } from "../../../scalars/white-space.js";
import { XML, XSI, keyOfName } from "../../../scalars/xml-names.js";
import type { QName } from "../../../scalars/xml-names.js";
import type { CursorOptions } from "../syntax/cursor.js";
import type { Tokenizer } from "../syntax/tokenizer.js";
import { withTokenizer } from "../syntax/walk.js";

/** An element, with the text that it was read from. */
export interface SourceNode {
  name: string;
  /** The contract's namespace that the element's own stands for. */
  namespace: string;
  prefix: string;
  attributes: XmlAttribute[];
  /** The prefixes that hold inside it. The key `""` has the default namespace. */
  scope: Scope;
  source: string;
  startTag: string;
  /** It is empty for `<empty/>`. */
  endTag: string;
  children: SourceNode[];
  /** What stands before each child, and after the last. */
  gaps: Gap[];
}

export type Scope = ReadonlyMap<string, string>;

export interface Gap {
  /** With its comments, references and CDATA sections. */
  source: string;
  text: string;
}

export interface SourceDocument {
  prolog: string;
  root: SourceNode;
  epilog: string;
}

const OUTERMOST_SCOPE: Scope = new Map([
  ["", ""],
  ["xml", XML],
]);

export function parseSource(text: string, options: CursorOptions): SourceDocument {
  return withTokenizer(text, options, (tokenizer) => {
    const prolog = text.slice(0, tokenizer.offset);
    const root = parseNode(text, tokenizer, OUTERMOST_SCOPE);
    return { prolog, root, epilog: text.slice(tokenizer.index) };
  });
}

function parseNode(text: string, tokenizer: Tokenizer, outer: Scope): SourceNode {
  const { name, namespace, prefix, offset } = tokenizer;
  const startTag = text.slice(offset, tokenizer.index);
  let scope = outer;
  if (startTag.includes("xmlns")) {
    const bindings = [...tokenizer.scope()].map(([each, { uri }]): [string, string] => [each, uri]);
    scope = new Map([...OUTERMOST_SCOPE, ...bindings]);
  }
  const attributes = Array.from({ length: tokenizer.attributeCount }, (_, i) => ({
    name: tokenizer.attributeNames[i],
    namespace: tokenizer.attributeNamespaces[i],
    prefix: tokenizer.attributePrefixes[i],
    value: tokenizer.attributeValues[i],
  }));
  const children: SourceNode[] = [];
  const gaps: Gap[] = [];
  for (;;) {
    const from = tokenizer.index;
    const more = tokenizer.next(true);
    const to = more ? tokenizer.offset : Math.max(from, text.lastIndexOf("<", tokenizer.index - 1));
    gaps.push({ source: text.slice(from, to), text: tokenizer.text });
    if (more) {
      children.push(parseNode(text, tokenizer, scope));
      continue;
    }
    const [source, endTag] = [text.slice(offset, tokenizer.index), text.slice(to, tokenizer.index)];
    return { name, namespace, prefix, attributes, scope, source, startTag, endTag, children, gaps };
  }
}

const PREFIX_IN_TEXT = /(?<![^\s])([^\s:]+):/g;

/** The prefixes that text may use for qualified names. */
export function prefixesIn(text: string, scope: Scope): string[] {
  return text.includes(":")
    ? [...text.matchAll(PREFIX_IN_TEXT)].map(([, prefix]) => prefix).filter((prefix) => scope.has(prefix))
    : [];
}

/** Text, or the value of an attribute, in a form that does not depend on the prefixes. */
export function meaningOf(text: string, scope: Scope, attribute?: QName): string {
  if (isTypeAttribute(attribute) && !text.includes(":")) return `{${scope.get("")}}${trim(text)}`;
  return text.includes(":")
    ? text.replace(PREFIX_IN_TEXT, (whole, prefix: string) =>
        scope.has(prefix) ? `{${scope.get(prefix)}}` : whole,
      )
    : text;
}

export function isTypeAttribute(attribute: QName | undefined): boolean {
  return attribute?.name === "type" && attribute.namespace === XSI;
}

function byName(left: QName, right: QName): number {
  const [a, b] = [keyOfName(left), keyOfName(right)];
  return a < b ? -1 : Number(a > b);
}

/** Numbers elements, so that two have the same number exactly if they have the same content. */
export function contentNumbering(isOrdered = true): (node: SourceNode) => number {
  const numbers = new Map<string, number>();
  const numberOf: (node: SourceNode) => number = memoize((node: SourceNode) => {
    const { attributes, gaps, scope, children } = node;
    const key = JSON.stringify([
      keyOfName(node),
      attributes.map((each) => `${keyOfName(each)}=${meaningOf(each.value, scope, each)}`).sort(),
      gaps.map(({ text }) => meaningOf(text, scope)),
      (isOrdered ? children : children.toSorted(byName)).map(numberOf),
    ]);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  });
  return numberOf;
}
