import { definitionError } from "../../errors/issues.js";
import { quote, quoteAll } from "../../errors/wording.js";
import type { ReadSettings } from "../../formats/format.js";
import type { RecordPath, RecordStep, StreamTarget } from "../../formats/splitter.js";
import type { ArrayRef, Member, Model, ObjectType, Root, TypeRef } from "../../model/model.js";
import { isRepeated, objectType } from "../../model/queries.js";
import type { Definition } from "../../runtime/definition.js";
import { takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";

/** How far below the root an error looks for arrays to suggest. */
const SUGGESTED_DEPTH = 3;

/** The array that `readEach` was asked for. In XML, the document's root decides which type it is looked up in. */
export class Target implements StreamTarget {
  /** Set once the root is known. */
  chosen: (RecordPath & { root: Root }) | undefined;
  private readonly model: Model;

  constructor(
    private readonly definition: Definition,
    readonly settings: ReadSettings,
    private readonly key: string | undefined,
  ) {
    this.model = definition.model;
    if (settings.roots.length === 1) this.pathBelow(settings.roots[0]);
  }

  /** The path of the array in the value. */
  get path(): string[] {
    return this.chosen?.steps.map(({ key }) => key) ?? [];
  }

  pathBelow(root: Root): RecordPath | undefined {
    const { key } = this;
    const { type } = root;
    const found =
      key === undefined ? type.kind === "array" && { array: type, steps: [] } : this.find([type], key);
    if (!found) {
      const keys = quoteAll(this.arrayKeys(type, SUGGESTED_DEPTH)) || "none";
      const advice =
        type.kind === "array" ? "the root itself is an array, so leave the key out" : `it has ${keys}`;
      throw definitionError([
        `${root.name} has no repeated member ${quote(String(key))} to stream; ${advice}`,
      ]);
    }
    this.chosen = { ...found, root };
    return this.isSameInSubtypes(found) ? found : undefined;
  }

  /** The definition for what is left when the records are taken out. It lacks the checks that would miss them. */
  envelope(): Definition {
    if (this.chosen === undefined) return this.definition;
    const { root, steps } = this.chosen;
    // A hook belongs to one object of the model, so a copy of a type has none.
    const relax = (ref: TypeRef): TypeRef =>
      ref.kind === "array" ? { ...ref, minItems: undefined, maxItems: undefined } : { ...ref };
    const types = { ...this.model.types };
    for (const step of steps) {
      const isLast = step === steps.at(-1);
      for (const id of step.owners) {
        const type = types[id] as ObjectType;
        const members = type.members.map((member) =>
          member.key === step.key
            ? {
                ...member,
                type: relax(member.type),
                optional: member.optional || isRepeated(member),
                refusesNull: !takesNullAsAbsent(member),
              }
            : member,
        );
        types[id] = { ...type, members, content: isLast ? undefined : type.content };
      }
    }
    return {
      ...this.definition,
      model: { ...this.model, types, roots: [{ ...root, type: relax(root.type) }] },
    };
  }

  private elementsOf(id: string): Member[] {
    return objectType(this.model, id).members.filter(
      ({ xml, fixed }) => xml === "element" && fixed === undefined,
    );
  }

  private typesOfMember({ key, owners }: RecordStep): TypeRef[] {
    return owners.flatMap((id) => this.elementsOf(id).find((member) => member.key === key)?.type ?? []);
  }

  /** `refs` are the types that the object may have. A key may itself hold a dot, so the members say where to split. */
  private find(refs: TypeRef[], path: string): RecordPath | undefined {
    if (refs[0].kind !== "object") return undefined;
    const owners = [
      ...new Set(refs.flatMap((ref) => (ref.kind === "object" ? [ref.id, ...(ref.subtypes ?? [])] : []))),
    ];
    for (const { key, type } of this.elementsOf(owners[0])) {
      const step = { key, owners };
      if (key === path && type.kind === "array") return { array: type, steps: [step] };
      const below = path.startsWith(`${key}.`)
        ? this.find(this.typesOfMember(step), path.slice(key.length + 1))
        : undefined;
      if (below !== undefined) return { array: below.array, steps: [step, ...below.steps] };
    }
    return undefined;
  }

  /** Whether the records are read alike, whichever subtypes the objects around them turn out to have. */
  private isSameInSubtypes({ array, steps }: RecordPath): boolean {
    const { steps: hooks } = this.definition.hooks;
    const outline = (ref: ArrayRef): string => JSON.stringify({ ...ref, minItems: 0, maxItems: 0 });
    return steps.every((step) =>
      this.typesOfMember(step).every((ref) =>
        step === steps.at(-1)
          ? ref.kind === "array" &&
            outline(ref) === outline(array) &&
            hooks.get(ref.item) === hooks.get(array.item)
          : ref.kind === "object",
      ),
    );
  }

  private arrayKeys(type: TypeRef, depth: number): string[] {
    const members = depth > 0 && type.kind === "object" ? this.elementsOf(type.id) : [];
    const own = members.filter((member) => member.type.kind === "array").map(({ key }) => key);
    const below = members.flatMap(({ key, type: inner }) =>
      this.arrayKeys(inner, depth - 1).map((rest) => `${key}.${rest}`),
    );
    return [...own, ...below];
  }
}
