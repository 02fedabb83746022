import { describe } from "../../errors/wording.js";
import { withExactForms } from "../../formats/json/exact-forms.js";
import { scalarReader } from "../../formats/json/read-simple.js";
import { mayBeRounded, refuseRounded } from "../../formats/json/syntax/parsed-cursor.js";
import { JsonScanner, isStandardJson } from "../../formats/json/syntax/scanner.js";
import { tableOf } from "../../model/enum-table.js";
import type { EnumTable } from "../../model/enum-table.js";
import { FlagBits } from "../../model/flag-bits.js";
import type { ScalarRef, UnionRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import { isSameValue } from "../../model/stored-value.js";
import type { FAILED } from "../../runtime/context.js";
import type { Definition } from "../../runtime/definition.js";
import type { EnumCodec } from "../../runtime/enums/enum-codec.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ReadContext } from "../../runtime/read-context.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { enumCodec } from "../../runtime/text-codec.js";
import type { KeyRef } from "../../runtime/text-codec.js";
import { annotate, annotationOf, bareValue, withForm } from "../../runtime/unknown/annotated.js";
import { isUnknownValue } from "../../runtime/unknown/unknown-data.js";
import type { LexicalForm, UnknownData } from "../../runtime/unknown/unknown-data.js";
import { isInteger, printDouble, toPlainDecimal } from "../../scalars/numbers.js";
import { isNumeric, scalarOf } from "../../scalars/table.js";
import { outlineOf } from "./notes.js";

/** Turns a stored value and its notes into a reader's result. */
export type Load = (stored: unknown, context: ReadContext, notes: UnknownData | undefined) => unknown;

export function refuseStored(expected: string, stored: unknown, context: ReadContext): typeof FAILED {
  return context.fail("invalid", `expected ${expected}, got ${describe(stored)}`);
}

/** The form that was stored with a value, unless the value has been edited in the row. */
export function storedFormOf(stored: unknown, notes: UnknownData | undefined): LexicalForm | undefined {
  const form = notes?.spelling;
  return form !== undefined && outlineOf(form.used) === outlineOf(stored) ? form : undefined;
}

/** Reads a scalar from the JSON text that it came as. The result is `undefined` unless that text has the stored value. */
function exactFormReader(
  definition: Definition,
  ref: ScalarRef,
): (form: LexicalForm, stored: unknown, context: ReadContext) => unknown {
  const read = withExactForms(ref, scalarReader(definition, ref, false));
  return ({ kind, text }, stored, { limits }) => {
    if ((kind !== "json" && kind !== "digits") || !isStandardJson(text) || /^\s*[[{]/.test(text))
      return undefined;
    const trial = new ReadContext({ limits });
    const result = read(new JsonScanner(text, limits.depth), trial);
    if (trial.issueCount > 0) return undefined;
    const value = bareValue(result);
    return value === stored || scalarOf(ref).print(value) === stored ? result : undefined;
  };
}

export function scalarLoader(definition: Definition, ref: ScalarRef): Load {
  const { read } = scalarCodec(definition, ref, JSON_TEXT);
  const scalar = scalarOf(ref);
  const { family, expected, wide } = scalar;
  const fastPath = ScalarFastPath.of(definition, ref);
  const readExactForm = definition.model.exactJson ? exactFormReader(definition, ref) : undefined;
  const takesText = (text: string): boolean =>
    family === "float"
      ? /^(?:-?INF|NaN|-0)$/.test(text)
      : family === "integer"
        ? isInteger(text)
        : family !== "boolean";
  const textOf = (stored: unknown): string | undefined => {
    if (typeof stored === "string") return takesText(stored) ? stored : undefined;
    if (typeof stored === "boolean") return family === "boolean" ? String(stored) : undefined;
    if (typeof stored !== "number" || !isNumeric(scalar)) return undefined;
    return family === "float" ? printDouble(stored) : toPlainDecimal(String(stored));
  };
  return (stored, context, notes) => {
    const form = storedFormOf(stored, notes);
    // An older contract had an enum here.
    if (isUnknownValue(form)) return read(form.text, context);
    const exact = form && readExactForm?.(form, stored, context);
    if (exact !== undefined) return exact;
    const text = textOf(stored);
    if (text === undefined)
      return refuseStored(
        wide ? `${expected} as a string` : expected === "text" ? "a string" : expected,
        stored,
        context,
      );
    if (family !== "float" && typeof stored === "number" && mayBeRounded(stored))
      return refuseRounded(text, context);
    const value = fastPath?.parse(text, context.limits.digits) ?? read(text, context);
    // A union writes a respelled value without checking it again, so it must be this value.
    const isOwn =
      form?.kind === "form" ||
      (form?.kind === "respelled" &&
        isSameValue(scalar.parse(scalar.normalize?.(form.text) ?? form.text), value));
    return isOwn ? withForm(value, form.kind, form.text) : value;
  };
}

/** What was unknown is read again from its text, so a newer contract finds its member. */
export function enumLoader(definition: Definition, ref: KeyRef): Load {
  const codec = enumCodec(definition, ref, JSON_TEXT);
  const type = enumType(definition.model, ref.id);
  if (type.flags) return flagsLoader(codec, tableOf(type));
  const { byName } = tableOf(type);
  return (stored, context, notes) => {
    const form = storedFormOf(stored, notes);
    if (form?.isNull) return ref.nullable ? null : codec.readNull!(context);
    if (form?.kind === "number") return codec.readNumber(form.text, context);
    if (form?.kind === "name" || form?.text) return codec.readText(form.text, context);
    if (typeof stored !== "string") return refuseStored(`a member of ${type.name}`, stored, context);
    if (byName.has(stored)) return form?.kind === "form" ? withForm(stored, "form", "") : stored;
    const result = codec.readText(stored, context);
    const spelling = annotationOf(result)?.spelling;
    return spelling?.kind === "name" ? annotate(result, { spelling: { ...spelling, isName: true } }) : result;
  };
}

function flagsLoader(codec: EnumCodec, table: EnumTable): Load {
  const bits = new FlagBits(table);
  return (stored, context, notes) => {
    if (!Array.isArray(stored) || !Array.from(stored).every((name) => typeof name === "string")) {
      return refuseStored(`an array of ${table.type.name} flags`, stored, context);
    }
    const flags = notes?.flags;
    const members = stored.flatMap((name) => table.byName.get(name) ?? []);
    const areKnown = members.length === stored.length;
    if (flags === undefined && areKnown) return stored.slice();
    const isUnchanged = flags !== undefined && outlineOf(flags.used) === outlineOf(stored);
    if (flags?.unknownBits && !(isUnchanged && flags.tokens.length > 0)) {
      if (!areKnown)
        return refuseStored(`flags of ${table.type.name} beside its unknown bits`, stored.join(), context);
      return codec.readNumber(String(bits.join(members) | flags.unknownBits), context);
    }
    const tokens = isUnchanged
      ? flags.tokens
      : [...stored.map((name) => table.byName.get(name)?.wire ?? name), ...(flags?.unknownNames ?? [])];
    return codec.readText(tokens.join(JSON_TEXT.flagSeparator), context);
  };
}

/** A value goes to the first member that takes it exactly, or else to the first that tolerates it. */
export function unionLoader(ref: UnionRef, loaders: Load[]): Load {
  return (stored, context, notes) => {
    const form = storedFormOf(stored, notes);
    // The form of a string says that it is one, though an earlier member would take its text.
    const isString = form?.kind === "respelled" && form.text === stored;
    let tolerant: Load | undefined;
    for (const [i, load] of loaders.entries()) {
      const trial = new ReadContext({ limits: context.limits });
      const result = load(stored, trial, notes);
      if (
        trial.issueCount > 0 ||
        (isString && (ref.members[i].kind === "enum" || typeof bareValue(result) !== "string"))
      )
        continue;
      if (trial.noticeCount === 0) return result;
      tolerant ??= load;
    }
    return tolerant
      ? tolerant(stored, context, notes)
      : refuseStored("a value of one of the union's members", stored, context);
  };
}
