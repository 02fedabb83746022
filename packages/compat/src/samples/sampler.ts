// Small valid values of a model's types.
import type { XmlElement } from "@leeway/core";
import { admits, isRepeated, isRequired, isSimple, objectType, setOwn } from "@leeway/core/internal";
import type { Member, Model, ObjectRef, SimpleRef, TypeRef, Wildcard } from "@leeway/core/internal";
import { isChild, itemOf, objectLayout } from "../layout/layout.js";
import type { Layout } from "../layout/layout.js";
import { countIn, partsOfTerm, sum } from "../layout/term.js";
import type { Slot, Term } from "../layout/term.js";
import { simpleValues, valueOfText } from "./simple.js";

/** No small value could be found. */
export class NoSample extends Error {}

/** How a sample differs from the smallest one. */
export interface Wish {
  /** A slot to have, as often as there are `values`. An undefined value is any valid one. */
  slot?: Slot;
  values?: unknown[];
  /** Slots to have as seldom as the type allows. */
  avoid?: Slot[];
  /** Exactly these child elements. */
  run?: Slot[];
}

export const MAX_ITEMS = 200;
const MAX_SIZE = 5000;
const AVOIDED = 1e9;
export const FOREIGN = "urn:example:extension";

export function foreignElement(wildcard?: Wildcard): XmlElement {
  const namespace = [FOREIGN, ...(wildcard?.only ?? [])].find((each) => admits(wildcard, each)) ?? "";
  return { name: "extension", namespace, attributes: [], children: [] };
}

export function someItems(count: number): undefined[] {
  if (count > MAX_ITEMS) throw new NoSample();
  return new Array(count).fill(undefined);
}

function cheapest<T>(options: T[], cost: (option: T) => number): T {
  if (options.length === 0) throw new NoSample();
  return options.reduce((best, option) => (cost(option) < cost(best) ? option : best));
}

export class Sampler {
  private readonly layouts = new Map<string, Layout>();
  private readonly simple = new Map<SimpleRef, unknown>();
  private knownSizes: Map<string, number> | undefined;
  private extras: ReadonlySet<Slot> = new Set();
  private objectsMade = 0;

  constructor(private readonly model: Model) {}

  layout(id: string): Layout {
    if (!this.layouts.has(id)) this.layouts.set(id, objectLayout(this.model, id));
    return this.layouts.get(id)!;
  }

  /** Within `make`, samples also have these optional slots wherever they can. */
  including<T>(extras: ReadonlySet<Slot>, make: () => T): T {
    this.extras = extras;
    try {
      return make();
    } finally {
      this.extras = new Set();
      this.objectsMade = 0;
    }
  }

  /** The smallest value of a type. Throws `NoSample`. */
  value(ref: TypeRef): unknown {
    if (isSimple(ref)) {
      if (!this.simple.has(ref)) this.simple.set(ref, simpleValues(this.model, ref).next().value);
      if (this.simple.get(ref) === undefined) throw new NoSample();
      return this.simple.get(ref);
    }
    switch (ref.kind) {
      case "object": {
        const id = cheapest(this.concrete(ref), (each) => this.sizes.get(each)!);
        if (this.sizes.get(id)! <= MAX_SIZE) return this.typed(ref, id, this.object(this.layout(id)));
        if (ref.nullable) return null;
        throw new NoSample();
      }
      case "array":
        return this.items(ref.item, ref.minItems ?? 0);
      case "map":
        return {};
      case "anyValue":
        return { type: "string", value: "a" };
      case "xml":
        return foreignElement();
    }
  }

  items(item: TypeRef, count: number): unknown[] {
    return someItems(count).map(() => this.value(item));
  }

  /** The types that a writer can put where `ref` stands. */
  concrete(ref: ObjectRef): string[] {
    return [ref.id, ...(ref.subtypes ?? [])].filter((id) => !objectType(this.model, id).abstract);
  }

  typed(ref: ObjectRef, id: string, object: unknown): unknown {
    return ref.subtypes === undefined ? object : { $type: id, ...(object as object) };
  }

  object(layout: Layout, wish: Wish = {}): unknown {
    const { slot: wanted, values = [undefined], avoid = [] } = wish;
    const want = { slot: wanted, count: wanted === undefined ? 0 : values.length };
    const run = wish.run ?? this.run(layout.term, want, avoid);
    const others = layout.slots.filter(
      (slot) =>
        !run.includes(slot) &&
        ((slot.group === undefined && isRequired(slot.member)) ||
          (!isChild(slot) && (slot === wanted || this.isExtra(slot, avoid)))),
    );
    // Only the extras can lead round in a circle.
    if (this.extras.size > 0 && this.objectsMade++ > MAX_SIZE / 10) throw new NoSample();
    const pending = [...values];
    const object: Record<string, unknown> = {};
    for (const slot of [...others, ...run]) {
      const { member, group } = slot;
      const given = slot === wanted ? pending.shift() : undefined;
      const value = given === undefined ? this.occurrence(slot) : given;
      const { key } = group ?? member;
      if (group === undefined && !isRepeated(member)) {
        setOwn(object, key, value);
      } else {
        if (!Object.hasOwn(object, key)) setOwn(object, key, []);
        (object[key] as unknown[]).push(group === undefined ? value : { [member.key]: value });
      }
    }
    return layout.type === undefined ? (Object.hasOwn(object, "") ? object[""] : []) : object;
  }

  /** A valid value for one occurrence of a slot. */
  occurrence(slot: Slot): unknown {
    const { xml, fixed, wildcard } = slot.member;
    if (xml === "any") return foreignElement(wildcard);
    if (xml === "anyAttribute") {
      const { namespace, name } = foreignElement(wildcard);
      return { [namespace === "" ? name : `{${namespace}}${name}`]: "a" };
    }
    const ref = itemOf(slot);
    return fixed !== undefined && isSimple(ref) ? valueOfText(this.model, ref, fixed) : this.value(ref);
  }

  private isExtra(slot: Slot, avoid: Slot[]): boolean {
    return this.extras.has(slot) && !avoid.includes(slot);
  }

  private run(term: Term, want: { slot?: Slot; count: number }, avoid: Slot[]): Slot[] {
    const room = (part: Term): number => (want.count > 0 ? countIn(part, [want.slot!]).max : 0);
    const run: Slot[] = [];
    const least = Math.max(term.min, "slot" in term && this.isExtra(term.slot, avoid) ? 1 : 0);
    for (let i = 0; i < least || (i < term.max && room(term) > 0); i++) {
      if (i > MAX_ITEMS) throw new NoSample();
      if ("slot" in term) {
        if (term.slot === want.slot) want.count--;
        run.push(term.slot);
      } else if ("sequence" in term) {
        for (const part of term.sequence) run.push(...this.run(part, want, avoid));
      } else {
        const cost = (part: Term): number =>
          this.size(part, avoid) - Math.min(room(part), want.count) * AVOIDED;
        run.push(...this.run(cheapest(term.choice, cost), want, avoid));
      }
    }
    return run;
  }

  /** The fewest elements that a value of each type has. A type that must hold itself stays infinite. */
  private get sizes(): Map<string, number> {
    if (this.knownSizes !== undefined) return this.knownSizes;
    const ids = Object.keys(this.model.types).filter((id) => this.model.types[id].kind === "object");
    const sizes = (this.knownSizes = new Map(ids.map((id) => [id, Infinity])));
    for (let changed = true; changed;) {
      changed = false;
      for (const id of ids) {
        const size = this.size(this.layout(id).term, []);
        changed ||= size < sizes.get(id)!;
        sizes.set(id, size);
      }
    }
    return sizes;
  }

  private size(term: Term, avoid: Slot[]): number {
    if (term.min === 0) return 0;
    if ("slot" in term)
      return term.min * (avoid.includes(term.slot) ? AVOIDED : this.refSize(itemOf(term.slot)));
    const parts = partsOfTerm(term).map((part) => this.size(part, avoid));
    return term.min * ("choice" in term ? Math.min(...parts) : sum(parts));
  }

  private refSize(ref: Member["type"]): number {
    if (ref.kind === "array" && ref.minItems) return 1 + ref.minItems * this.refSize(ref.item);
    if (ref.kind !== "object") return 1;
    const size = Math.min(...this.concrete(ref).map((id) => this.sizes.get(id)!));
    return 1 + (ref.nullable && size > MAX_SIZE ? 0 : size);
  }
}
