// Content models, with groups and substitutes put in place and needless nesting taken out.
import type { Wildcard } from "@leeway/core/internal";
import type { SchemaNode } from "./schema-node.js";

interface Counted {
  min: number;
  /** May be `Infinity`. */
  max: number;
  /** The name of the group, or of the head of the substitution group, that it came from. */
  label?: string;
}

export type Leaf = Counted & { node: SchemaNode } & (
    { kind: "element"; use: SchemaNode } | { kind: "any"; wildcard: Wildcard }
  );

export interface Branch extends Counted {
  kind: "sequence" | "choice";
  terms: Term[];
  /** The number of leaves. */
  size: number;
}

export type Term = Leaf | Branch;

export function isLeaf(term: Term): term is Leaf {
  return !("terms" in term);
}

export function sizeOf(term: Term | undefined): number {
  return term === undefined ? 0 : isLeaf(term) ? 1 : term.size;
}

export function leavesOf(term: Term): Leaf[] {
  return isLeaf(term) ? [term] : term.terms.flatMap(leavesOf);
}

export function mayBeEmpty(term: Term): boolean {
  if (term.min === 0 || isLeaf(term)) return term.min === 0;
  return term.kind === "choice" ? term.terms.some(mayBeEmpty) : term.terms.every(mayBeEmpty);
}

/** A product beyond the safe integers counts as unbounded. */
export function times(a: number, b: number): number {
  return a * b > Number.MAX_SAFE_INTEGER ? Infinity : a * b;
}

export function repeat(term: Term | undefined, min: number, max: number): Term | undefined {
  if (term === undefined || max === 0) return undefined;
  if (min === 1 && max === 1) return term;
  // Otherwise there would be gaps: (a{2}){1,2} admits two or four.
  if (term.min <= 1) return { ...term, min: min * term.min, max: times(max, term.max) };
  return { kind: "sequence", terms: [term], size: sizeOf(term), min, max };
}

/** `undefined` stands for no content. */
export function combine(kind: Branch["kind"], parts: (Term | undefined)[]): Term | undefined {
  const present = parts.filter((part) => part !== undefined);
  const terms = present.flatMap((part) => (part.kind === kind && addsNothing(part) ? part.terms : [part]));
  const size = terms.reduce((sum, term) => sum + sizeOf(term), 0);
  const whole = present.length <= 1 ? present[0] : { kind, terms, size, min: 1, max: 1 };
  return kind === "choice" && present.length < parts.length ? repeat(whole, 0, 1) : whole;
}

export function addsNothing(branch: Branch): boolean {
  return branch.max === 1 && (branch.min === 1 || mayBeEmpty({ ...branch, min: 1 }));
}
