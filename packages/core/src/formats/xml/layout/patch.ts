import type { Limits } from "../../../errors/limits.js";
import type { Model } from "../../../model/model.js";
import { isSpace } from "../../../scalars/white-space.js";
import { XSI, expandedName, keyOfName } from "../../../scalars/xml-names.js";
import type { QName } from "../../../scalars/xml-names.js";
import type { LayoutKeeper } from "../../format.js";
import { unescapeName } from "../dotnet-names.js";
import type { XmlReader } from "../read.js";
import { anchorsOf, longestRising, pairEdited, pairUp } from "./pairing.js";
import { contentNumbering, meaningOf, parseSource } from "./source-tree.js";
import type { Gap, Scope, SourceDocument, SourceNode } from "./source-tree.js";
import { StartTag, qualifiedName } from "./start-tag.js";

export function xmlLayout(reader: XmlReader): LayoutKeeper {
  const parse = (text: string, { depth }: Limits): SourceDocument =>
    parseSource(text, reader.cursorOptions(depth, true));
  return {
    patch(original, before, after, limits, indentsNewElements = true) {
      const { prolog, root, epilog } = parse(original, limits);
      const patched =
        before === after
          ? root.source
          : new Patcher(reader.definition.model, root, indentsNewElements).root(
              parse(before, limits).root,
              parse(after, limits).root,
            );
      // The result is a string, and is saved as UTF-8 like any other that a writer makes.
      return (
        prolog.replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, "$1utf-8") + patched + epilog
      );
    },
    areEqual(left, right, limits, isOrdered) {
      const numberOf = contentNumbering(isOrdered);
      return numberOf(parse(left, limits).root) === numberOf(parse(right, limits).root);
    },
  };
}

const TRAILING_COMMENTS = /^(?:[ \t]*<!--(?:[^\r\n-]|-[^\r\n-])*-->)+(?=[ \t]*[\r\n])/;

/** The white space at the end of a gap. It puts the next tag on its line. */
function lineOf({ source }: Gap): string {
  let start = source.length;
  while (start > 0 && isSpace(source.charCodeAt(start - 1))) start--;
  return source.slice(start);
}

/** The same without any blank lines. */
function lastLineOf(gap: Gap): string {
  const space = lineOf(gap);
  return space.slice(Math.max(0, space.lastIndexOf("\n") - (space.includes("\r\n") ? 1 : 0)));
}

function hasText({ gaps }: SourceNode): boolean {
  return gaps.some(({ text }) => text !== "");
}

/** The three versions of one element's children. */
interface Children {
  /** From each child after the edit to the same child before it. */
  earlier: Map<SourceNode, SourceNode>;
  /** From each child before the edit to its place in the original. A default that was filled in has none. */
  origin: Map<SourceNode, SourceNode>;
}

/** Rewrites the parts of an original document that an edit has changed, and copies all others. */
class Patcher {
  private readonly contentOf = contentNumbering();
  /** The name that a writer gives for each former name. */
  private readonly aliases = new Map<string, string>();
  /** The white space of one level in the original. */
  private readonly indent: string;

  constructor(
    model: Model,
    private readonly original: SourceNode,
    private readonly indentsNewElements: boolean,
  ) {
    for (const type of Object.values(model.types)) {
      for (const { name, aliases = [] } of type.kind === "object" ? type.members : []) {
        for (const alias of aliases) this.aliases.set(alias, name);
      }
    }
    this.indent = original.children.length === 0 ? "" : lastLineOf(original.gaps[0]).replace(/^\r?\n/, "");
  }

  root(before: SourceNode, after: SourceNode): string {
    const isSameRoot = keyOfName(before) === keyOfName(after);
    return isSameRoot ? this.element(this.original, before, after, "\n") : after.source;
  }

  private readonly writtenName = ({ name }: QName): string => this.aliases.get(name) ?? unescapeName(name);

  /** `line` is the white space before the element. */
  private element(original: SourceNode, before: SourceNode, after: SourceNode, line: string): string {
    if (this.contentOf(before) === this.contentOf(after)) return original.source;
    const tag = new StartTag(original.scope);
    this.editAttributes(tag, original, before, after);
    const children = {
      earlier: pairEdited(after.children, before.children, this.contentOf, keyOfName),
      origin: pairUp(before.children, original.children, keyOfName, this.writtenName),
    };
    const content =
      hasText(before) || hasText(after)
        ? this.mixedContent(original, before, after, children, tag)
        : this.elementContent(original, before, after, children, tag.scope, line);
    if (content === "" && original.endTag === "") return tag.print(original.startTag, true);
    return (
      tag.print(original.startTag, false) + content + (original.endTag || `</${qualifiedName(original)}>`)
    );
  }

  private editAttributes(tag: StartTag, original: SourceNode, before: SourceNode, after: SourceNode): void {
    const earlier = pairUp(after.attributes, before.attributes, keyOfName);
    const origin = pairUp(
      [...before.attributes, ...after.attributes.filter((each) => !earlier.has(each))],
      original.attributes,
      keyOfName,
      (each) => expandedName(each.namespace, this.writtenName(each)),
    );
    const remaining = new Set(earlier.values());
    for (const attribute of before.attributes) {
      if (!remaining.has(attribute) && origin.has(attribute)) tag.remove(origin.get(attribute)!);
    }
    for (const attribute of after.attributes) {
      const was = earlier.get(attribute);
      const isSame =
        was !== undefined &&
        meaningOf(was.value, before.scope, was) === meaningOf(attribute.value, after.scope, attribute);
      if (!isSame) tag.set(attribute, after.scope, origin.get(was ?? attribute));
    }
  }

  /** Text makes the order count, so the children come in their new order. Text that is unchanged is copied. */
  private mixedContent(
    original: SourceNode,
    before: SourceNode,
    after: SourceNode,
    { earlier, origin }: Children,
    tag: StartTag,
  ): string {
    const [indexBefore, originalIndex] = [before, original].map(
      ({ children }) => new Map(children.map((child, i) => [child, i])),
    );
    /** The gap before or after a child, as it was before the edit and as the original has it. */
    const beside = (child: SourceNode, side: number): Gap[] => {
      const was = earlier.get(child);
      if (was === undefined || !origin.has(was)) return [];
      return [
        before.gaps[indexBefore.get(was)! + side],
        original.gaps[originalIndex.get(origin.get(was)!)! + side],
      ];
    };
    const copied = new Set<Gap>();
    const gaps = after.gaps.map((gap, i) => {
      const candidates = [
        i > 0 ? beside(after.children[i - 1], 1) : [before.gaps[0], original.gaps[0]],
        i < after.children.length
          ? beside(after.children[i], 0)
          : [before.gaps.at(-1)!, original.gaps.at(-1)!],
      ];
      const meaning = meaningOf(gap.text, after.scope);
      const same = candidates.find(
        ([was, own]) =>
          was !== undefined && !copied.has(own) && meaningOf(was.text, before.scope) === meaning,
      )?.[1];
      if (same !== undefined) {
        copied.add(same);
        return same.source;
      }
      tag.declareFor(gap.text, after.scope);
      return gap.source;
    });
    return (
      after.children
        .map((child, i) => gaps[i] + this.child(child, { earlier, origin }, tag.scope, ""))
        .join("") + gaps.at(-1)
    );
  }

  /** Children that have not moved stay where the original has them. */
  private elementContent(
    original: SourceNode,
    before: SourceNode,
    after: SourceNode,
    children: Children,
    scope: Scope,
    line: string,
  ): string {
    const { earlier, origin } = children;
    const ranks = new Map(before.children.map((child, i) => [child, i]));
    const placed = after.children.filter((child) => origin.has(earlier.get(child)!));
    const staying = longestRising(placed, (child) => ranks.get(earlier.get(child)!)!);
    // A reader may have taken an element for absent. It stays, unless the program has given its member a value.
    const known = new Set(origin.values());
    const unread = original.children.filter((child) => !known.has(child));
    const replacing = pairUp(
      after.children.filter((child) => !earlier.has(child)),
      unread,
      keyOfName,
    );
    const isFirstChild = original.children.length === 0;
    const usualLine = isFirstChild
      ? line.includes("\n") && this.indent !== ""
        ? line + this.indent
        : ""
      : lastLineOf(original.gaps[0]);

    const texts = new Map(unread.map((child) => [child, child.source]));
    const places = after.children.map((child) =>
      staying.has(child) ? origin.get(earlier.get(child)!) : replacing.get(child),
    );
    const following = new Map<SourceNode | undefined, string>();
    const anchors = anchorsOf(after.children, places, original.children);
    after.children.forEach((child, i) => {
      const [place, anchor] = [places[i], anchors[i]];
      const text = this.child(child, children, scope, usualLine);
      if (place !== undefined) texts.set(place, text);
      else if (text !== "") following.set(anchor, (following.get(anchor) ?? "") + usualLine + text);
    });

    // A comment at the end of a child's line belongs to that child.
    const comments = original.gaps.map(
      ({ source }, i) => (i > 0 && TRAILING_COMMENTS.exec(source)?.[0]) || "",
    );
    const gaps = original.gaps.map(({ source, text }, i) => ({
      source: source.slice(comments[i].length),
      text,
    }));
    let content = following.get(undefined) ?? "";
    original.children.forEach((child, i) => {
      const [gap, comment, text] = [gaps[i], comments[i + 1], texts.get(child)];
      // A child that is removed leaves any comment, and otherwise takes its line along.
      if (text !== undefined) content += gap.source + text + comment;
      else
        content +=
          comment === ""
            ? gap.source.slice(0, gap.source.length - lineOf(gap).length)
            : gap.source + comment.trimStart();
      content += following.get(child) ?? "";
    });
    const last = gaps.at(-1)!;
    // An element that has become nil may not hold even white space.
    if (
      after.children.length === 0 &&
      after.attributes.some(({ name, namespace }) => name === "nil" && namespace === XSI)
    )
      return "";
    return (
      content +
      (isFirstChild && content !== "" && last.source === "" && usualLine !== "" ? line : last.source)
    );
  }

  /** Returns empty text for a default that the original left out and the program has not changed. */
  private child(after: SourceNode, { earlier, origin }: Children, scope: Scope, line: string): string {
    const before = earlier.get(after);
    const original = before && origin.get(before);
    if (original !== undefined) return this.element(original, before!, after, line);
    return before !== undefined && this.contentOf(before) === this.contentOf(after)
      ? ""
      : this.fresh(after, scope, line);
  }

  /** Prints a new element with the original's prefixes and indentation. */
  private fresh(node: SourceNode, scope: Scope, line: string): string {
    const tag = new StartTag(scope);
    for (const { text } of node.gaps) tag.declareFor(text, node.scope);
    if (node.prefix === "") tag.ensure(node.namespace);
    const name = tag.qualify(node, node.prefix, false);
    for (const attribute of node.attributes) tag.set(attribute, node.scope);
    const isIndented =
      this.indentsNewElements && line.includes("\n") && !hasText(node) && node.children.length > 0;
    const inner = isIndented ? line + this.indent : "";
    const children = node.children.map(
      (child, i) => node.gaps[i].source + inner + this.fresh(child, tag.scope, inner),
    );
    const content = children.join("") + (isIndented ? line : node.gaps.at(-1)!.source);
    return content === ""
      ? tag.print(`<${name}>`, true)
      : `${tag.print(`<${name}>`, false)}${content}</${name}>`;
  }
}
