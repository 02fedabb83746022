import { quote } from "../../errors/wording.js";
import { JSON_FORMAT } from "../../formats/json/format.js";
import type {
  AnyValueRef,
  ArrayRef,
  EnumRef,
  ListRef,
  MapRef,
  SimpleRef,
  TypeRef,
} from "../../model/model.js";
import { enumType, isSimple, policyOf } from "../../model/queries.js";
import { getOwn, setOwn } from "../../model/records.js";
import { rawContentOf, refOfType } from "../../runtime/any-values.js";
import { FAILED } from "../../runtime/context.js";
import type { Definition } from "../../runtime/definition.js";
import { decodeValue, encodeValue } from "../../runtime/hooks.js";
import type { HookLog } from "../../runtime/hooks.js";
import { entriesOf } from "../../runtime/maps.js";
import { memoize } from "../../runtime/memoize.js";
import { ReadContext } from "../../runtime/read-context.js";
import { JSON_TEXT } from "../../runtime/scalar-codec.js";
import { textCodec } from "../../runtime/text-codec.js";
import { bareValue } from "../../runtime/unknown/annotated.js";
import { unknownDataOfItems } from "../../runtime/unknown/realign.js";
import { attach, keepChild, lexicalFormOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { WriteContext } from "../../runtime/write-context.js";
import { ABSENT, downgradeEnum, downgradeFlags, leaveOut, noteChange } from "./enums.js";
import { convertObject, digitsOf, holdsJson, noteKept } from "./objects.js";

/** Carries a valid value of one contract over to another, type by type. */
export class Converter {
  private readonly printer = memoize((ref: SimpleRef) => textCodec(this.from, { ...ref }, JSON_TEXT));
  private readonly parser = memoize((ref: SimpleRef) => textCodec(this.to, { ...ref }, JSON_TEXT));

  /** For taking the newer value apart. It has been checked already, so nothing is reported here. */
  private readonly scratch: WriteContext;

  /** `newerLog` has what the newer contract's hooks made of the value. The context's log records the older one's. */
  constructor(
    readonly from: Definition,
    readonly to: Definition,
    readonly context: ReadContext,
    newerLog: HookLog,
  ) {
    this.scratch = new WriteContext({ limits: context.limits, format: JSON_FORMAT.name, hookLog: newerLog });
  }

  /** Returns `ABSENT` for a value that is left out or refused. */
  convert(
    given: unknown,
    kept: UnknownData | undefined,
    from: TypeRef,
    to: TypeRef,
    mayBeAbsent: boolean,
  ): unknown {
    const { context } = this;
    noteKept(kept, context);
    const value = this.encode(given, from);
    if (value === null && lexicalFormOf(null, kept) === undefined) {
      return to.nullable
        ? this.decode(null, to)
        : leaveOut(context, "null", "the older member is not nullable", mayBeAbsent);
    }
    const result = value === FAILED ? ABSENT : this.byKind(value, kept, from, to, mayBeAbsent);
    return result === ABSENT ? ABSENT : this.decode(result, to);
  }

  encode(value: unknown, ref: TypeRef): unknown {
    return encodeValue(this.from.hooks.steps.get(ref), value, this.scratch);
  }

  decode(value: unknown, ref: TypeRef): unknown {
    return this.context.issueCount > 0
      ? value
      : decodeValue(this.to.hooks.steps.get(ref), value, this.context);
  }

  private byKind(
    value: unknown,
    kept: UnknownData | undefined,
    from: TypeRef,
    to: TypeRef,
    mayBeAbsent: boolean,
  ): unknown {
    if (from.kind === "enum" && to.kind === "enum") {
      const [source, target] = [enumType(this.from.model, from.id), enumType(this.to.model, to.id)];
      const pair = {
        from: source,
        to: target,
        policy: policyOf(this.to.model, to),
        nullable: to.nullable === true,
      };
      if (source.flags && target.flags) return downgradeFlags(value as string[], kept, pair, this.context);
      if (!source.flags && !target.flags) return downgradeEnum(value, kept, pair, mayBeAbsent, this.context);
    }
    if ((from.kind === "array" || from.kind === "list") && (to.kind === "array" || to.kind === "list")) {
      return this.items(value as unknown[], kept, from, to);
    }
    if (isSimple(from) && isSimple(to)) return this.throughText(value, kept, from, to, mayBeAbsent);
    if (from.kind === "map" && to.kind === "map") return this.map(value, from, to);
    if (from.kind === "object" && to.kind === "object")
      return convertObject(this, value as Record<string, unknown>, from, to, mayBeAbsent);
    if (from.kind === "anyValue" && to.kind === "anyValue")
      return this.anyValue(value, from, to, mayBeAbsent);
    if (from.kind === to.kind && (to.kind === "xml" || to.kind === "json")) return value;
    return this.acrossText(value, kept, from, to, mayBeAbsent);
  }

  /** An element that gains its first attribute turns from a scalar into an object with text, and back. */
  private acrossText(
    value: unknown,
    kept: UnknownData | undefined,
    from: TypeRef,
    to: TypeRef,
    mayBeAbsent: boolean,
  ): unknown {
    const textOf = ({ model }: Definition, ref: TypeRef): { key: string; type: TypeRef } | undefined => {
      const type = ref.kind === "object" ? model.types[ref.id] : undefined;
      return type?.kind === "object" ? type.members.find(({ xml }) => xml === "text") : undefined;
    };
    const [source, target] = [textOf(this.from, from), textOf(this.to, to)];
    if (source !== undefined && isSimple(to)) {
      const object = value as Record<string, unknown>;
      const own = unknownDataOf(object);
      noteKept(own, this.context);
      for (const key of Object.keys(object)) {
        const isUnsaid = object[key] === undefined || own?.children?.get(key)?.spelling?.kind === "absent";
        if (key === source.key || key === "$type" || isUnsaid) continue;
        this.context.at(key, () => leaveOut(this.context, key, "the older version has no such member", true));
      }
      return this.convert(
        object[source.key] ?? "",
        own?.children?.get(source.key),
        source.type,
        { ...to },
        mayBeAbsent,
      );
    }
    if (target !== undefined && isSimple(from)) {
      const text = this.convert(
        value,
        kept && { spelling: kept.spelling },
        { ...from },
        target.type,
        mayBeAbsent,
      );
      return text === ABSENT ? ABSENT : { [target.key]: text };
    }
    return leaveOut(
      this.context,
      from.kind,
      `the older version has another kind of value here (${to.kind}, not ${from.kind})`,
      mayBeAbsent,
    );
  }

  private items(
    items: unknown[],
    kept: UnknownData | undefined,
    from: ArrayRef | ListRef,
    to: ArrayRef | ListRef,
  ): unknown[] {
    const keptItems = unknownDataOfItems(items, kept);
    const converted = items.map((item, i) =>
      this.context.at(i, () => this.convert(item, keptItems?.[i], from.item, to.item, true)),
    );
    return converted.filter((item) => item !== ABSENT);
  }

  private throughText(
    value: unknown,
    kept: UnknownData | undefined,
    from: SimpleRef,
    to: SimpleRef,
    mayBeAbsent: boolean,
  ): unknown {
    const { limits } = this.context;
    const text = this.printer(from).write(value, this.scratch, kept);
    const trial = new ReadContext({ limits, strict: true });
    trial.hookLog = this.context.hookLog;
    const result = bareValue(this.parser(to).read(text, trial));
    if (trial.issueCount === 0) {
      for (const { received, used } of trial.notices)
        noteChange(
          this.context,
          received,
          `the older version spells ${quote(received)} in another letter case`,
          "written as the older version spells it",
          used,
        );
      return result;
    }

    const enumOf = (ref: SimpleRef): EnumRef[] =>
      ref.kind === "union" ? ref.members.flatMap(enumOf) : ref.kind === "enum" ? [ref] : [];
    const source = enumOf(from).find(({ id }) =>
      enumType(this.from.model, id).members.some(({ wire }) => wire === text),
    );
    const [target] = enumOf(to);
    if (target !== undefined && !enumType(this.to.model, target.id).flags) {
      const unknown: UnknownData = { spelling: { kind: "name", text, used: value } };
      const type = enumType(this.to.model, target.id);
      const newer = source ? enumType(this.from.model, source.id) : type;
      const pair = {
        from: newer,
        to: type,
        policy: policyOf(this.to.model, target),
        nullable: to.nullable === true,
      };
      return downgradeEnum(value, source ? undefined : unknown, pair, mayBeAbsent, this.context);
    }
    // A number or a string that does not fit is real data and not a new enum value, so it is never left out.
    const why = trial.error().issues[0].message;
    this.context.fail("cannot-downgrade", `the older version cannot hold ${quote(text)}. ${why}`);
    return ABSENT;
  }

  private map(value: unknown, from: MapRef, to: MapRef): unknown {
    const { context } = this;
    noteKept(unknownDataOf(value), context);
    const result: Record<string, unknown> = {};
    let forms: UnknownData | undefined;
    // A fallback would put the entry under a key that means something else.
    const keyRef = to.key.kind === "enum" ? { ...to.key, policy: { strict: true as const } } : to.key;
    for (const entry of entriesOf(from, value, this.scratch)) {
      this.context.at(entry.step, () => {
        const key = this.convert(entry.key, entry.keptKey, from.key, keyRef, true);
        const item =
          key === ABSENT ? ABSENT : this.convert(entry.value, entry.kept, from.value, to.value, true);
        if (item === ABSENT) return;
        if (Object.hasOwn(result, String(key)))
          context.fail(
            "cannot-downgrade",
            `two keys become ${quote(String(key))}; merge their entries first`,
          );
        setOwn(result, String(key), item);
        if (holdsJson(to.value) && entry.kept !== undefined)
          forms = keepChild(forms, String(key), digitsOf(entry.kept));
      });
    }
    if (forms !== undefined) attach(result, forms);
    return result;
  }

  private anyValue(given: unknown, from: AnyValueRef, to: AnyValueRef, mayBeAbsent: boolean): unknown {
    const { type, value } = given as { type: string; value: unknown };
    const name = getOwn(this.from.model.types, type)?.name;
    const used = from.known.includes(type)
      ? to.known.find((id) => this.to.model.types[id].name === name)
      : type;
    const [source, target] = [
      refOfType(this.from.model, from, type),
      used === undefined ? undefined : refOfType(this.to.model, to, used),
    ];
    if (rawContentOf(given) !== undefined || source === undefined || target === undefined) {
      return leaveOut(
        this.context,
        type,
        `the older version does not know the type ${quote(type)}`,
        mayBeAbsent,
      );
    }
    const kept = unknownDataOf(given)?.children?.get("value");
    const result = this.context.at("value", () => this.convert(value, kept, source, target, mayBeAbsent));
    return result === ABSENT ? ABSENT : { type: used, value: result };
  }
}
