import { ParsedCursor } from "../../formats/json/syntax/parsed-cursor.js";
import type { ObjectType } from "../../model/model.js";
import { isSameValue } from "../../model/stored-value.js";
import { FAILED } from "../../runtime/context.js";
import { defaultOf, hasDefault } from "../../runtime/definition.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { annotate, annotationOf, bareValue } from "../../runtime/unknown/annotated.js";
import { reportUnknownMember, reportUnknownType } from "../../runtime/unknown/report.js";
import { inPlaceOfAbsent, inPlaceOfNull, takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";
import { STORED, keepChild, keepMember, markupOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { storedFormOf } from "./load-simple.js";
import type { Load } from "./load-simple.js";
import type { Loader } from "./load.js";
import { NOTES_KEY, unescapeKey } from "./notes.js";
import type { Row, StoredObject } from "./notes.js";
import { rowBinding } from "./store.js";
import { releaseFromWildcards } from "./wildcards.js";

/** Gives the notices for the unknown attributes and members in some notes, and returns those parts. */
export function reportMarkup(
  notes: UnknownData | undefined,
  context: ReadContext,
  owner?: ObjectType,
): UnknownData | undefined {
  for (const { name } of notes?.attributes?.slice(notes.declared) ?? [])
    reportUnknownMember(name, "attribute", context, owner);
  for (const { name, element } of notes?.members ?? [])
    reportUnknownMember(name, element ? "element" : "key", context, owner, element?.namespace);
  return markupOf(notes);
}

/** Keeps a part of a newer contract's row as it is. */
export function storedMember(
  name: string,
  after: string | undefined,
  stored: unknown,
  context: ReadContext,
): UnknownMember {
  return {
    name,
    after,
    index: Infinity,
    format: STORED,
    json: new ParsedCursor(stored, context.limits.depth).skip(),
  };
}

/** Loads the members of one object type. */
export class ObjectLoader {
  private readonly binding: ObjectBinding;
  /** A row from before a member was renamed has it under a wire name or an alias. */
  private readonly indexes = new Map<string, number>();
  private readonly loaders: Load[];
  private readonly hasWildcards: boolean;

  constructor(
    private readonly loader: Loader,
    id: string,
    polymorphic: boolean,
  ) {
    this.binding = rowBinding(loader.definition, id, polymorphic);
    const { members } = this.binding;
    members.forEach(({ name, aliases = [] }, i) =>
      [...aliases, name].forEach((other) => this.indexes.set(other, i)),
    );
    members.forEach(({ key }, i) => this.indexes.set(key, i));
    this.hasWildcards = members.some(({ xml }) => xml === "any" || xml === "anyAttribute");
    this.loaders = members.map(({ type }) => loader.value(type));
  }

  load(row: Row, context: ReadContext, notes: UnknownData | undefined, typeKey: string): unknown {
    const { binding } = this;
    const draft = binding.draft(context);
    const stored = this.split(row, context, notes, typeKey);
    if (notes?.hints?.some(({ name }) => name === "type")) {
      return context.fail(
        "invalid",
        "the unknown data is damaged: it does not say which type this object has",
        [NOTES_KEY],
      );
    }
    if (this.hasWildcards) releaseFromWildcards(binding.members, stored, context.limits.depth);
    if (stored.notes.members ?? stored.notes.attributes)
      this.loader.upgrader.members(binding, stored, context);
    if (context.issueCount > draft.issuesBefore) return FAILED;
    const { type } = stored.notes;
    if (type?.known === false) reportUnknownType(type.name, binding.type, binding.id, context);
    context.descend();
    for (let i = 0; i < binding.keys.length; i++) {
      if (stored.slots[i] !== undefined) draft.set(i, this.member(i, stored.slots[i], context));
    }
    context.ascend();
    const markup = reportMarkup(stored.notes, context, binding.type);
    if (markup !== undefined) draft.kept = { ...draft.kept, ...markup };
    if (type !== undefined)
      draft.kept = { ...draft.kept, type: { ...type, used: binding.id, tag: binding.type.tag } };
    for (const [name, child] of stored.notes.children ?? []) draft.kept = keepChild(draft.kept, name, child);
    return binding.fromSlots(draft, context);
  }

  /** Sorts a row's keys into slots. Any others become unknown members, and only their notes stay in `children`. */
  private split(
    row: Row,
    context: ReadContext,
    given: UnknownData | undefined,
    typeKey: string,
  ): StoredObject {
    const { keys } = this.binding;
    const children = given?.children;
    const notes: UnknownData = given === undefined ? {} : { ...given, children: undefined };
    const slots = new Array<unknown>(keys.length);
    let after: string | undefined;
    for (const escaped of Object.keys(row)) {
      const value = row[escaped];
      if (escaped === NOTES_KEY || escaped === typeKey || value === undefined) continue;
      const key = unescapeKey(escaped);
      const index = this.indexes.get(key);
      const child = children?.get(key);
      if (index === undefined) {
        keepMember(notes, storedMember(key, after, value, context));
        if (child !== undefined) keepChild(notes, key, child);
      } else {
        after = keys[index];
        if (slots[index] !== undefined)
          context.fail("duplicate", "the member appears under two names", [after]);
        slots[index] = annotate(value, child);
      }
    }
    // A member that was null in the document has notes and no value.
    for (const [key, child] of children ?? []) {
      const index = child.spelling?.kind === "null" ? this.indexes.get(key as string) : undefined;
      if (index !== undefined) slots[index] ??= annotate(undefined, child);
    }
    return { slots, notes };
  }

  private member(index: number, slot: unknown, context: ReadContext): unknown {
    const member = this.binding.members[index];
    const { key, type } = member;
    const stored = bareValue(slot);
    const notes = annotationOf(slot);
    const kind = storedFormOf(stored, notes)?.kind;
    if (kind === "null" && type.nullable) return context.at(key, this.loaders[index], null, undefined);
    const isNullForAbsent =
      stored === null && !type.nullable && kind === undefined && takesNullAsAbsent(member);
    if (isNullForAbsent || (stored === undefined && kind === "null")) return inPlaceOfNull(undefined);
    if (stored === undefined) return undefined;
    if (kind !== "null" && kind !== "absent") return context.at(key, this.loaders[index], stored, notes);
    const value = bareValue(context.at(key, this.loaders[index], stored, undefined));
    // A newer contract may have another default, and the row's value must then be written.
    const isDefault =
      hasDefault(this.loader.definition, member) &&
      (member.default === undefined || isSameValue(value, defaultOf(this.loader.definition, member)));
    return !isDefault ? value : kind === "null" ? inPlaceOfNull(value) : inPlaceOfAbsent(value);
  }
}
