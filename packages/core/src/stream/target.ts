import type { Definition } from "../binding/hooks.js";
import type { ArrayRef, Model, NamedType, Root } from "../model/model.js";
import { isRepeated, lineage, objectType } from "../model/queries.js";
import { definitionError } from "../report/errors.js";
import { quote, quoteAll } from "../report/wording.js";

export interface Records {
  root: Root;
  array: ArrayRef;
  /** The root's type and the member's key; neither, for a root that is an array. */
  owner: string | undefined;
  key: string | undefined;
}

/** The repeated member that a stream is read by. In XML, the document's root says whose member it is. */
export class Target {
  records: Records | undefined;

  constructor(
    private readonly definition: Definition,
    private readonly key: string | undefined,
  ) {}

  choose(root: Root): Records {
    const { key, definition } = this;
    const { type } = root;
    if (key === undefined && type.kind === "array")
      return (this.records = { root, array: type, owner: undefined, key });
    const members = type.kind === "object" ? objectType(definition.model, type.id).members : [];
    const repeated = members.filter(
      (member) => member.type.kind === "array" && member.xml === "element" && member.fixed === undefined,
    );
    const member = repeated.find((each) => each.key === key);
    if (type.kind === "object" && member !== undefined) {
      return (this.records = { root, array: member.type as ArrayRef, owner: type.id, key });
    }
    const keys = repeated.map((each) => each.key);
    const has =
      type.kind === "array" ? "it is itself an array, so give no key" : `it has ${quoteAll(keys) || "none"}`;
    throw definitionError([`${root.name} has no repeated member ${quote(String(key))} to read by; ${has}`]);
  }

  /** The contract of what is left when the records are taken out. Checks of the whole array cannot be made. */
  envelope(): Definition {
    const { model, hooks } = this.definition;
    if (this.records === undefined) return this.definition;
    const { root, array, owner, key } = this.records;
    const emptied: ArrayRef = { ...array, minItems: undefined, maxItems: undefined };
    const relax = (id: string, type: NamedType): NamedType => {
      if (type.kind !== "object" || owner === undefined || !lineage(model, id).includes(owner)) return type;
      const members = type.members.map((member) =>
        member.key === key
          ? { ...member, type: emptied, optional: member.optional || isRepeated(member) }
          : member,
      );
      return { ...type, members, content: undefined };
    };
    const types = Object.fromEntries(Object.entries(model.types).map(([id, type]) => [id, relax(id, type)]));
    const envelope: Model = {
      ...model,
      types,
      roots: [{ ...root, type: owner === undefined ? emptied : { ...root.type } }],
    };
    return { model: envelope, hooks };
  }
}
