import { FREE_FORM, digitsFor, readFreeNumber } from "../../formats/json/syntax/free-form.js";
import type { AnyValueRef, ArrayRef, ListRef, MapRef, ObjectRef, TypeRef } from "../../model/model.js";
import { hasType, objectType, tagKeyOf, typeIdIn } from "../../model/queries.js";
import { isPlainObject } from "../../model/records.js";
import { refOfType, typedValue, unknownTypedValue } from "../../runtime/any-values.js";
import { asArray, convertItems, countCheck } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import type { Definition } from "../../runtime/definition.js";
import { withDecoder } from "../../runtime/hooks.js";
import { MapBuilder, keyRefOf } from "../../runtime/maps.js";
import { memoize } from "../../runtime/memoize.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { refuseTag, refusesUnknownTags } from "../../runtime/subtypes.js";
import { annotate, withForm } from "../../runtime/unknown/annotated.js";
import { STORED, isUnknownValue, keepChild } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { SCALARS, scalarOf } from "../../scalars/table.js";
import { ObjectLoader, reportMarkup, storedMember } from "./load-object.js";
import { enumLoader, refuseStored, scalarLoader, storedFormOf, unionLoader } from "./load-simple.js";
import type { Load } from "./load-simple.js";
import { NOTES_KEY, copyJson, unescapeKey } from "./notes.js";
import type { Row } from "./notes.js";
import { isElementTree, notesOfItems, readNotes } from "./read-notes.js";
import type { Upgrader } from "./upgrader.js";

/** Compiles the functions that turn rows into one contract's values. They check a row as a reader checks a document. */
export class Loader {
  readonly value = memoize((ref: TypeRef): Load => {
    const content = this.content(ref);
    const hook = this.definition.hooks.steps.get(ref);
    const load: Load = (stored, context, notes) => {
      if (notes === undefined)
        return stored === null && ref.nullable ? null : content(stored, context, notes);
      if (ref.kind === "array") [stored, notes] = this.upgrader.items(ref, stored, notes, context);
      const isNil = stored === null && ref.nullable && !isUnknownValue(storedFormOf(null, notes));
      const result = isNil ? null : content(stored, context, notes);
      // An object that was a scalar has taken its element's attributes already.
      return ref.kind === "object" && !isNil ? result : annotate(result, reportMarkup(notes, context));
    };
    if (hook === undefined) return load;
    return (stored, context, notes) =>
      withDecoder(hook, () => load(stored, context, notes))(undefined, context);
  });

  private readonly plain = memoize((id: string) => new ObjectLoader(this, id, false));
  private readonly polymorphic = memoize((id: string) => new ObjectLoader(this, id, true));

  constructor(
    readonly definition: Definition,
    readonly upgrader: Upgrader,
  ) {}

  private content(ref: TypeRef): Load {
    switch (ref.kind) {
      case "scalar":
        return scalarLoader(this.definition, ref);
      case "enum":
        return enumLoader(this.definition, ref);
      case "union":
        return unionLoader(ref, ref.members.map(this.value));
      case "list":
      case "array":
        return this.array(ref);
      case "map":
        return this.map(ref);
      case "object":
        return this.object(ref);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return (stored, context) =>
          isElementTree(stored, context.limits.depth)
            ? copyJson(stored)
            : refuseStored("an XML element", stored, context);
      case "json":
        return loadFreeForm;
    }
  }

  private array(ref: ArrayRef | ListRef): Load {
    const load = this.value(ref.item);
    const check = countCheck(this.definition, asArray(this.definition, ref));
    return (stored, context, notes) => {
      if (!Array.isArray(stored)) return refuseStored("an array", stored, context);
      check?.(stored.length, context);
      const result = convertItems(stored, context, notesOfItems(stored, notes), load);
      // The list was read from an empty element that stood for it.
      const isEmptyElement = storedFormOf(stored, notes)?.kind === "form";
      return isEmptyElement ? withForm(result, "form", "") : result;
    };
  }

  private map(ref: MapRef): Load {
    const loadKey = this.value(keyRefOf(ref));
    const loadValue = this.value(ref.value);
    const family = ref.key.kind === "scalar" ? scalarOf(ref.key).family : undefined;
    const storedKey = (key: string): unknown => {
      if (family === "boolean") return SCALARS.boolean.parse(key) ?? key;
      return family === "float" && key !== "NaN"
        ? Number.isFinite(Number(key))
          ? Number(key)
          : key.replace("Infinity", "INF")
        : key;
    };
    return (row, context) => {
      if (!isPlainObject(row)) return refuseStored("an object", row, context);
      const notes = readNotes(row, context);
      const map = new MapBuilder();
      const add = (
        stored: unknown,
        keyNotes: UnknownData | undefined,
        value: unknown,
        valueNotes: UnknownData | undefined,
      ): void => {
        const key = loadKey(stored, context, keyNotes);
        map.add(key, context.at(map.stepOf(key), loadValue, value, valueNotes), context);
      };
      const waiting = notes?.entries?.toReversed() ?? [];
      const addUnknown = (position: number): void => {
        while (waiting.length > 0 && waiting.at(-1)!.position <= position) {
          const { key, value, kept } = waiting.pop()!;
          add(key.spelling!.used, key, value, kept);
        }
      };
      context.descend();
      membersOfRow(row).forEach(([key, value], position) => {
        addUnknown(position);
        const child = notes?.children?.get(key);
        // A key's form goes with the key, whatever form the key has in the row.
        const spelling = child?.key?.spelling && { ...child.key.spelling, used: storedKey(key) };
        add(storedKey(key), child?.key && { ...child.key, spelling }, value, child);
      });
      addUnknown(Infinity);
      context.ascend();
      const markup = reportMarkup(notes, context);
      if (markup !== undefined) map.kept = { ...map.kept, ...markup };
      return map.finish();
    };
  }

  private object(ref: ObjectRef): Load {
    const { model } = this.definition;
    const loaderOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    const typeKey = tagKeyOf(model, ref) ?? "$type";
    const text = objectType(model, ref.id).members.find(({ xml }) => xml === "text");
    return (stored, context, outer) => {
      if (!isPlainObject(stored)) {
        if (text === undefined || stored === null || stored === undefined)
          return refuseStored("an object", stored, context);
        // An element that gains its first attribute turns from a scalar into an object with text.
        const { attributes, hints, ...ofText } = outer ?? {};
        return loaderOf(ref.id).load(
          { [text.key]: stored },
          context,
          keepChild({ attributes, hints }, text.key, ofText),
          typeKey,
        );
      }
      let notes = readNotes(stored, context);
      const given = stored[typeKey];
      let id =
        ref.subtypes === undefined && given !== undefined && given !== ref.id
          ? undefined
          : typeIdIn(model, ref, stored);
      if (id === undefined) {
        const name = typeof given === "object" || given === undefined ? undefined : String(given);
        if (typeKey !== "$type" && (name === undefined || refusesUnknownTags(model, ref)))
          return refuseTag(model, ref, name, context);
        if (typeKey === "$type" && typeof given !== "string")
          return context.at(typeKey, () => refuseStored("a type's name", given, context));
        id = ref.id;
        notes = {
          ...notes,
          type: { used: id, known: false, format: STORED, name: name!, bare: typeof given !== "string" },
        };
      } else if (notes?.type !== undefined) {
        const { used, known, name } = notes.type;
        // The name stands behind the type that it was read as. It no longer counts if the row has been given another.
        const counts = used === id || (id === ref.id && !hasType(model, used));
        const found = counts && !known ? this.upgrader.subtype(ref, notes.type) : undefined;
        if (found !== undefined || !counts) notes.type = undefined;
        if (notes.type?.known === false && refusesUnknownTags(model, ref))
          return refuseTag(model, ref, name, context);
        id = found ?? id;
      }
      return loaderOf(id).load(stored, context, notes, typeKey);
    };
  }

  private anyValue(ref: AnyValueRef): Load {
    const { model } = this.definition;
    const loaderOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    const load: Load = (row, context) => {
      if (
        !isPlainObject(row) ||
        typeof row.type !== "string" ||
        membersOfRow(row).length !== 2 ||
        row.value === undefined
      ) {
        return refuseStored("{ type, value }", row, context);
      }
      const notes = readNotes(row, context);
      const { type, value } = row;
      if (refOfType(model, ref, type) !== undefined) {
        const received = notes?.type?.used === type ? notes.type : undefined;
        return typedValue(
          type,
          context.at("value", loaderOf(type), value, notes?.children?.get("value")),
          received,
        );
      }
      if (type !== "unknown")
        return unknownTypedValue(type, storedMember("", undefined, row, context), context);
      const raw = notes?.members?.[0];
      if (raw === undefined)
        return context.fail(
          "invalid",
          "the value has an unknown type, but the row lacks its content; store $unknown with the rest of the row",
        );
      const upgraded = this.upgrader.anyValue(ref, raw, context);
      return upgraded === undefined
        ? unknownTypedValue(raw.typeName ?? "", raw, context)
        : upgraded === FAILED
          ? FAILED
          : load(upgraded, context, undefined);
    };
    return load;
  }
}

function membersOfRow(row: Row): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]) =>
    key === NOTES_KEY || value === undefined ? [] : [[unescapeKey(key), value]],
  );
}

function loadFreeForm(stored: unknown, context: ReadContext, notes: UnknownData | undefined): unknown {
  if (Array.isArray(stored)) return convertItems(stored, context, notesOfItems(stored, notes), loadFreeForm);
  if (stored === null || typeof stored === "string" || typeof stored === "boolean") return stored;
  if (Number.isFinite(stored)) {
    const digits = digitsFor(stored, storedFormOf(stored, notes));
    return digits === undefined ? stored : readFreeNumber(digits, context);
  }
  if (!isPlainObject(stored)) return refuseStored(FREE_FORM, stored, context);
  const children = readNotes(stored, context)?.children;
  const map = new MapBuilder();
  context.descend();
  for (const [key, value] of membersOfRow(stored))
    map.add(key, context.at(key, loadFreeForm, value, children?.get(key)), context);
  context.ascend();
  return map.finish();
}
