import { DEFAULT_LIMITS } from "../errors/limits.js";
import { describe, describeName, quote, quoteAll } from "../errors/wording.js";
import { foldCase } from "../model/enum-table.js";
import type { Member, ObjectType, SimpleRef } from "../model/model.js";
import { choiceOf, isRepeated, isRequired, objectType } from "../model/queries.js";
import { isSameValue, loadValue } from "../model/stored-value.js";
import { compareDecimals } from "../scalars/numbers.js";
import { resolveBySibling } from "./any-values.js";
import { contentCheck } from "./content-check.js";
import type { ContentCheck } from "./content-check.js";
import { FAILED, ReadContext } from "./context.js";
import type { Context, WriteContext } from "./context.js";
import { Accessors } from "./fast-paths/accessors.js";
import type { Definition } from "./hooks.js";
import { textCodec } from "./text-codec.js";
import { attach, keepChild } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** Gives the wire's name for a member, for messages. */
export type Naming = (member: Member) => { name: string; namespace?: string; what: string };

/**
 * What every format does with an object type. A format finds the members' values, in an array in the
 * order of `members`; what is absent, required, fixed or out of place is decided here.
 */
export class ObjectBinding {
  readonly type: ObjectType;
  readonly members: Member[];
  readonly keys: string[];
  readonly accessors: Accessors;
  /** The members whose absence calls for something: a default, an empty array or an issue. */
  private readonly needed: number[];
  private readonly fixed: { index: number; holds: (value: unknown) => boolean }[] = [];
  private readonly typedBySibling: number[];
  private readonly content: ContentCheck | undefined;
  private readonly hasRules: boolean;

  constructor(
    private readonly definition: Definition,
    readonly id: string,
    private readonly named: boolean,
    private readonly naming: Naming,
  ) {
    const { model, hooks } = definition;
    const type = (this.type = objectType(model, id));
    const members = (this.members = type.members);
    this.keys = members.map(({ key }) => key);
    const optional = members.map((member) => member.optional === true || member.xml === "anyAttribute");
    this.accessors = new Accessors(this.keys, optional, named ? id : undefined);
    this.needed = members.flatMap((member, i) =>
      !optional[i] || hooks.defaults.has(member.type) ? [i] : [],
    );
    this.typedBySibling = members.flatMap(({ type: ref }, i) =>
      ref.kind === "anyValue" && ref.typeFrom ? [i] : [],
    );
    members.forEach((member, index) => {
      if (member.fixed !== undefined) this.fixed.push({ index, holds: fixedCheck(definition, member) });
    });
    const options = members.flatMap((member) =>
      member.xml === "group" ? choiceOf(model, member).members : [],
    );
    this.content = contentCheck(
      type,
      new Set(options.filter(({ xml }) => xml === "text").map(({ key }) => key)),
    );
    this.hasRules = this.content !== undefined || this.fixed.length > 0 || type.choice === true;
  }

  /** A value whose members are all right is right. */
  get isPlain(): boolean {
    return !this.hasRules && !this.type.abstract && !this.named;
  }

  /** Reports an element, attribute or key that no member has. */
  unknown(name: string, what: string, context: ReadContext): void {
    reportUnknown(name, what, context, this.type);
  }

  /** Makes the value of what was read. `issuesBefore` is the count of issues when the object began. */
  finish(
    values: unknown[],
    kept: UnknownData | undefined,
    issuesBefore: number,
    context: ReadContext,
  ): unknown {
    const { needed, members } = this;
    for (let n = 0; n < needed.length; n++) {
      const i = needed[n];
      if (values[i] !== undefined) continue;
      const member = members[i];
      const used = (values[i] = this.absent(member, kept, context));
      if (member.xml === "attribute" && member.default !== undefined) {
        kept = keepChild(kept, member.key, { spelling: { kind: "absent", text: "", used } });
      }
    }
    if (this.typedBySibling.length > 0) this.resolveTypes(values, context);
    if (this.hasRules && context.issueCount === issuesBefore) this.checkRules(values, kept, context);
    if (this.type.abstract && kept?.type?.known !== false) {
      context.fail("missing", `${this.type.name} is abstract, and the document names no subtype`);
    }
    const object = this.accessors.build(values);
    if (kept !== undefined) attach(object, kept);
    return object;
  }

  /** Gives the members' values of an object to be written. */
  open(object: Record<string, unknown>, kept: UnknownData | undefined, context: WriteContext): unknown[] {
    const values = this.accessors.extract(object);
    let strays = (values.pop() as number) - (this.named && object.$type !== undefined ? 1 : 0);
    for (let i = 0; i < values.length; i++) if (values[i] !== undefined) strays--;
    if (strays !== 0) this.refuseStrays(object, context);

    const { needed, members } = this;
    const before = context.issueCount;
    for (let n = 0; n < needed.length; n++) {
      const i = needed[n];
      if (values[i] === undefined) values[i] = this.absent(members[i], undefined, context);
    }
    if (this.hasRules && context.issueCount === before)
      this.checkRules(values, context.drop ? undefined : kept, context);
    if (this.type.abstract && (context.drop || kept?.type?.known !== false)) {
      context.fail("invalid", `${this.type.name} is abstract; name a subtype in $type`);
    }
    return values;
  }

  private refuseStrays(object: Record<string, unknown>, context: WriteContext): void {
    for (const key of Object.keys(object)) {
      if (
        this.keys.includes(key) ||
        object[key] === undefined ||
        (key === "$type" && object[key] === this.id)
      )
        continue;
      context.fail(
        "invalid",
        `${this.type.name} has no member ${quote(key)}; it has ${quoteAll(this.keys)}${this.named ? ", and a subtype is named in $type" : ""}`,
        [key],
      );
    }
  }

  /** Gives `undefined` after an issue. */
  private absent(member: Member, kept: UnknownData | undefined, context: Context): unknown {
    const { hooks } = this.definition;
    const make = hooks.defaults.get(member.type);
    if (make !== undefined) return make();
    if (member.default !== undefined) return loadValue(member.default);
    if (isRequired(member) || !(context instanceof ReadContext)) {
      if (!isRequired(member) && !hooks.steps.has(member.type)) return [];
      context.fail("missing", this.describeMissing(member, kept, context), [member.key]);
      return undefined;
    }
    const { depth } = context;
    context.enter(depth, member.key);
    const none = hooks.steps.get(member.type)?.decode([], context) ?? [];
    context.depth = depth;
    return none;
  }

  private describeMissing(member: Member, kept: UnknownData | undefined, context: Context): string {
    if (!(context instanceof ReadContext)) return "a required member is missing";
    const { name, namespace, what } = this.naming(member);
    const isNear = (other: { name: string }): boolean => foldCase(other.name) === foldCase(name);
    const element = kept?.members?.find(isNear)?.element;
    const near = element ?? kept?.attributes?.find(isNear);
    if (near === undefined && kept?.members?.some(({ element }) => element?.name === this.type.name)) {
      return `the required ${what} ${quote(name)} is missing; for a list inside a wrapper, use field(…, { item: ${quote(this.type.name)} })`;
    }
    if (near === undefined || namespace === undefined)
      return `the required ${what} ${quote(name)} is missing`;
    const found = `${element ? "element" : "attribute"} ${describeName(near.name, near.namespace)}`;
    return `the required ${what} ${describeName(name, namespace)} is missing; the document has the ${found}`;
  }

  private resolveTypes(values: unknown[], context: ReadContext): void {
    const { depth } = context;
    for (const i of this.typedBySibling) {
      const { key, type } = this.members[i];
      if (type.kind !== "anyValue") continue;
      context.enter(depth, key);
      values[i] = resolveBySibling(
        this.definition,
        type,
        values[i],
        values[this.keys.indexOf(type.typeFrom!)],
        context,
      );
    }
    context.depth = depth;
  }

  private checkRules(values: unknown[], kept: UnknownData | undefined, context: Context): void {
    for (const { index, holds } of this.fixed) {
      const { key, fixed } = this.members[index];
      const value = values[index];
      if (value === undefined || holds(value)) continue;
      context.fail("invalid", `expected the fixed value ${quote(fixed!)}, got ${describe(value)}`, [key]);
    }
    // An unknown element may be what a newer version has in place of a known one.
    if (kept?.members !== undefined || kept?.type?.known === false) return;
    this.content?.(values, context);
    if (!this.type.choice) return;
    const count = values.filter((value) => value !== undefined).length;
    if (count !== 1) context.fail("invalid", `expected exactly one of ${quoteAll(this.keys)}, got ${count}`);
  }
}

export function reportUnknown(
  name: string,
  what: string,
  context: ReadContext,
  type?: ObjectType,
  namespace?: string,
): void {
  // Where a member has that name, the namespace is the reason.
  const isElsewhere = namespace !== undefined && type?.members.some((member) => member.name === name);
  const problem = `the ${what} ${isElsewhere ? describeName(name, namespace) : quote(name)} is not ${type ? `a member of ${type.name}` : "in the contract"}`;
  context.tolerate("unknown-member", { received: name, problem, outcome: "kept for writing" }, type?.closed);
}

export function reportUnknownType(
  received: string,
  base: ObjectType,
  id: string,
  context: ReadContext,
): void {
  const problem = `the type ${quote(received)} is not a known subtype of ${base.name}`;
  context.tolerate("unknown-type", { received, used: id, problem, outcome: `read as ${id}` });
}

function fixedCheck(definition: Definition, member: Member): (value: unknown) => boolean {
  const ref = (member.type.kind === "array" ? member.type.item : member.type) as SimpleRef;
  const fixed = textCodec(definition, ref, true).read(member.fixed!, new ReadContext(DEFAULT_LIMITS, true));
  const isDecimal = ref.kind === "scalar" && ref.type === "decimal" && typeof fixed === "string";
  const equals = (value: unknown): boolean =>
    fixed === FAILED ||
    isSameValue(value, fixed) ||
    (isDecimal && compareDecimals(String(value), fixed) === 0);
  return (value) => (isRepeated(member) && Array.isArray(value) ? value.every(equals) : equals(value));
}
