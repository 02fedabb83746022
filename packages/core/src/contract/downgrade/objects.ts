import type { Path } from "../../errors/issues.js";
import { quote } from "../../errors/wording.js";
import type { XmlElement } from "../../formats/xml/syntax/capture.js";
import type { ArrayRef, Member, Model, ObjectRef, TypeRef } from "../../model/model.js";
import { admits, choiceOf, isRepeated, isRequired, lineage, objectType } from "../../model/queries.js";
import { getOwn } from "../../model/records.js";
import { isSameValue, loadValue } from "../../model/stored-value.js";
import { keptForItems } from "../../runtime/arrays.js";
import type { ReadContext } from "../../runtime/context.js";
import { attach, keepChild, lexicalFormOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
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
interface Slot {
  member: Member;
  group?: Member;
}

/** What the newer contract did not understand, a strict older reader would not either. */
export function noteKept(kept: UnknownData | undefined, context: ReadContext): void {
  if (kept === undefined) return;
  for (const { name } of [...(kept.attributes ?? []), ...(kept.members ?? [])]) {
    noteChange(context, name, `the unknown member ${quote(name)} is not in the older version`, "left out");
  }
}

function* partsOf(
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
    if (value === undefined) continue;
    if (!isRepeated(member) || value === null) {
      yield { member, type, value, kept, steps: [...steps, key] };
      continue;
    }
    const items = converter.encode(value, type) as unknown[];
    const keptItems = keptForItems(items, kept);
    for (const [i, item] of items.entries()) {
      if (member.xml === "group")
        yield* partsOf(
          converter,
          item as Record<string, unknown>,
          choiceOf(converter.from.model, member).members,
          [key, i],
        );
      else yield { member, type: member.type.item, value: item, kept: keptItems?.[i], steps: [key, i] };
    }
  }
}

function findSlot(slots: Slot[], { member, value }: Part): Slot | undefined {
  const { xml, name, namespace, aliases = [] } = member;
  if (xml === "any")
    return slots.find(
      (slot) => slot.member.xml === xml && admits(slot.member.wildcard, (value as XmlElement).namespace),
    );
  if (xml === "text" || xml === "anyAttribute") return slots.find((slot) => slot.member.xml === xml);
  const named = slots.filter(({ member: old }) => old.xml === "element" || old.xml === "attribute");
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
  const sourceId = (from.subtypes && (object.$type as string | undefined)) ?? from.id;
  const targetId = chooseType(newer, sourceId, from.id, older, to);
  const [source, target] = [objectType(newer, sourceId), objectType(older, targetId)];

  const unknownType = kept?.type?.known === false && kept.type.used === sourceId ? kept.type.name : undefined;
  const received = unknownType ?? source.name;
  if (unknownType !== undefined || (sourceId !== from.id && source.name !== target.name)) {
    const problem = `the older version does not know the type ${quote(received)}`;
    if (target.abstract) return leaveOut(context, received, problem, mayBeAbsent);
    noteChange(context, received, problem, `written as ${targetId}`, targetId);
  }
  noteKept(kept, context);

  const slots = target.members.flatMap((member): Slot[] =>
    member.xml === "group"
      ? choiceOf(older, member).members.map((option) => ({ member: option, group: member }))
      : [{ member }],
  );
  const values = new Map<Member, unknown>();
  let forms: UnknownData | undefined =
    kept?.hints && sameNamespace(newer, older) ? { hints: kept.hints } : undefined;
  const { depth, issueCount } = context;
  for (const part of partsOf(converter, object, source.members, [])) {
    part.steps.forEach((step, i) => context.enter(depth + i, step));
    const slot = findSlot(slots, part);
    const wasAbsent = lexicalFormOf(part.value, part.kept)?.kind === "absent";
    if (slot === undefined) {
      if (!wasAbsent) leaveOut(context, part.member.name, "the older version has no such member", true);
    } else {
      place(converter, part, slot, values);
      const { key, xml, default: stored } = slot.member;
      const isLeftOut = !values.has(slot.member);
      if (xml === "attribute" && stored !== undefined && (wasAbsent || isLeftOut)) {
        if (isLeftOut) values.set(slot.member, complete(converter, slot.member, values, true));
        const used = values.get(slot.member);
        if (isSameValue(used, loadValue(stored)))
          forms = keepChild(forms, key, { spelling: { kind: "absent", text: "", used } });
      }
    }
    context.depth = depth;
  }

  const result: Record<string, unknown> = to.subtypes === undefined ? {} : { $type: targetId };
  for (const member of target.members) {
    const value = converter.below(member.key, () =>
      complete(converter, member, values, context.issueCount > issueCount),
    );
    if (value !== undefined) result[member.key] = value;
  }
  if (forms !== undefined) attach(result, forms);
  return result;
}

function sameNamespace(newer: Model, older: Model): boolean {
  return newer.roots[0].namespace === older.roots[0].namespace;
}

function place(
  converter: Converter,
  part: Part,
  { member, group }: Slot,
  values: Map<Member, unknown>,
): void {
  const { context } = converter;
  const owner = group ?? member;
  // A wrapped list and a repeated member are the same array in two forms.
  const takesItem = isRepeated(owner) && (group !== undefined || part.type.kind !== "array");
  const wrapsItem =
    !takesItem && member.type.kind === "array" && isRepeated(part.member) && part.value !== null;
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
      if (!admitted) leaveOut(context, key, `the older wildcard does not admit ${quote(key)}`, true);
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
      `the older version has room for one ${quote(member.name)}, and there are more`,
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
  const make = converter.to.hooks.defaults.get(member.type);
  if (make !== undefined) return make();
  if (member.default !== undefined) return loadValue(member.default);
  if (member.optional || member.xml === "anyAttribute") return undefined;
  if (member.type.kind === "array") return converter.decode([], member.type);
  if (member.xml === "text") return "";
  if (member.type.nullable) return null;
  if (!failed)
    converter.context.fail(
      "cannot-downgrade",
      `the older version requires ${quote(member.name)}, and the value has none`,
    );
  return undefined;
}
