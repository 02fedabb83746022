import type { ArrayRef, Member, ObjectRef } from "@leeway/core";
import { KeyTable, admits, keysUnder, memoize } from "@leeway/core/internal";
import { isWildcard } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import type { FlatField } from "../content/particles.js";
import type { Version } from "../version.js";
import { movedTo } from "./exchange.js";
import type { Exchange } from "./exchange.js";
import { areLikeTypes } from "./like-types.js";
import { match } from "./match.js";
import type { ObjectPair, WireField } from "./pair.js";
import { probableRenames } from "./renames.js";

export function wireFields(version: Version, { id, fields }: FlatType, { format }: Exchange): WireField[] {
  const membersOf = memoize((owner: string) => {
    const members = format.members(version.model, owner);
    const names = keysUnder(version.keysIn(format), members);
    return members.map((placed, i) => ({ placed, name: names[i] }));
  });
  const nameIn = (owner: string | undefined, member: Member): Pick<WireField, "wire" | "placed"> => {
    if (owner === undefined)
      return { wire: { kind: member.xml, name: member.name, namespace: member.namespace } };
    const { placed, name } = membersOf(owner).find((each) => each.placed.key === member.key)!;
    return { wire: { kind: placed.kind, name, namespace: placed.namespace }, placed };
  };
  return fields.map((field) => {
    const { member, group } = field;
    if (group === undefined) return { ...field, field, ...nameIn(id, member) };
    const { wire, placed } = nameIn(((group.type as ArrayRef).item as ObjectRef).id, member);
    if (wire.kind === "key") wire.within = nameIn(id, group).wire.name;
    return { ...field, field, wire, placed };
  });
}

function isNamed({ xml }: Member): boolean {
  return xml === "element" || xml === "attribute";
}

/**
 * Finds the same member in both versions. This ignores the format, so that all formats report the same pairs.
 */
function partnersOf(writer: WireField[], reader: WireField[], exchange: Exchange): Map<WireField, WireField> {
  const renamedIn = (others: WireField[], { key, name }: Member): boolean =>
    others.some(({ member }) => member.key === key && member.name !== name && isNamed(member));
  const sameName = (a: Member, b: Member): boolean =>
    a.name === b.name && isNamed(a) && isNamed(b) && !renamedIn(reader, a) && !renamedIn(writer, b);
  const sameSpace = (a: Member, b: Member): boolean => movedTo(exchange, a.namespace) === b.namespace;
  const tests: ((a: Member, b: Member) => boolean | undefined)[] = [
    (a, b) => a.key === b.key && a.name === b.name && a.xml === b.xml && sameSpace(a, b),
    (a, b) => a.xml === b.xml && sameName(a, b) && sameSpace(a, b),
    (a, b) => a.xml === b.xml && sameName(a, b),
    (a, b) => a.key === b.key && (a.xml === b.xml || !(isWildcard(a) || isWildcard(b))),
    (a, b) => a.aliases?.includes(b.name) || b.aliases?.includes(a.name),
    (a, b) => a.xml === b.xml && !isNamed(a),
    sameName,
  ];
  return match(
    writer,
    reader,
    tests.map((test) => (a: WireField, b: WireField) => test(a.member, b.member)),
  );
}

function renamesOf(
  written: WireField[],
  read: WireField[],
  partners: Map<WireField, WireField>,
  { writer, reader, forward }: Exchange,
): Map<WireField, WireField> {
  const [older, newer] = forward ? [reader.model, writer.model] : [writer.model, reader.model];
  const likeTypes = (exactly: boolean) => (a: WireField, b: WireField) =>
    areLikeTypes({ model: older, type: a.member.type }, { model: newer, type: b.member.type }, exactly);
  const named = (fields: WireField[]): WireField[] => fields.filter(({ member }) => isNamed(member));
  return probableRenames(named(written), named(read), partners, forward, {
    nameOf: ({ member }) => member.name,
    isAlike: likeTypes(false),
    isTwin: likeTypes(true),
  });
}

/** The reader's member that receives a written one. */
function destinationOf(
  { wire }: WireField,
  partner: WireField | undefined,
  reader: WireField[],
  exchange: Exchange,
): WireField | undefined {
  const alike = reader.filter((each) => each.wire.kind === wire.kind && each.wire.within === wire.within);
  const namesOf = (each: WireField): string[] => [each.wire.name, ...(each.member.aliases ?? [])];
  if (wire.kind === "text") return alike[0];
  if (wire.kind === "any" || wire.kind === "anyAttribute") return partner ?? alike[0];
  const named = alike.filter((each) => namesOf(each).includes(wire.name));
  if (wire.kind === "key") {
    const { format } = exchange;
    const own = alike.find((each) => each.wire.name === wire.name);
    if (own !== undefined || !format.traits.ignoresCase || exchange.reader.model.exactJson)
      return own ?? named.at(-1);
    const members = alike.map(({ placed }) => placed!);
    return new KeyTable(members, alike, exchange.reader.keysIn(format)).find(wire.name);
  }
  const namespace = movedTo(exchange, wire.namespace);
  const wildcard = wire.kind === "element" ? "any" : "anyAttribute";
  return (
    named.find((each) => each === partner) ??
    named.find((each) => each.wire.namespace === namespace) ??
    reader.find(({ member }) => member.xml === wildcard && admits(member.wildcard, namespace))
  );
}

/** Pairs the members of two types. `tagField` gets no partner, because the other version has it as a union's tag. */
export function pairMembers(
  flatTypes: Omit<ObjectPair, "members">,
  ownerPath: string[],
  exchange: Exchange,
  tagField?: FlatField,
): ObjectPair {
  const object: ObjectPair = { ...flatTypes, members: [] };
  const isNotTag = ({ field }: WireField): boolean => field !== tagField;
  const written = wireFields(exchange.writer, flatTypes.writer, exchange).filter(isNotTag);
  const read = wireFields(exchange.reader, flatTypes.reader, exchange).filter(isNotTag);
  const partners = partnersOf(written, read, exchange);
  const renames = flatTypes.asBase
    ? new Map<WireField, WireField>()
    : renamesOf(written, read, partners, exchange);
  for (const writer of written) {
    const reader = partners.get(writer);
    const readInto = destinationOf(writer, reader, read, exchange)?.field;
    object.members.push({ object, ownerPath, writer, reader, readInto, lookalike: renames.get(writer) });
  }
  const taken = new Set(partners.values());
  for (const reader of read) if (!taken.has(reader)) object.members.push({ object, ownerPath, reader });
  return object;
}
