import type { NamingSettings, RecoveredMember, Recovery, WireFormat } from "../../formats/format.js";
import { allFormats, formatNamed } from "../../formats/table.js";
import { unescapeName } from "../../formats/xml/dotnet-names.js";
import { XML_FORMAT } from "../../formats/xml/format.js";
import type { AnyValueRef, ArrayRef, Model, NamedType, ObjectRef, TypeRef } from "../../model/model.js";
import { getOwn } from "../../model/records.js";
import { rawContentOf } from "../../runtime/any-values.js";
import { ArrayBuilder } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import { memoize } from "../../runtime/memoize.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import { ReadContext } from "../../runtime/read-context.js";
import { annotate, annotationOf, bareValue } from "../../runtime/unknown/annotated.js";
import { LAST } from "../../runtime/unknown/member-queue.js";
import { STORED, markupOf } from "../../runtime/unknown/unknown-data.js";
import type { ReceivedType, UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { WriteContext } from "../../runtime/write-context.js";
import type { Engine } from "../engine.js";
import { NOTES_KEY } from "./notes.js";
import type { StoredObject } from "./notes.js";
import { notesOfItems } from "./read-notes.js";
import { Storer } from "./store.js";

/**
 * Finds what an older contract stored as unknown and this one knows. It reads such a part in the format that it came
 * in, and turns it into its stored form. The loader then treats it like the rest of the row, so the user's code runs
 * once and the notices come once.
 */
export class Upgrader {
  private readonly model: Model;
  private readonly storer: Storer;
  private readonly recoveryOf: (format: string | undefined) => Recovery | undefined;

  /** The keys of a type's members, in the order in which a format writes them. */
  private readonly orderOf = memoize((format: string) =>
    memoize((id: string) =>
      formatNamed(format)
        .members(this.model, id)
        .map(({ key }) => key),
    ),
  );

  /** The engine is one without hooks. */
  constructor(engine: Engine, naming: NamingSettings) {
    this.model = engine.definition.model;
    this.storer = new Storer(engine.definition);
    const recoveries = memoize((format: WireFormat) => engine.compiled(format).recovery?.(naming));
    this.recoveryOf = (name) => {
      const format = allFormats().find((each) => each.name === name);
      return format && recoveries(format);
    };
  }

  /** The subtype that a document named. */
  subtype(ref: ObjectRef, { format, name, namespace = "" }: ReceivedType): string | undefined {
    const formats = allFormats().filter(
      (each) => each.name === format || (each.syntax.name === format && each.traits.hasNamespaces),
    );
    const namespaces = [namespace, getOwn(this.model.acceptedNamespaces, namespace)];
    const isNamed = (type: NamedType, each: WireFormat): boolean =>
      // An abstract option only stands in for unknown ones, so no document names it.
      !(type.kind === "object" && type.tag && type.abstract) &&
      namespaces.includes(each.typeName(type).namespace) &&
      [name, unescapeName(name)].some((text) => each.answersTo(type, text));
    return [...(ref.subtypes ?? []), ref.id].find((id) =>
      formats.some((each) => isNamed(this.model.types[id], each)),
    );
  }

  /** Moves the unknown attributes and members that the type now has into their slots. */
  members({ id, keys, members }: ObjectBinding, stored: StoredObject, context: ReadContext): void {
    const { slots, notes } = stored;
    const own = slots.slice();
    const insertions = memoize<number, Insertion[]>(() => []);
    /** Returns the index that an item gets. A value that the row has itself is newer, and stays. */
    const place = ({ key, result, isItem }: RecoveredMember, position = 0): number => {
      const index = keys.indexOf(key);
      const { type } = members[index];
      const upgraded = this.store(isItem ? (type as ArrayRef).item : type, result, context);
      if (isItem) return insertions(index).push({ position, item: upgraded }) - 1 + position;
      if (slots[index] !== own[index]) context.fail("duplicate", "the member appears twice", [key]);
      slots[index] = own[index] ?? upgraded;
      return Infinity;
    };
    const attributes = notes.attributes?.filter((attribute) => {
      const found = this.read(XML_FORMAT.name, context, (recovery, quiet) =>
        recovery.attribute?.(id, attribute, quiet),
      );
      if (found !== undefined && found !== FAILED) place(found);
      return found === undefined;
    });
    const remaining: UnknownMember[] = [];
    let previous: { from: UnknownMember; after: string; index: number } | undefined;
    for (const member of notes.members ?? []) {
      const found = this.read(member.format, context, (recovery, quiet) =>
        recovery.member(id, member, quiet),
      );
      if (found === FAILED) continue;
      const follows =
        previous?.from.after === member.after &&
        previous?.from.index === member.index &&
        member.after !== LAST;
      if (found === undefined) {
        remaining.push(follows ? { ...member, after: previous!.after, index: previous!.index } : member);
        continue;
      }
      const count = (bareValue(own[keys.indexOf(found.key)]) as unknown[] | undefined)?.length ?? 0;
      const order = this.orderOf(member.format!)(id);
      const isLater = member.after === LAST || order.indexOf(member.after!) > order.indexOf(found.key);
      const position = member.after === found.key ? Math.min(member.index + 1, count) : isLater ? count : 0;
      const index = place(found, position);
      if (member.after === LAST) anchorBefore(remaining, order, found.key, index);
      previous = { from: member, after: found.key, index };
    }
    keys.forEach((_, index) => {
      if (insertions(index).length > 0) slots[index] = insert(own[index] ?? [], insertions(index));
    });
    notes.attributes = attributes?.length ? attributes : undefined;
    notes.members = remaining.length > 0 ? remaining : undefined;
  }

  /** The same for the unknown elements among the items of a wrapped array. */
  items(ref: ArrayRef, stored: unknown, notes: UnknownData, context: ReadContext): [unknown, UnknownData] {
    if (notes.members === undefined || !Array.isArray(stored)) return [stored, notes];
    const insertions: Insertion[] = [];
    const remaining: UnknownMember[] = [];
    for (const member of notes.members) {
      const result = this.read(member.format, context, (recovery, quiet) =>
        recovery.item?.(ref, member, quiet),
      );
      if (result === undefined) remaining.push({ ...member, index: member.index + insertions.length });
      else if (result !== FAILED)
        insertions.push({
          position: Math.min(member.index + 1, stored.length),
          item: this.store(ref.item, result, context),
        });
    }
    const array = insert(annotate(stored, notes), insertions);
    return [
      bareValue(array),
      { ...annotationOf(array), members: remaining.length > 0 ? remaining : undefined },
    ];
  }

  /** Returns the stored form of an `anyValue` whose type was unknown, or `undefined` if it still is. */
  anyValue(ref: AnyValueRef, raw: UnknownMember, context: ReadContext): unknown {
    const result = this.read(raw.format, context, (recovery, quiet) => recovery.value(ref, raw, quiet));
    if (result === undefined || result === FAILED) return result;
    return rawContentOf(result) === undefined ? this.store(ref, result, context) : undefined;
  }

  /** Issues are passed on. Notices are not, because the loader will give them. */
  private read<T>(
    format: string | undefined,
    context: ReadContext,
    read: (recovery: Recovery, quiet: ReadContext) => T,
  ): T | typeof FAILED | undefined {
    const recovery = this.recoveryOf(format);
    if (recovery === undefined) return undefined;
    const quiet = new ReadContext(
      { limits: context.limits, lenient: context.lenient, format },
      context.pathTo(),
    );
    const result = read(recovery, quiet);
    return context.adopt(quiet, ` (an older contract kept this under ${NOTES_KEY})`) ? FAILED : result;
  }

  private store(ref: TypeRef, result: unknown, context: ReadContext): unknown {
    // A null that reads as an absent member has only its form.
    if (bareValue(result) === undefined) return result;
    const writing = new WriteContext({ limits: context.limits, format: STORED, lenient: true });
    const stored = this.storer.value(ref)(bareValue(result), writing, annotationOf(result));
    context.adopt(writing);
    return stored;
  }
}

interface Insertion {
  /** How many of the row's own items come before it. */
  position: number;
  item: unknown;
}

/** Inserts items into a stored array. The array, the items and the result are `Annotated` if they have notes. */
function insert(slot: unknown, insertions: Insertion[]): unknown {
  const items = bareValue(slot);
  if (!Array.isArray(items)) return slot;
  const notes = annotationOf(slot);
  const itemNotes = notesOfItems(items, notes);
  const waiting = insertions.toSorted((a, b) => a.position - b.position).reverse();
  const array = new ArrayBuilder();
  array.kept = markupOf(notes);
  for (let i = 0; i <= items.length; i++) {
    while (waiting.length > 0 && waiting.at(-1)!.position <= i) array.add(waiting.pop()!.item);
    if (i < items.length) array.add(annotate(items[i], itemNotes?.[i]));
  }
  return array.finish();
}

/** Unknown members that came last, but before one that is now known, must stay before it. */
function anchorBefore(remaining: UnknownMember[], order: string[], key: string, index: number): void {
  const anchor =
    index > 0 && index < Infinity
      ? { after: key, index: index - 1 }
      : { after: order[order.indexOf(key) - 1], index: Infinity };
  for (let i = remaining.length - 1; i >= 0 && remaining[i].after === LAST; i--)
    remaining[i] = { ...remaining[i], ...anchor };
}
