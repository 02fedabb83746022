// Small valid values of a model's types.
import type {
  AnyValueRef,
  ArrayRef,
  MapRef,
  Member,
  Model,
  ObjectRef,
  SimpleRef,
  TypeRef,
} from "@leeway/core";
import {
  childrenOf,
  isRepeated,
  isRequired,
  isSimple,
  lineage,
  memoize,
  objectType,
  occursOf,
  refOfType,
  typeEntryOf,
} from "@leeway/core/internal";
import { flattenObject, isChild, isWildcard, itemCounts, itemOf } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import { countIn, sum } from "../content/particles.js";
import type { Counts, FieldLeaf, FieldParticle, FlatField } from "../content/particles.js";
import { simpleValues, valueOfText } from "./simple.js";
import { admittedNamespace, foreignElement, wildcardItem } from "./wildcards.js";

/** No small value could be found. */
export class NoSample extends Error {}

/** How a sample differs from the smallest one. */
export interface SampleOptions {
  /** A field to include, once for each of `values`. An undefined value stands for any valid one. */
  field?: FlatField;
  values?: unknown[];
  /** Fields to include as rarely as the type allows. */
  avoid?: FlatField[];
  /** Exactly these child elements. */
  run?: FlatField[];
}

const MAX_ITEMS = 200;
const MAX_SIZE = 5000;
const AVOIDED = 1e9;

export function someItems(count: number): undefined[] {
  if (count > MAX_ITEMS) throw new NoSample();
  return new Array(count).fill(undefined);
}

/** Builds the smallest values. A subclass can build others by overriding `choose` and `count`. */
export class Sampler {
  readonly flatType = memoize((id: string) => flattenObject(this.model, id));
  private readonly firstValue = memoize((ref: SimpleRef) => simpleValues(this.model, ref).next());
  private knownSizes: Map<string, number> | undefined;
  private extras: ReadonlySet<FlatField> = new Set();
  private objectsMade = 0;

  constructor(protected readonly model: Model) {}

  /** While `make` runs, samples also include these optional fields wherever they can. */
  including<T>(extras: ReadonlySet<FlatField>, make: () => T): T {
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
      const { done, value } = this.firstValue(ref);
      if (done) throw new NoSample();
      return value;
    }
    switch (ref.kind) {
      case "object": {
        const id = this.choose(this.concrete(ref), (each) => this.sizes.get(each)!);
        if (this.sizes.get(id)! <= MAX_SIZE) return this.instance(ref, id);
        if (ref.nullable) return null;
        throw new NoSample();
      }
      case "array":
        return this.items(ref, this.count(itemCounts(ref)));
      case "map":
        return this.entries(ref, this.count({ min: 0, max: Infinity }));
      case "anyValue":
        return { type: "string", value: "a" };
      case "xml":
        return foreignElement();
      case "json":
        return { a: [1] };
    }
  }

  /** Where each type of item has an element name, the items are of types that have one. */
  items({ item, itemNames }: ArrayRef, count: number): unknown[] {
    return someItems(count).map(() => {
      if (itemNames === undefined) return this.value(item);
      const named = Object.keys(itemNames);
      const ids =
        item.kind === "object"
          ? this.concrete(item).filter((id) => lineage(this.model, id).some((each) => named.includes(each)))
          : named;
      return this.instance(
        item as ObjectRef | AnyValueRef,
        this.choose(ids, (id) => this.sizes.get(id) ?? 0),
      );
    });
  }

  entries({ key, value }: MapRef, count: number): unknown {
    return Object.fromEntries(someItems(count).map(() => [String(this.value(key)), this.value(value)]));
  }

  /** A value of any type. An array or a map has at least one item. */
  nonEmpty(ref: TypeRef): unknown {
    if (ref.kind === "array") return this.items(ref, ref.minItems || 1);
    return ref.kind === "map" ? this.entries(ref, 1) : this.value(ref);
  }

  /** The types that a writer can put where `ref` stands. */
  concrete(ref: ObjectRef): string[] {
    return [ref.id, ...(ref.subtypes ?? [])].filter((id) => !objectType(this.model, id).abstract);
  }

  typed(ref: ObjectRef, id: string, object: unknown): unknown {
    if (ref.subtypes === undefined) return object;
    const [key, value] = typeEntryOf(this.model, id);
    return { [key]: value, ...(object as object) };
  }

  /** The smallest value of one of the types that `ref` allows. */
  instance(ref: ObjectRef | AnyValueRef, id: string): unknown {
    if (ref.kind === "anyValue") return { type: id, value: this.value(refOfType(this.model, ref, id)!) };
    return this.typed(ref, id, this.object(this.flatType(id)));
  }

  object(flatType: FlatType, options: SampleOptions = {}): unknown {
    const { field: wanted, values = [undefined], avoid = [] } = options;
    const want = { field: wanted, count: wanted === undefined ? 0 : values.length };
    const run = options.run ?? this.run(flatType.content, want, avoid);
    const others = flatType.fields.filter(
      (field) =>
        !run.includes(field) &&
        ((field.group === undefined && isRequired(field.member)) ||
          (!isChild(field) &&
            (field === wanted || this.isExtra(field, avoid) || this.count({ min: 0, max: 1 }) > 0))),
    );
    // Only the extra fields can cause endless recursion.
    if (this.extras.size > 0 && this.objectsMade++ > MAX_SIZE / 10) throw new NoSample();
    const pending = [...values];
    const members = new Map<string, unknown>();
    for (const field of [...others, ...run]) {
      const { member, group } = field;
      const given = field === wanted ? pending.shift() : undefined;
      const value = given === undefined ? this.occurrence(field) : given;
      const { key } = group ?? member;
      if (group === undefined && !isRepeated(member)) {
        members.set(key, value);
      } else {
        if (!members.has(key)) members.set(key, []);
        (members.get(key) as unknown[]).push(group === undefined ? value : { [member.key]: value });
      }
    }
    return flatType.type === undefined
      ? members.has("")
        ? members.get("")
        : []
      : Object.fromEntries(members);
  }

  /** A valid value for one occurrence of a field. */
  occurrence(field: FlatField): unknown {
    const { fixed, wildcard } = field.member;
    if (isWildcard(field.member)) return wildcardItem(field.member, admittedNamespace(wildcard));
    const ref = itemOf(field);
    return fixed !== undefined && isSimple(ref) ? valueOfText(this.model, ref, fixed) : this.value(ref);
  }

  /** Selects a subtype, or a branch of a choice. */
  protected choose<T>(options: T[], cost: (option: T) => number): T {
    if (options.length === 0) throw new NoSample();
    return options.reduce((best, option) => (cost(option) < cost(best) ? option : best));
  }

  /** Selects how often something occurs. */
  protected count({ min }: Counts): number {
    return min;
  }

  private isExtra(field: FlatField, avoid: FlatField[]): boolean {
    return this.extras.has(field) && !avoid.includes(field);
  }

  private run(
    particle: FieldParticle,
    want: { field?: FlatField; count: number },
    avoid: FlatField[],
  ): FlatField[] {
    const room = (part: FieldParticle): number => (want.count > 0 ? countIn(part, [want.field!]).max : 0);
    const run: FlatField[] = [];
    const counts = occursOf(particle);
    const least = Math.max(
      this.count(counts),
      "field" in particle && this.isExtra(particle.field, avoid) ? 1 : 0,
    );
    for (let i = 0; i < least || (i < counts.max && room(particle) > 0); i++) {
      if (i > MAX_ITEMS) throw new NoSample();
      if ("field" in particle) {
        if (particle.field === want.field) want.count--;
        run.push(particle.field);
      } else if ("sequence" in particle) {
        for (const part of particle.sequence) run.push(...this.run(part, want, avoid));
      } else {
        const cost = (part: FieldParticle): number =>
          this.size(part, avoid) - Math.min(room(part), want.count) * AVOIDED;
        run.push(...this.run(this.choose(particle.choice, cost), want, avoid));
      }
    }
    return run;
  }

  /** The fewest elements that a value of each type has. A type that must hold itself stays infinite. */
  private get sizes(): Map<string, number> {
    if (this.knownSizes !== undefined) return this.knownSizes;
    const ids = Object.keys(this.model.types).filter((id) => this.model.types[id].kind === "object");
    const sizes = new Map(ids.map((id) => [id, Infinity]));
    this.knownSizes = sizes;
    for (let changed = true; changed;) {
      changed = false;
      for (const id of ids) {
        const size = this.size(this.flatType(id).content, []);
        changed ||= size < sizes.get(id)!;
        sizes.set(id, size);
      }
    }
    return sizes;
  }

  private size(particle: FieldParticle, avoid: FlatField[]): number {
    const { min } = occursOf(particle);
    if (min === 0) return 0;
    if ("field" in particle)
      return min * (avoid.includes(particle.field) ? AVOIDED : this.refSize(itemOf(particle.field)));
    const parts = childrenOf<FieldLeaf>(particle).map((part) => this.size(part, avoid));
    return min * ("choice" in particle ? Math.min(...parts) : sum(parts));
  }

  private refSize(ref: Member["type"]): number {
    if (ref.kind === "array" && ref.minItems) return 1 + ref.minItems * this.refSize(ref.item);
    if (ref.kind !== "object") return 1;
    const size = Math.min(...this.concrete(ref).map((id) => this.sizes.get(id)!));
    return 1 + (ref.nullable && size > MAX_SIZE ? 0 : size);
  }
}
