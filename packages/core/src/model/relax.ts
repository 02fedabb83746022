import type { Remedy } from "../errors/remedy.js";
import { quote, quoteAll } from "../errors/wording.js";
import { childrenOf } from "../scalars/particle.js";
import type { Particle } from "../scalars/particle.js";
import type { ArrayRef, Member, Model, TypeRef } from "./model.js";
import { isRepeated, isSimple, lineage, objectType } from "./queries.js";
import { withoutUndefined } from "./records.js";
import type { WireMember } from "./wire-member.js";

export interface Relaxation {
  /** The member may be absent. A repeated member may have no items. */
  optional?: boolean;
  /** The member, or each item of a repeated element, may be null. */
  nullable?: boolean;
}

export type CopyListener = (original: TypeRef, copy: TypeRef) => void;

/** The override that would accept a document which lacks a member, or has null for it. */
export function relaxRemedies(
  member: Pick<WireMember, "owner" | "key"> | undefined,
  what: keyof Relaxation,
): Remedy[] {
  if (member?.owner === undefined) return [];
  const members = { [`${member.owner}.${member.key}`]: { [what]: true } };
  return [{ kind: "override", overrides: { members }, purpose: "accept it" }];
}

/** Replaces, in `model.types`, the type that `"Type.Member"` names and those derived from it. Returns the mistakes. */
export function relaxMember(
  model: Model,
  name: string,
  relaxation: Relaxation,
  onCopy: CopyListener,
): string[] {
  const objects = Object.keys(model.types).filter((id) => model.types[id].kind === "object");
  // Both parts may hold dots, so the types say where to split.
  const byId = objects.filter((id) => name.startsWith(`${id}.`));
  const owners = byId.length > 0 ? byId : objects.filter((id) => name.startsWith(`${model.types[id].name}.`));
  if (owners.length === 0) {
    return [`${quote(name)} must be "Type.Member"; the types of ${model.name} are ${quoteAll(objects)}`];
  }
  const found = owners.flatMap((id) => {
    const { members, name: typeName } = objectType(model, id);
    const wanted = name.slice((byId.length > 0 ? id : typeName).length + 1);
    const member = members.find(({ key }) => key === wanted) ?? members.find((each) => each.name === wanted);
    return member === undefined ? [] : [{ id, member }];
  });
  if (found.length === 0) {
    const keys = objectType(model, owners[0]).members.map(({ key }) => key);
    return [`${quote(name)} is not a member; ${owners[0]} has ${quoteAll(keys)}`];
  }
  if (relaxation.optional === false || relaxation.nullable === false) {
    return [
      `${name}: an override can only make a member optional or nullable; remove the option that is false`,
    ];
  }
  for (const { id, member } of found) {
    const isElement = member.xml === "element";
    if (
      relaxation.nullable &&
      !isElement &&
      !(isSimple(member.type) && (member.optional || relaxation.optional))
    ) {
      return [`${name}: in XML, only an element can be null; make this member optional too`];
    }
    for (const other of objects.filter((each) => lineage(model, each).includes(id))) {
      const type = objectType(model, other);
      const members = type.members.map((each) =>
        each.key === member.key ? relax(each, relaxation, onCopy) : each,
      );
      const content =
        type.content && relaxation.optional ? withOptional(type.content, member.key) : type.content;
      model.types[other] = withoutUndefined({ ...type, members, content });
    }
  }
  return [];
}

function relax(member: Member, { optional, nullable }: Relaxation, onCopy: CopyListener): Member {
  const copy = <Ref extends TypeRef>(ref: Ref, changes: Partial<Ref>): Ref => {
    const changed = withoutUndefined({ ...ref, ...changes });
    onCopy(ref, changed);
    return changed;
  };
  if (isRepeated(member)) {
    const { item, minItems } = member.type;
    const changes = {
      item: nullable ? copy(item, { nullable }) : item,
      minItems: optional ? undefined : minItems,
    };
    return { ...member, type: copy<ArrayRef>(member.type, changes) };
  }
  const type = nullable ? copy(member.type, { nullable }) : member.type;
  return optional && member.default === undefined ? { ...member, type, optional } : { ...member, type };
}

function withOptional(particle: Particle, key: string): Particle {
  if ("key" in particle) return particle.key === key ? { ...particle, min: 0 } : particle;
  const parts = childrenOf<{ key: string }>(particle).map((part) => withOptional(part, key));
  return "choice" in particle ? { ...particle, choice: parts } : { ...particle, sequence: parts };
}
