import type { Path } from "../../errors/issues.js";
import { quote } from "../../errors/wording.js";
import type { ArrayRef, Member, Model, ObjectRef, TypeRef } from "../../model/model.js";
import {
  admits,
  choiceOf,
  isRepeated,
  isRequired,
  lineage,
  objectType,
  tagKeyOf,
  typeEntryOf,
  typeIdIn,
} from "../../model/queries.js";
import { getOwn } from "../../model/records.js";
import { isSameValue, loadValue } from "../../model/stored-value.js";
import type { Context } from "../../runtime/context.js";
import { defaultOf, hasDefault } from "../../runtime/definition.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { annotationOf } from "../../runtime/unknown/annotated.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import {
  inPlaceOfAbsent,
  inPlaceOfNull,
  takesNullAsAbsent,
  wasAbsent,
  wasNull,
} from "../../runtime/unknown/stand-ins.js";
import { attach, keepChild, standsFor, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { XmlElement } from "../../runtime/xml-element.js";
import { splitExpandedName } from "../../scalars/xml-names.js";
import type { Converter } from "./convert.js";
import { ABSENT, leaveOut, noteChange } from "./enums.js";

/** One attribute, text or element of a value, whichever member or group holds it. */
interface Part {
  member: Member;
  type: TypeRef;
  value: unknown;
  kept: UnknownData | undefined;
  steps: Path;
}

/** Where a part can go: a member, or an option of a group. */
interface Destination {
  member: Member;
  group?: Member;
}

/** Reports unknown members as left out. If the newer contract lacks them, a strict older reader would refuse them. */
export function noteKept(kept: UnknownData | undefined, context: ReadContext): void {
  if (kept === undefined) return;
  for (const { name } of [...(kept.attributes ?? []), ...(kept.members ?? [])]) {
    noteChange(context, name, `the unknown member ${quote(name)} is not in the older version`, "left out");
  }
}

/** Whether a type is free-form JSON, or an array of it. */
export function holdsJson(ref: TypeRef): boolean {
  return ref.kind === "json" || (ref.kind === "array" && holdsJson(ref.item));
}

/** The part of a free-form value's unknown data that holds the digits of its numbers. */
export function digitsOf({ spelling, children, items }: UnknownData): UnknownData {
  return { spelling, children, items };
}

function* partsOfObject(
  converter: Converter,
  object: Record<string, unknown>,
  members: Member[],
  steps: Path,
): Generator<Part> {
  const children = unknownDataOf(object)?.children;
  for (const member of members) {
    const { key, type } = member;
    const value = getOwn(object, key);
    const kept = children?.get(key);
    if (value === undefined && !wasNull(value, kept)) continue;
    if (!isRepeated(member) || holdsJson(type) || value === null || wasNull(value, kept)) {
      yield { member, type, value, kept, steps: [...steps, key] };
      continue;
    }
    const items = converter.encode(value, type) as unknown[];
    const keptItems = unknownDataOfItems(items, kept);
    for (const [i, item] of items.entries()) {
      if (member.xml === "group")
        yield* partsOfObject(
          converter,
          item as Record<string, unknown>,
          choiceOf(converter.from.model, member).members,
          [key, i],
        );
      else yield { member, type: member.type.item, value: item, kept: keptItems?.[i], steps: [key, i] };
    }
  }
}

function findDestination(destinations: Destination[], { member, value }: Part): Destination | undefined {
  const { xml, name, namespace, aliases = [] } = member;
  if (xml === "any")
    return destinations.find(
      (destination) =>
        destination.member.xml === xml &&
        admits(destination.member.wildcard, (value as XmlElement).namespace),
    );
  if (xml === "text" || xml === "anyAttribute")
    return destinations.find((destination) => destination.member.xml === xml);
  const named = destinations.filter(({ member: old }) => old.xml === "element" || old.xml === "attribute");
  const same = named.filter(({ member: old }) => old.name === name);
  const candidates =
    same.length > 0
      ? same
      : named.filter(({ member: old }) => aliases.includes(old.name) || old.aliases?.includes(name));
  const alike = candidates.filter(({ member: old }) => old.xml === xml);
  return alike.find(({ member: old }) => old.namespace === namespace) ?? alike[0] ?? candidates[0];
}

/** The nearest of a value's type and its bases that the older version has at this place. */
function chooseType(from: Model, id: string, base: string, to: Model, ref: ObjectRef): string {
  const { tag } = objectType(from, id);
  if (tag !== undefined) return typeIdIn(to, ref, { [tagKeyOf(to, ref) ?? "$type"]: tag.value }) ?? ref.id;
  const own = lineage(from, id);
  const names = own.slice(0, own.indexOf(base)).map((each) => objectType(from, each).name);
  const found = names.map((name) => ref.subtypes?.find((each) => objectType(to, each).name === name));
  return found.find((each) => each !== undefined) ?? ref.id;
}

export function convertObject(
  converter: Converter,
  object: Record<string, unknown>,
  from: ObjectRef,
  to: ObjectRef,
  mayBeAbsent: boolean,
): unknown {
  const { context } = converter;
  const [newer, older] = [converter.from.model, converter.to.model];
  const kept = unknownDataOf(object);
  const sourceId = typeIdIn(newer, from, object)!;
  const targetId = chooseType(newer, sourceId, from.id, older, to);
  const [source, target] = [objectType(newer, sourceId), objectType(older, targetId)];

  const unknownType =
    standsFor(kept?.type, sourceId, source) && !kept.type.known ? kept.type.name : undefined;
  const received = unknownType ?? source.name;
  if (
    unknownType !== undefined ||
    (source.tag
      ? source.tag.value !== target.tag?.value
      : sourceId !== from.id && source.name !== target.name)
  ) {
    const problem = `the older version does not know the type ${quote(received)}`;
    if (target.abstract) return leaveOut(context, received, problem, mayBeAbsent);
    noteChange(context, received, problem, `written as ${targetId}`, targetId);
  }
  noteKept(kept, context);

  const destinations = target.members.flatMap((member): Destination[] =>
    member.xml === "group"
      ? choiceOf(older, member).members.map((option) => ({ member: option, group: member }))
      : [{ member }],
  );
  const values = new Map<Member, unknown>();
  let forms: UnknownData | undefined =
    kept?.hints && sameNamespace(newer, older) ? { hints: kept.hints } : undefined;
  const { issueCount } = context;
  const convertPart = (part: Part): void => {
    const destination = findDestination(destinations, part);
    if (wasNull(part.value, part.kept)) {
      const older = destination?.group === undefined ? destination?.member : undefined;
      if (older?.type.nullable) values.set(older, null);
      else if (older !== undefined && takesNullAsAbsent(older)) {
        values.set(older, complete(converter, older, values, true));
        forms = keepChild(forms, older.key, annotationOf(inPlaceOfNull(values.get(older)))!);
      }
      if (part.value === undefined || older === undefined || values.has(older)) return;
    }
    const isUnsaid = wasAbsent(part.value, part.kept);
    if (destination === undefined) {
      if (!isUnsaid) leaveOut(context, part.member.name, "the older version has no such member", true);
      return;
    }
    place(converter, part, destination, values);
    const { member } = destination;
    if (holdsJson(part.type) && holdsJson(member.type) && part.kept !== undefined) {
      forms = keepChild(forms, member.key, digitsOf(part.kept));
    }
    const isLeftOut = !values.has(member);
    if (member.xml !== "attribute" || member.default === undefined || !(isUnsaid || isLeftOut)) return;
    if (isLeftOut) values.set(member, complete(converter, member, values, true));
    const used = values.get(member);
    if (isSameValue(used, loadValue(member.default)))
      forms = keepChild(forms, member.key, annotationOf(inPlaceOfAbsent(used))!);
  };
  for (const part of partsOfObject(converter, object, source.members, []))
    atPath(context, part.steps, () => convertPart(part));

  const result: Record<string, unknown> =
    to.subtypes === undefined ? {} : Object.fromEntries([typeEntryOf(older, targetId)]);
  for (const member of target.members) {
    const value = context.at(member.key, () =>
      complete(converter, member, values, context.issueCount > issueCount),
    );
    if (value !== undefined) result[member.key] = value;
  }
  if (forms !== undefined) attach(result, forms);
  return result;
}

function atPath(context: Context, [step, ...rest]: Path, work: () => void): void {
  context.at(step, () => (rest.length === 0 ? work() : atPath(context, rest, work)));
}

function sameNamespace(newer: Model, older: Model): boolean {
  return newer.roots[0].namespace === older.roots[0].namespace;
}

function place(
  converter: Converter,
  part: Part,
  { member, group }: Destination,
  values: Map<Member, unknown>,
): void {
  const { context } = converter;
  const owner = group ?? member;
  // A wrapped list and a repeated member are the same array in two forms.
  const takesItem = isRepeated(owner) && (group !== undefined || part.type.kind !== "array");
  const wrapsItem =
    !takesItem && member.type.kind === "array" && isRepeated(part.member) && part.type !== part.member.type;
  const type = (takesItem || wrapsItem) && group === undefined ? (member.type as ArrayRef).item : member.type;
  let value = converter.convert(
    part.value,
    part.kept,
    part.type,
    type,
    takesItem || wrapsItem || !isRequired(member),
  );
  if (value === ABSENT) return;

  if (member.xml === "anyAttribute") {
    const entries = Object.entries(value as object).filter(([key]) => {
      const admitted = admits(member.wildcard, splitExpandedName(key).namespace);
      if (!admitted)
        leaveOut(context, key, `the older version's wildcard does not accept ${quote(key)}`, true);
      return admitted;
    });
    value = Object.fromEntries(entries);
  }
  if (takesItem || wrapsItem) {
    if (!values.has(owner)) values.set(owner, new Collected());
    (values.get(owner) as Collected).items.push(group === undefined ? value : { [member.key]: value });
  } else if (!values.has(owner)) {
    values.set(owner, value);
  } else if (member.xml === "text" && typeof value === "string") {
    values.set(owner, values.get(owner) + value);
  } else {
    context.fail(
      "cannot-downgrade",
      `the older version allows only one ${quote(member.name)}, but the value has more`,
    );
  }
}

/** The items of an array, gathered one by one. */
class Collected {
  readonly items: unknown[] = [];
}

function complete(
  converter: Converter,
  member: Member,
  values: Map<Member, unknown>,
  failed: boolean,
): unknown {
  const value = values.get(member);
  if (value instanceof Collected) return converter.decode(value.items, member.type);
  if (value !== undefined) return value;
  if (hasDefault(converter.to, member)) return defaultOf(converter.to, member);
  if (member.optional || member.xml === "anyAttribute") return undefined;
  if (member.type.kind === "array") return converter.decode([], member.type);
  if (member.xml === "text") return "";
  if (member.type.nullable) return null;
  if (!failed)
    converter.context.fail(
      "cannot-downgrade",
      `the older version requires ${quote(member.name)}, but the value has none`,
    );
  return undefined;
}
