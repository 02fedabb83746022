// Decides which of a content model's elements become plain members, and which must share an ordered group.
import { expandedName } from "@leeway/core/internal";
import type { Particle } from "@leeway/core/internal";
import { orderChildren } from "./order.js";
import { declaredName } from "./schema-node.js";
import { addsNothing, isLeaf, leavesOf, mayBeEmpty, times } from "./terms.js";
import type { Leaf, Term } from "./terms.js";

/** All occurrences of one element, or of a wildcard, in a content model. */
export interface ChildElement {
  /** The same in a base type and in its extensions. */
  identity: string;
  leaves: Leaf[];
  position: number;
  min: number;
  max: number;
}

export interface PlannedMember {
  children: ChildElement[];
  isGroup: boolean;
  label?: string;
}

export interface MemberPlan {
  parts: PlannedMember[];
  /** Returns `undefined` if the members alone express the whole content model. */
  content(keyOf: (child: ChildElement) => string): Particle | undefined;
}

type ChildOf = (leaf: Leaf) => ChildElement;

function countIn(term: Term, childFor: ChildOf): Map<ChildElement, [min: number, max: number]> {
  if (isLeaf(term)) return new Map([[childFor(term), [term.min, term.max]]]);
  const totals = new Map<ChildElement, { min: number; max: number; parts: number }>();
  const isChoice = term.kind === "choice";
  for (const part of term.terms) {
    for (const [child, [min, max]] of countIn(part, childFor)) {
      const total = totals.get(child);
      if (total === undefined) totals.set(child, { min, max, parts: 1 });
      else if (isChoice)
        totals.set(child, {
          min: Math.min(min, total.min),
          max: Math.max(max, total.max),
          parts: total.parts + 1,
        });
      else totals.set(child, { min: min + total.min, max: max + total.max, parts: 1 });
    }
  }
  return new Map(
    [...totals].map(([child, { min, max, parts }]) => [
      child,
      [
        isChoice && parts < term.terms.length ? 0 : Math.min(min * term.min, Number.MAX_SAFE_INTEGER),
        times(max, term.max),
      ],
    ]),
  );
}

/** Whether each of the term's leaves is, by itself, a match for it. */
function takesEachAlone(term: Term): boolean {
  if (term.min > 1 || isLeaf(term)) return term.min <= 1;
  return term.terms.every((part) => takesEachAlone(part) && (term.kind === "choice" || mayBeEmpty(part)));
}

function admitsAnyMix(term: Term): boolean {
  return term.max === Infinity && mayBeEmpty(term) && takesEachAlone(term);
}

function toParticle(term: Term, keyOf: (leaf: Leaf) => string): Particle {
  const parts = isLeaf(term) ? [] : term.terms.map((part) => toParticle(part, keyOf));
  const particle: Particle = isLeaf(term)
    ? { key: keyOf(term) }
    : term.kind === "choice"
      ? { choice: parts }
      : { sequence: parts };
  if (term.min !== 1) particle.min = term.min;
  if (term.max !== 1) particle.max = term.max === Infinity ? "unbounded" : term.max;
  return particle;
}

/** The name of the outermost named group or substitution group that holds exactly these slots. */
function labelOf(term: Term, children: Set<ChildElement>, childFor: ChildOf): string | undefined {
  if (isLeaf(term) || term.size < children.size) return undefined;
  if (term.label !== undefined) {
    const held = new Set(leavesOf(term).map(childFor));
    if (held.size === children.size && [...held].every((child) => children.has(child))) return term.label;
  }
  return term.terms.map((part) => labelOf(part, children, childFor)).find((label) => label !== undefined);
}

export function planMembers(content: Term, mixed: boolean): MemberPlan {
  const steps = content.kind === "sequence" && addsNothing(content) ? content.terms : [content];
  const leaves = leavesOf(content);
  // A reader gives an element to the nearest wildcard ahead. That is right only along a plain sequence,
  // so all other wildcards of a type act as one.
  const wildcards = leaves.filter(({ kind }) => kind === "any");
  const direct = new Set(steps);
  const apart =
    !mixed && wildcards.every((leaf) => direct.has(leaf)) && new Set(wildcards).size === wildcards.length;

  const byIdentity = new Map<string, ChildElement>();
  const byLeaf = new Map<Leaf, ChildElement>();
  for (const leaf of leaves) {
    const { name, namespace } = declaredName(leaf.node);
    const identity =
      leaf.kind === "any" ? `*${apart ? wildcards.indexOf(leaf) : 0}` : expandedName(namespace, name);
    const child = byIdentity.get(identity) ?? {
      identity,
      leaves: [],
      position: byIdentity.size,
      min: 0,
      max: 0,
    };
    child.leaves.push(leaf);
    byIdentity.set(identity, child);
    byLeaf.set(leaf, child);
  }
  const childFor: ChildOf = (leaf) => byLeaf.get(leaf)!;
  for (const [child, [min, max]] of countIn(content, childFor)) Object.assign(child, { min, max });

  const parts = (mixed ? [new Set(byIdentity.values())] : orderChildren(content, childFor)).map(
    (children): PlannedMember => {
      const isGroup = mixed || children.size > 1;
      const label = isGroup && !mixed ? labelOf(content, children, childFor) : undefined;
      return { children: [...children].sort((a, b) => a.position - b.position), isGroup, label };
    },
  );
  const plain =
    steps.length === parts.length &&
    steps.every((step, i) => (parts[i].isGroup ? admitsAnyMix(step) : isLeaf(step)));
  return {
    parts,
    content: (keyOf) => (plain ? undefined : toParticle(content, (leaf) => keyOf(childFor(leaf)))),
  };
}
