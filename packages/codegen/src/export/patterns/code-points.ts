// A regular expression without the `u` flag counts UTF-16 units, where XSD and JSON Schema count characters.
import { RegExpParser } from "@eslint-community/regexpp";
import type { AST } from "@eslint-community/regexpp";

export interface Regex {
  source: string;
  flags: string;
}

/** Whether a match may begin or end with a set that takes half a surrogate pair, and may be empty. */
interface Edges {
  first: boolean;
  last: boolean;
  empty: boolean;
}

/** Ends a translation: the target cannot express what the pattern matches. */
export class NoEquivalent {}

const NOTHING: Edges = { first: false, last: false, empty: true };

function takesSurrogates(node: AST.Node): boolean {
  if (node.type === "CharacterSet") return node.kind === "any" || node.negate;
  if (node.type === "Character" || node.type === "CharacterClassRange") {
    const [min, max] = node.type === "Character" ? [node, node] : [node.min, node.max];
    if (min.value <= 0xdfff && max.value >= 0xd800) throw new NoEquivalent();
  }
  return node.type === "CharacterClass" && node.elements.map(takesSurrogates).includes(true) !== node.negate;
}

function ofAlternatives(alternatives: AST.Alternative[]): Edges {
  const all = alternatives.map(({ elements }) =>
    elements.map(edgesOf).reduce((left, right) => {
      // Two such sets side by side could share one pair.
      if (left.last && right.first) throw new NoEquivalent();
      return {
        first: left.first || (left.empty && right.first),
        last: right.last || (right.empty && left.last),
        empty: left.empty && right.empty,
      };
    }, NOTHING),
  );
  const any = (edge: keyof Edges): boolean => all.some((edges) => edges[edge]);
  return { first: any("first"), last: any("last"), empty: any("empty") };
}

function edgesOf(node: AST.Element): Edges {
  switch (node.type) {
    case "Group":
    case "CapturingGroup":
      if (node.type === "Group" && node.modifiers) throw new NoEquivalent();
      return ofAlternatives(node.alternatives);
    case "Assertion":
      if (node.kind === "word" && node.negate) throw new NoEquivalent();
      return "alternatives" in node ? { ...ofAlternatives(node.alternatives), empty: true } : NOTHING;
    case "Quantifier": {
      const { element, min, max } = node;
      if (min <= 1 && max === Infinity && takesSurrogates(element))
        return { first: true, last: true, empty: min === 0 };
      const edges = edgesOf(element);
      if (max > 1 && edges.first && edges.last) throw new NoEquivalent();
      return { ...edges, empty: edges.empty || min === 0 };
    }
    default:
      if (node.type === "Backreference" || takesSurrogates(node)) throw new NoEquivalent();
      return { ...NOTHING, empty: false };
  }
}

/** Gives the syntax tree of a regular expression that matches the same texts when it counts characters. */
export function parseByCodePoints({ source, flags }: Regex): AST.Pattern | undefined {
  if (/[^dgsu]/.test(flags)) return undefined;
  const unicode = flags.includes("u");
  try {
    const pattern = new RegExpParser().parsePattern(source, 0, source.length, { unicode });
    if (!unicode) ofAlternatives(pattern.alternatives);
    return pattern;
  } catch (error) {
    if (error instanceof NoEquivalent || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/**
 * A JSON Schema `pattern` always has the `u` flag and no other. Returns `undefined` if that would change the
 * meaning.
 */
export function toUnicodeSource(regex: Regex): string | undefined {
  const { source, flags } = regex;
  if (flags.includes("s") || parseByCodePoints(regex) === undefined) return undefined;
  if (!flags.includes("u") && /\\[pPu]\{/.test(source)) return undefined;
  try {
    new RegExp(source, "u");
    return source;
  } catch {
    return undefined;
  }
}
