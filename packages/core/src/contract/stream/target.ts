import { definitionError } from "../../errors/issues.js";
import { quote, quoteAll } from "../../errors/wording.js";
import type { ArrayRef, Member, Model, NamedType, Root, TypeRef } from "../../model/model.js";
import { isRepeated, lineage, objectType } from "../../model/queries.js";
import type { Definition } from "../../runtime/hooks.js";

/** A member, with the id of the type that has it. */
export interface Step {
  owner: string;
  key: string;
}

export interface Records {
  root: Root;
  array: ArrayRef;
  /** From the root to the array; none, for a root that is one. */
  steps: Step[];
}

/** How far below the root an error looks for arrays to suggest. */
const SUGGESTED_DEPTH = 3;

/** The repeated member that a stream is read by. In XML, the document's root says whose member it is. */
export class Target {
  records: Records | undefined;

  constructor(
    private readonly definition: Definition,
    private readonly key: string | undefined,
  ) {}

  /** The path of the array. */
  get path(): string[] {
    return this.records?.steps.map(({ key }) => key) ?? [];
  }

  choose(root: Root): Records {
    const { key } = this;
    const { type } = root;
    const found =
      key === undefined ? type.kind === "array" && { array: type, steps: [] } : this.find(type, key);
    if (found) return (this.records = { root, ...found });
    const has =
      type.kind === "array"
        ? "it is itself an array, so give no key"
        : `it has ${quoteAll(this.keysOf(type, SUGGESTED_DEPTH)) || "none"}`;
    throw definitionError([`${root.name} has no repeated member ${quote(String(key))} to read by; ${has}`]);
  }

  private elementsOf(type: TypeRef): Member[] {
    const members = type.kind === "object" ? objectType(this.definition.model, type.id).members : [];
    return members.filter(({ xml, fixed }) => xml === "element" && fixed === undefined);
  }

  /** A key may itself hold a dot, so the members say where to split. */
  private find(type: TypeRef, path: string): Omit<Records, "root"> | undefined {
    for (const { key, type: inner } of this.elementsOf(type)) {
      const step = { owner: (type as { id: string }).id, key };
      if (key === path && inner.kind === "array") return { array: inner, steps: [step] };
      const below = path.startsWith(`${key}.`) ? this.find(inner, path.slice(key.length + 1)) : undefined;
      if (below !== undefined) return { array: below.array, steps: [step, ...below.steps] };
    }
    return undefined;
  }

  private keysOf(type: TypeRef, depth: number): string[] {
    const members = depth === 0 ? [] : this.elementsOf(type);
    const own = members.filter((member) => member.type.kind === "array").map(({ key }) => key);
    return [
      ...own,
      ...members.flatMap(({ key, type: inner }) =>
        this.keysOf(inner, depth - 1).map((rest) => `${key}.${rest}`),
      ),
    ];
  }

  /** The contract of what is left when the records are taken out. Checks that would miss them cannot be made. */
  envelope(): Definition {
    const { model, hooks } = this.definition;
    if (this.records === undefined) return this.definition;
    const { root, array, steps } = this.records;
    const emptied: ArrayRef = { ...array, minItems: undefined, maxItems: undefined };
    const relax = (type: NamedType, id: string): NamedType =>
      steps.reduce((relaxed, step) => {
        if (relaxed.kind !== "object" || !lineage(model, id).includes(step.owner)) return relaxed;
        const isLast = step === steps.at(-1);
        const members = relaxed.members.map((member) => {
          if (member.key !== step.key) return member;
          // A copy of a type has none of its hooks.
          return isLast
            ? { ...member, type: emptied, optional: member.optional || isRepeated(member) }
            : { ...member, type: { ...member.type } };
        });
        return { ...relaxed, members, content: isLast ? undefined : relaxed.content };
      }, type);
    const types = Object.fromEntries(Object.entries(model.types).map(([id, type]) => [id, relax(type, id)]));
    const envelope: Model = {
      ...model,
      types,
      roots: [{ ...root, type: steps.length === 0 ? emptied : { ...root.type } }],
    };
    return { model: envelope, hooks };
  }
}
