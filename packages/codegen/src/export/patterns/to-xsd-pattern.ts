// ECMAScript into XML Schema 1.0 part 2, appendix F.
import type { AST } from "@eslint-community/regexpp";
import { NoEquivalent, parseByCodePoints } from "./code-points.js";
import type { Regex } from "./code-points.js";

type CodePointRange = [number, number];

const ANYTHING = String.raw`[\s\S]`;
const CONTROLS: Record<string, string | undefined> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

// prettier-ignore
const SETS: Record<"digit" | "word" | "space" | "lineEnd" | "xml", CodePointRange[]> = {
  digit: [[0x30, 0x39]],
  word: [[0x30, 0x39], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a]],
  space: [
    [0x9, 0xd], [0x20, 0x20], [0xa0, 0xa0], [0x1680, 0x1680], [0x2000, 0x200a], [0x2028, 0x2029],
    [0x202f, 0x202f], [0x205f, 0x205f], [0x3000, 0x3000], [0xfeff, 0xfeff],
  ],
  lineEnd: [[0xa, 0xa], [0xd, 0xd], [0x2028, 0x2029]],
  xml: [[0x9, 0xa], [0xd, 0xd], [0x20, 0xd7ff], [0xe000, 0xfffd], [0x10000, 0x10ffff]],
};

function complement(ranges: CodePointRange[]): CodePointRange[] {
  const starts = [0, ...ranges.map(([, max]) => max + 1)];
  return starts.map((start, i) => [start, (ranges[i]?.[0] ?? 0x110000) - 1]);
}

function escape(code: number, special: RegExp): string {
  const char = String.fromCodePoint(code);
  return CONTROLS[char] ?? (special.test(char) ? `\\${char}` : char);
}

/** libxml2 misreads a range that begins with an escape, so such characters stand alone. */
function printRange([min, max]: CodePointRange): string {
  if (min > max) return "";
  const [first, last] = [min, max].map((code) => escape(code, /[\\[\]^-]/));
  if (min === max) return first;
  if (first[0] === "\\") return first + printRange([min + 1, max]);
  return last[0] === "\\" ? printRange([min, max - 1]) + last : `${first}-${last}`;
}

/** Leaves out what no XML document holds, which a schema cannot hold either. */
function printRanges(ranges: CodePointRange[]): string {
  return ranges
    .flatMap(([min, max]) =>
      SETS.xml.map(([low, high]) => printRange([Math.max(min, low), Math.min(max, high)])),
    )
    .join("");
}

function classPart(node: AST.Node): string {
  if (node.type === "Character") return printRanges([[node.value, node.value]]);
  if (node.type === "CharacterClassRange") return printRanges([[node.min.value, node.max.value]]);
  if (node.type !== "CharacterSet" || node.kind === "any") throw new NoEquivalent();
  if (node.kind !== "property")
    return printRanges(node.negate ? complement(SETS[node.kind]) : SETS[node.kind]);
  if (node.key !== "General_Category" || !/^(?:[LMNPZS][a-z]?|C[cfo])$/.test(node.value ?? ""))
    throw new NoEquivalent();
  return `\\${node.negate ? "P" : "p"}{${node.value}}`;
}

function printClass(body: string, negated: boolean): string {
  if (body !== "") return `[${negated ? "^" : ""}${body}]`;
  if (negated) return ANYTHING;
  throw new NoEquivalent();
}

function print(node: AST.Element, dotAll: boolean): string {
  switch (node.type) {
    case "Character":
      if (classPart(node) === "") throw new NoEquivalent();
      // XSD has no anchors, but .NET takes a bare `^` or `$` for one.
      return node.value === 0x24 ? "[$]" : escape(node.value, /[\\.?*+(){}[\]|^]/);
    case "CharacterClass":
      return printClass(node.elements.map(classPart).join(""), node.negate);
    case "CharacterSet":
      if (node.kind === "any") return printClass(dotAll ? "" : printRanges(SETS.lineEnd), true);
      return node.kind === "property"
        ? classPart(node)
        : printClass(printRanges(SETS[node.kind]), node.negate);
    case "Group":
    case "CapturingGroup":
      if (node.type === "Group" && node.modifiers) throw new NoEquivalent();
      return `(${node.alternatives.map(({ elements }) => printAll(elements, dotAll)).join("|")})`;
    case "Quantifier": {
      const count = node.raw.slice(node.element.raw.length, node.greedy ? undefined : -1);
      return print(node.element, dotAll) + count;
    }
    default:
      throw new NoEquivalent();
  }
}

function printAll(elements: AST.Element[], dotAll: boolean): string {
  return elements.map((element) => print(element, dotAll)).join("");
}

function isAnchor(node: AST.Element | undefined, kind: "start" | "end"): boolean {
  return node?.type === "Assertion" && node.kind === kind;
}

/** Returns `undefined` if XSD has no equivalent, as for lookarounds, backreferences and the `i` flag. */
export function toXsdPattern(regex: Regex): string | undefined {
  try {
    // An XSD pattern matches the whole text.
    return parseByCodePoints(regex)
      ?.alternatives.map(({ elements }) => {
        const start = isAnchor(elements[0], "start");
        const end = isAnchor(elements.at(-1), "end");
        const body = printAll(elements.slice(start ? 1 : 0, end ? -1 : undefined), regex.flags.includes("s"));
        return (start ? "" : `${ANYTHING}*`) + body + (end ? "" : `${ANYTHING}*`);
      })
      .join("|");
  } catch (error) {
    if (error instanceof NoEquivalent) return undefined;
    throw error;
  }
}
