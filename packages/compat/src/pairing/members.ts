import { admits, choiceOf, dataContractMembers, foldCase, jsonNames } from "@leeway/core/internal";
import type { Member, Model } from "@leeway/core/internal";
import type { Layout } from "../layout/layout.js";
import { match } from "./match.js";
import { isDataContract, isXml, movedTo } from "./pair.js";
import type { Exchange, ObjectPair, Placed, Wire } from "./pair.js";

function place(model: Model, { id, type, slots }: Layout, { format }: Exchange): Placed[] {
  const dataContract = isDataContract(format);
  const keys = isXml(format) ? undefined : jsonNames(type!, dataContract);
  const elements = format === "datacontract-xml" ? dataContractMembers(model, id!) : [];
  return slots.map((slot) => {
    const { member, group } = slot;
    const { key } = member;
    let wire = { kind: member.xml, name: member.name, namespace: member.namespace } as Wire;
    if (keys !== undefined) {
      const name = (group === undefined ? keys : jsonNames(choiceOf(model, group), dataContract)).get(key)!;
      wire = { kind: "key", name, namespace: "", within: group && keys.get(group.key) };
    } else if (dataContract && group === undefined && !isWildcard(member)) {
      const { name, namespace } = elements.find((each) => each.key === key)!;
      wire = { kind: "element", name, namespace };
    }
    return { ...slot, slot, wire };
  });
}

export function isWildcard({ xml }: Member): boolean {
  return xml === "any" || xml === "anyAttribute";
}

function isNamed({ xml }: Member): boolean {
  return xml === "element" || xml === "attribute";
}

/** The same member in both versions. The format has no say in this, so all formats tell one story. */
function partnersOf(writer: Placed[], reader: Placed[], exchange: Exchange): Map<Placed, Placed> {
  const renamedIn = (others: Placed[], { key, name }: Member): boolean =>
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
    tests.map((test) => (a: Placed, b: Placed) => test(a.member, b.member)),
  );
}

/** Finds a member as the readers of core do. */
function landing(
  { wire }: Placed,
  partner: Placed | undefined,
  reader: Placed[],
  exchange: Exchange,
): Placed | undefined {
  const alike = reader.filter((each) => each.wire.kind === wire.kind && each.wire.within === wire.within);
  const namesOf = (each: Placed): string[] => [each.wire.name, ...(each.member.aliases ?? [])];
  if (wire.kind === "text") return alike[0];
  if (wire.kind === "any" || wire.kind === "anyAttribute") return partner ?? alike[0];
  const named = alike.filter((each) => namesOf(each).includes(wire.name));
  if (wire.kind === "key") {
    const folded = alike.filter((each) => namesOf(each).map(foldCase).includes(foldCase(wire.name)));
    return named.at(-1) ?? (folded.length === 1 ? folded[0] : undefined);
  }
  const namespace = movedTo(exchange, wire.namespace);
  const wildcard = wire.kind === "element" ? "any" : "anyAttribute";
  return (
    named.find((each) => each === partner) ??
    named.find((each) => each.wire.namespace === namespace) ??
    reader.find(({ member }) => member.xml === wildcard && admits(member.wildcard, namespace))
  );
}

export function pairMembers(
  layouts: Omit<ObjectPair, "members">,
  ownerPath: string[],
  exchange: Exchange,
): ObjectPair {
  const object: ObjectPair = { ...layouts, members: [] };
  const written = place(exchange.writer.model, layouts.writer, exchange);
  const read = place(exchange.reader.model, layouts.reader, exchange);
  const partners = partnersOf(written, read, exchange);
  for (const writer of written) {
    const reader = partners.get(writer);
    const landsIn = landing(writer, reader, read, exchange)?.slot;
    object.members.push({ object, ownerPath, writer, reader, landsIn });
  }
  const taken = new Set(partners.values());
  for (const reader of read) if (!taken.has(reader)) object.members.push({ object, ownerPath, reader });
  return object;
}
