// Decides which of a content model's elements become plain members, and which must share an ordered group.
import type { Particle } from "@leeway/core";
import { childrenOf, expandedName, leavesOf, occursOf } from "@leeway/core/internal";
import { mayBeEmpty } from "../../particles.js";
import { sizeOf, times, unwrap } from "./content-model.js";
import type { SchemaLeaf, SchemaParticle } from "./content-model.js";
import { orderChildren } from "./order.js";
import { declaredName } from "./schema-node.js";

/** All occurrences of one element, or of a wildcard, in a content model. */
export interface ChildElement {
  /** The same in a base type and in its extensions. */
  identity: string;
  leaves: SchemaLeaf[];
  position: number;
  min: number;
  max: number;
}

export interface PlannedMember {
  children: ChildElement[];
  isGroup: boolean;
  label?: string;
  /** The name of a group's first element, or of the head that this element substitutes for. */
  head?: string;
}

export interface MemberPlan {
  parts: PlannedMember[];
  /** Returns `undefined` if the members alone express the whole content model. */
  content(keyOf: (child: ChildElement) => string): Particle | undefined;
}

export type ChildOf = (leaf: SchemaLeaf) => ChildElement;

function countIn(particle: SchemaParticle, childFor: ChildOf): Map<ChildElement, [min: number, max: number]> {
  const own = occursOf(particle);
  if ("node" in particle) return new Map([[childFor(particle), [own.min, own.max]]]);
  const totals = new Map<ChildElement, { min: number; max: number; parts: number }>();
  const isChoice = "choice" in particle;
  for (const part of childrenOf<SchemaLeaf>(particle)) {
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
        isChoice && parts < childrenOf<SchemaLeaf>(particle).length
          ? 0
          : Math.min(min * own.min, Number.MAX_SAFE_INTEGER),
        times(max, own.max),
      ],
    ]),
  );
}

/** Whether each of the particle's leaves is, by itself, a match for it. */
function takesEachAlone(particle: SchemaParticle): boolean {
  if (occursOf(particle).min > 1) return false;
  return childrenOf<SchemaLeaf>(particle).every(
    (part) => takesEachAlone(part) && ("choice" in particle || mayBeEmpty(part)),
  );
}

function admitsAnyMix(particle: SchemaParticle): boolean {
  return particle.max === Infinity && mayBeEmpty(particle) && takesEachAlone(particle);
}

function toModelParticle(particle: SchemaParticle, keyOf: (leaf: SchemaLeaf) => string): Particle {
  const parts = childrenOf<SchemaLeaf>(particle).map((part) => toModelParticle(part, keyOf));
  const stored: Particle =
    "node" in particle
      ? { key: keyOf(particle) }
      : "choice" in particle
        ? { choice: parts }
        : { sequence: parts };
  const { min, max } = occursOf(particle);
  if (min !== 1) stored.min = min;
  if (max !== 1) stored.max = max === Infinity ? "unbounded" : max;
  return stored;
}

/** The name of the outermost named group or substitution group that holds exactly these children. */
function labelOf(
  particle: SchemaParticle,
  children: Set<ChildElement>,
  childFor: ChildOf,
): string | undefined {
  if ("node" in particle || sizeOf(particle) < children.size) return undefined;
  if (particle.label !== undefined) {
    const held = new Set(leavesOf<SchemaLeaf>(particle).map(childFor));
    if (held.size === children.size && [...held].every((child) => children.has(child))) return particle.label;
  }
  return childrenOf<SchemaLeaf>(particle)
    .map((part) => labelOf(part, children, childFor))
    .find((label) => label !== undefined);
}

export function planMembers(content: SchemaParticle, mixed: boolean): MemberPlan {
  const steps = unwrap("sequence", content);
  const leaves = leavesOf<SchemaLeaf>(content);
  // A reader gives an element to the nearest wildcard ahead. That is right only along a plain sequence,
  // so all other wildcards of a type act as one.
  const wildcards = leaves.filter(({ kind }) => kind === "any");
  const direct = new Set(steps);
  const apart =
    !mixed && wildcards.every((leaf) => direct.has(leaf)) && new Set(wildcards).size === wildcards.length;

  const byIdentity = new Map<string, ChildElement>();
  const byLeaf = new Map<SchemaLeaf, ChildElement>();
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
      const sorted = [...children].sort((a, b) => a.position - b.position);
      const first = sorted.flatMap(({ leaves: [leaf] }) => (leaf.kind === "element" ? [leaf] : [])).at(0);
      return { children: sorted, isGroup, label, head: isGroup && !mixed ? first?.head : undefined };
    },
  );
  const plain =
    steps.length === parts.length &&
    steps.every((step, i) => (parts[i].isGroup ? admitsAnyMix(step) : "node" in step));
  return {
    parts,
    content: (keyOf) => (plain ? undefined : toModelParticle(content, (leaf) => keyOf(childFor(leaf)))),
  };
}
