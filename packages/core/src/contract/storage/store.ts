import { jsonMembers } from "../../formats/json/dialect.js";
import { exactFormOf } from "../../formats/json/exact-forms.js";
import { writeFreeForm } from "../../formats/json/syntax/free-form.js";
import { printElement } from "../../formats/xml/syntax/print.js";
import type {
  AnyValueRef,
  ArrayRef,
  EnumRef,
  ListRef,
  MapRef,
  ObjectRef,
  ScalarRef,
  SimpleRef,
  TypeRef,
  UnionRef,
} from "../../model/model.js";
import { objectType, typeEntryOf } from "../../model/queries.js";
import { isPlainObject, setOwn } from "../../model/records.js";
import { checkTypedValue, rawContentOf, refOfType } from "../../runtime/any-values.js";
import { asArray, convertItems, countCheck } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import { definitionOfModel } from "../../runtime/definition.js";
import type { Definition } from "../../runtime/definition.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { encodeValue } from "../../runtime/hooks.js";
import { entriesOf, keyRefOf } from "../../runtime/maps.js";
import { memoize } from "../../runtime/memoize.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { typeIdOf } from "../../runtime/subtypes.js";
import { enumCodec } from "../../runtime/text-codec.js";
import { holdsEnum, unionCodec } from "../../runtime/union-codec.js";
import { Annotated, annotate, annotationOf, bareValue, withForm } from "../../runtime/unknown/annotated.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { isNull, wasAbsent, wasNull } from "../../runtime/unknown/stand-ins.js";
import {
  STORED,
  isUnknownValue,
  keepChild,
  lexicalFormOf,
  markupOf,
  unknownDataOf,
  standsFor,
} from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { WriteContext } from "../../runtime/write-context.js";
import { scalarOf } from "../../scalars/table.js";
import { trim } from "../../scalars/white-space.js";
import { copyJson, escapeKey, writeNotes } from "./notes.js";
import type { Row } from "./notes.js";

/** Returns a value's stored form. It is `Annotated` if it has notes that its container must hold. */
export type Store = (value: unknown, context: WriteContext, kept: UnknownData | undefined) => unknown;

/** Binds an object type to rows, in which members go by their keys. */
export function rowBinding(definition: Definition, id: string, polymorphic: boolean): ObjectBinding {
  const members = jsonMembers(objectType(definition.model, id), ({ key }) => key);
  return new ObjectBinding(definition, id, polymorphic, members);
}

/** Compiles the functions that turn one contract's values into rows. They check a value as a writer does. */
export class Storer {
  readonly value = memoize((ref: TypeRef): Store => {
    const content = this.content(ref);
    const hook = this.definition.hooks.steps.get(ref);
    return (given, context, kept) => {
      const value = encodeValue(hook, given, context);
      if (value === FAILED) return null;
      const result = ref.nullable && isNull(value, kept, context) ? null : content(value, context, kept);
      if (kept === undefined) return result;
      const form = lexicalFormOf(value, kept);
      // A name from a newer contract's row goes back where it was.
      if (form?.isName) return annotate(form.text, markupOf(kept));
      const isOfValue = form !== undefined && form.kind !== "null" && form.kind !== "absent";
      return annotate(
        isOfValue ? annotate(result, { spelling: { ...form, used: bareValue(result) } }) : result,
        markupOf(kept),
      );
    };
  });

  private readonly plain = memoize((id: string) => this.members(id, false));
  private readonly polymorphic = memoize((id: string) => this.members(id, true));

  constructor(private readonly definition: Definition) {}

  private content(ref: TypeRef): Store {
    switch (ref.kind) {
      case "scalar":
        return this.scalar(ref);
      case "enum":
        return this.enum(ref);
      case "union":
        return this.union(ref);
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
        return (value, context) => (printElement(value, "", context) === "" ? null : copyJson(value));
      case "json":
        return storeFreeForm;
    }
  }

  /** What JSON lacks is stored as its XSD text. */
  private scalar(ref: ScalarRef): Store {
    const { write } = scalarCodec(this.definition, ref, JSON_TEXT);
    const fastPath = ScalarFastPath.of(this.definition, ref);
    return (value, context, kept) => {
      // An integer that was rounded when it was read is no valid value without its digits.
      if (typeof value === "number" && exactFormOf(value, kept)?.kind === "digits") return value;
      const text = fastPath?.print(value, context) ?? write(value, context, undefined);
      if (typeof value === "number" && text !== "-0") return Number.isFinite(value) ? value + 0 : text;
      return typeof value === "boolean" ? value : text;
    };
  }

  private enum(ref: EnumRef): Store {
    const codec = enumCodec(this.definition, ref, JSON_TEXT);
    return (value, context, kept) => {
      codec.write(value, context, kept, "text-or-number");
      return Array.isArray(value) ? annotate(value.slice(), kept?.flags && { flags: kept.flags }) : value;
    };
  }

  private union(ref: UnionRef): Store {
    const { write } = unionCodec(definitionOfModel(this.definition.model), ref, ref.members, JSON_TEXT);
    const mayConvert = (member: SimpleRef, text: string): boolean =>
      member.kind === "union" ||
      (member.kind === "scalar" && scalarOf(member).parse(trim(text)) !== undefined);
    return (value, context, kept) => {
      const isUnknown = isUnknownValue(lexicalFormOf(value, kept));
      for (const member of isUnknown ? ref.members.filter(holdsEnum) : ref.members) {
        const result = context.attempt(() => this.value(member)(value, context, kept));
        if (result === FAILED) continue;
        if (ref.facets !== undefined) write(value, context, kept);
        // The string "5" must not come back as the bigint that an earlier member would make of it.
        const needsMark =
          typeof value === "string" &&
          !(result instanceof Annotated) &&
          ref.members.slice(0, ref.members.indexOf(member)).some((earlier) => mayConvert(earlier, value));
        return needsMark && member.kind === "scalar" ? withForm(result, "respelled", value) : result;
      }
      return write(value, context, kept) && context.refuse("a value of one of the union's members", value);
    };
  }

  private array(ref: ArrayRef | ListRef): Store {
    const store = this.value(ref.item);
    const check = countCheck(this.definition, asArray(this.definition, ref));
    return (items, context, kept) => {
      if (!Array.isArray(items)) return context.refuse("an array", items);
      check?.(items.length, context);
      return convertItems(items, context, unknownDataOfItems(items, kept), store);
    };
  }

  private map(ref: MapRef): Store {
    const storeKey = this.value(keyRefOf(ref));
    const storeValue = this.value(ref.value);
    return (map, context, kept) => {
      const row: Row = {};
      const own = unknownDataOf(map);
      const notes: UnknownData = { members: own?.members };
      let position = 0;
      context.descend();
      for (const entry of entriesOf(ref, map, context)) {
        const key = context.at(entry.step, storeKey, entry.key, entry.keptKey);
        const keyNotes = annotationOf(key);
        // The attributes of a wildcard have their prefixes kept beside the map, and not in it.
        const result = context.at(
          entry.step,
          storeValue,
          entry.value,
          entry.kept ?? kept?.children?.get(entry.step),
        );
        if (isUnknownValue(keyNotes?.spelling)) {
          notes.entries ??= [];
          notes.entries.push({
            key: keyNotes,
            value: bareValue(result),
            kept: annotationOf(result),
            position,
          });
        } else {
          setMember(row, notes, entry.step, annotate(result, keyNotes && { key: keyNotes }));
          position++;
        }
      }
      context.ascend();
      return writeNotes(row, notes);
    };
  }

  private object(ref: ObjectRef): Store {
    const storeOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    return (value, context) => {
      const id = typeIdOf(this.definition.model, ref, value, context);
      return id === undefined ? null : storeOf(id)(value as Row, context);
    };
  }

  private members(id: string, polymorphic: boolean): (object: Row, context: WriteContext) => Row {
    const binding = rowBinding(this.definition, id, polymorphic);
    const { keys } = binding;
    const [typeKey, typeName] = typeEntryOf(this.definition.model, id);
    const stores = binding.members.map(({ type }) => this.value(type));
    return (object, context) => {
      const kept = unknownDataOf(object);
      const slots = binding.toSlots(object, context, kept);
      const row: Row = polymorphic ? { [typeKey]: typeName } : {};
      const notes: UnknownData = {};
      context.descend();
      for (let i = 0; i < keys.length; i++) {
        const value = slots[i];
        const child = kept?.children?.get(keys[i]);
        let result = value === undefined ? value : context.at(keys[i], stores[i], value, child);
        if (wasNull(value, child) || wasAbsent(value, child))
          result = withForm(result, child!.spelling!.kind, "");
        setMember(row, notes, keys[i], result);
      }
      context.ascend();
      if (kept !== undefined) addOwnData(row, notes, kept, binding, typeKey);
      return writeNotes(row, notes);
    };
  }

  private anyValue(ref: AnyValueRef): Store {
    const { model } = this.definition;
    const storeOf = memoize((type: string) => this.value(refOfType(model, ref, type)!));
    return (given, context) => {
      const raw = rawContentOf(given);
      if (raw?.format === STORED) return JSON.parse(raw.json!);
      if (raw !== undefined) return writeNotes({ type: "unknown", value: null }, { members: [raw] });
      const checked = checkTypedValue(model, ref, given, context);
      if (checked === undefined) return null;
      const row: Row = { type: checked.type };
      const notes: UnknownData = { type: unknownDataOf(given)?.type };
      setMember(row, notes, "value", context.at("value", storeOf(checked.type), checked.value, checked.kept));
      return writeNotes(row, notes);
    };
  }
}

/** Puts a storer's result into a row, and its notes into the row's. */
function setMember(row: Row, notes: UnknownData, key: string, result: unknown): void {
  const isAnnotated = typeof result === "object" && result instanceof Annotated;
  if (isAnnotated) keepChild(notes, key, result.kept);
  const value = isAnnotated ? result.value : result;
  if (value !== undefined) setOwn(row, escapeKey(key), value);
}

/**
 * Adds what an object keeps apart from its members' values. What came from a newer contract's row goes back where it
 * was.
 */
function addOwnData(
  row: Row,
  notes: UnknownData,
  kept: UnknownData,
  { id, type: own }: ObjectBinding,
  typeKey: string,
): void {
  Object.assign(notes, markupOf(kept), { members: undefined });
  for (const member of kept.members ?? []) {
    if (member.format !== STORED) (notes.members ??= []).push(member);
    else if (!Object.hasOwn(row, escapeKey(member.name))) {
      setMember(row, notes, member.name, annotate(JSON.parse(member.json!), kept.children?.get(member.name)));
    }
  }
  const { type } = kept;
  if (!standsFor(type, id, own)) return;
  if (type.format === STORED) row[typeKey] = type.bare ? JSON.parse(type.name) : type.name;
  else notes.type = { ...type, used: id };
}

function storeFreeForm(value: unknown, context: WriteContext, kept: UnknownData | undefined): unknown {
  if (Array.isArray(value))
    return convertItems(value, context, unknownDataOfItems(value, kept), storeFreeForm);
  if (!isPlainObject(value)) {
    const text = writeFreeForm(value, context, kept);
    if (typeof value !== "number" && typeof value !== "bigint") return value;
    // JSON.stringify would turn -0 into 0, so its sign travels in the notes.
    return text === String(value) && typeof value === "number"
      ? value + 0
      : withForm(Number(value) + 0, "digits", text);
  }
  const row: Row = {};
  const notes: UnknownData = {};
  const children = unknownDataOf(value)?.children;
  context.descend();
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined)
      setMember(row, notes, key, context.at(key, storeFreeForm, member, children?.get(key)));
  }
  context.ascend();
  return writeNotes(row, notes);
}
