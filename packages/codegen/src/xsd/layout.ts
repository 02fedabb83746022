// Decides which of a content model's elements become plain members, and which must share an ordered group.
import { expandedName } from "@leeway/core/internal";
import type { Particle } from "@leeway/core/internal";
import { declaredName } from "./node.js";
import { orderSlots } from "./order.js";
import { addsNothing, isLeaf, leavesOf, mayBeEmpty, times } from "./terms.js";
import type { Leaf, Term } from "./terms.js";

/** Every place where one element, or a wildcard, stands in the content. */
export interface Slot {
  /** The same in a base type and in its extensions. */
  identity: string;
  leaves: Leaf[];
  position: number;
  min: number;
  max: number;
}

export interface Part {
  slots: Slot[];
  isGroup: boolean;
  label?: string;
}

export interface Layout {
  parts: Part[];
  /** Gives nothing where the members alone say all that the content model does. */
  content(keyOf: (slot: Slot) => string): Particle | undefined;
}

type SlotOf = (leaf: Leaf) => Slot;

function countIn(term: Term, slotOf: SlotOf): Map<Slot, [min: number, max: number]> {
  if (isLeaf(term)) return new Map([[slotOf(term), [term.min, term.max]]]);
  const totals = new Map<Slot, { min: number; max: number; parts: number }>();
  const isChoice = term.kind === "choice";
  for (const part of term.terms) {
    for (const [slot, [min, max]] of countIn(part, slotOf)) {
      const total = totals.get(slot);
      if (total === undefined) totals.set(slot, { min, max, parts: 1 });
      else if (isChoice)
        totals.set(slot, {
          min: Math.min(min, total.min),
          max: Math.max(max, total.max),
          parts: total.parts + 1,
        });
      else totals.set(slot, { min: min + total.min, max: max + total.max, parts: 1 });
    }
  }
  return new Map(
    [...totals].map(([slot, { min, max, parts }]) => [
      slot,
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
function labelOf(term: Term, slots: Set<Slot>, slotOf: SlotOf): string | undefined {
  if (isLeaf(term) || term.size < slots.size) return undefined;
  if (term.label !== undefined) {
    const held = new Set(leavesOf(term).map(slotOf));
    if (held.size === slots.size && [...held].every((slot) => slots.has(slot))) return term.label;
  }
  return term.terms.map((part) => labelOf(part, slots, slotOf)).find((label) => label !== undefined);
}

export function layOut(content: Term, mixed: boolean): Layout {
  const steps = content.kind === "sequence" && addsNothing(content) ? content.terms : [content];
  const leaves = leavesOf(content);
  // A reader gives an element to the nearest wildcard ahead. That is right only along a plain sequence,
  // so all other wildcards of a type act as one.
  const wildcards = leaves.filter(({ kind }) => kind === "any");
  const direct = new Set(steps);
  const apart =
    !mixed && wildcards.every((leaf) => direct.has(leaf)) && new Set(wildcards).size === wildcards.length;

  const byIdentity = new Map<string, Slot>();
  const byLeaf = new Map<Leaf, Slot>();
  for (const leaf of leaves) {
    const { name, namespace } = declaredName(leaf.node);
    const identity =
      leaf.kind === "any" ? `*${apart ? wildcards.indexOf(leaf) : 0}` : expandedName(namespace, name);
    const slot = byIdentity.get(identity) ?? {
      identity,
      leaves: [],
      position: byIdentity.size,
      min: 0,
      max: 0,
    };
    slot.leaves.push(leaf);
    byIdentity.set(identity, slot);
    byLeaf.set(leaf, slot);
  }
  const slotOf: SlotOf = (leaf) => byLeaf.get(leaf)!;
  for (const [slot, [min, max]] of countIn(content, slotOf)) Object.assign(slot, { min, max });

  const parts = (mixed ? [new Set(byIdentity.values())] : orderSlots(content, slotOf)).map((slots): Part => {
    const isGroup = mixed || slots.size > 1;
    const label = isGroup && !mixed ? labelOf(content, slots, slotOf) : undefined;
    return { slots: [...slots].sort((a, b) => a.position - b.position), isGroup, label };
  });
  const plain =
    steps.length === parts.length &&
    steps.every((step, i) => (parts[i].isGroup ? admitsAnyMix(step) : isLeaf(step)));
  return {
    parts,
    content: (keyOf) => (plain ? undefined : toParticle(content, (leaf) => keyOf(slotOf(leaf)))),
  };
}
