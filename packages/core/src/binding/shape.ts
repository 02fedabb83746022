import { foldCase } from "../enums/table.js";
import { attach, keepChild } from "../keeping/kept.js";
import type { Kept } from "../keeping/kept.js";
import type { Member, ObjectType, SimpleRef } from "../model/model.js";
import { choiceOf, isRepeated, isRequired, objectType } from "../model/queries.js";
import { isSameValue, loadValue } from "../model/stored-value.js";
import { DEFAULT_LIMITS } from "../report/limits.js";
import { FAILED, Reading } from "../report/session.js";
import type { Session, Writing } from "../report/session.js";
import { describe, describeName, quote, quoteAll } from "../report/wording.js";
import { compareDecimals } from "../scalars/numbers.js";
import { Accessors } from "./accessors.js";
import { resolveBySibling } from "./any-values.js";
import { contentCheck } from "./content-check.js";
import type { ContentCheck } from "./content-check.js";
import type { Definition } from "./hooks.js";
import { textCodec } from "./text-codec.js";

/** Gives the wire's name for a member, for messages. */
export type Naming = (member: Member) => { name: string; namespace?: string; what: string };

/**
 * What every format does with an object type. A format finds the members' values, in an array in the
 * order of `members`; what is absent, required, fixed or out of place is decided here.
 */
export class Shape {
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
  unknown(name: string, what: string, reading: Reading): void {
    reportUnknown(name, what, reading, this.type);
  }

  /** Makes the value of what was read. `issuesBefore` is the count of issues when the object began. */
  finish(values: unknown[], kept: Kept | undefined, issuesBefore: number, reading: Reading): unknown {
    const { needed, members } = this;
    for (let n = 0; n < needed.length; n++) {
      const i = needed[n];
      if (values[i] !== undefined) continue;
      const member = members[i];
      const used = (values[i] = this.absent(member, kept, reading));
      if (member.xml === "attribute" && member.default !== undefined) {
        kept = keepChild(kept, member.key, { spelling: { kind: "absent", text: "", used } });
      }
    }
    if (this.typedBySibling.length > 0) this.resolveTypes(values, reading);
    if (this.hasRules && reading.issueCount === issuesBefore) this.checkRules(values, kept, reading);
    if (this.type.abstract && kept?.type?.known !== false) {
      reading.fail("missing", `${this.type.name} is abstract, and the document names no subtype`);
    }
    const object = this.accessors.build(values);
    if (kept !== undefined) attach(object, kept);
    return object;
  }

  /** Gives the members' values of an object to be written. */
  open(object: Record<string, unknown>, kept: Kept | undefined, writing: Writing): unknown[] {
    const values = this.accessors.extract(object);
    let strays = (values.pop() as number) - (this.named && object.$type !== undefined ? 1 : 0);
    for (let i = 0; i < values.length; i++) if (values[i] !== undefined) strays--;
    if (strays !== 0) this.refuseStrays(object, writing);

    const { needed, members } = this;
    const before = writing.issueCount;
    for (let n = 0; n < needed.length; n++) {
      const i = needed[n];
      if (values[i] === undefined) values[i] = this.absent(members[i], undefined, writing);
    }
    if (this.hasRules && writing.issueCount === before)
      this.checkRules(values, writing.drop ? undefined : kept, writing);
    if (this.type.abstract && (writing.drop || kept?.type?.known !== false)) {
      writing.fail("invalid", `${this.type.name} is abstract; name a subtype in $type`);
    }
    return values;
  }

  private refuseStrays(object: Record<string, unknown>, writing: Writing): void {
    for (const key of Object.keys(object)) {
      if (
        this.keys.includes(key) ||
        object[key] === undefined ||
        (key === "$type" && object[key] === this.id)
      )
        continue;
      writing.fail(
        "invalid",
        `${this.type.name} has no member ${quote(key)}; it has ${quoteAll(this.keys)}${this.named ? ", and a subtype is named in $type" : ""}`,
        [key],
      );
    }
  }

  /** Gives `undefined` after an issue. */
  private absent(member: Member, kept: Kept | undefined, session: Session): unknown {
    const { hooks } = this.definition;
    const make = hooks.defaults.get(member.type);
    if (make !== undefined) return make();
    if (member.default !== undefined) return loadValue(member.default);
    if (isRequired(member) || !(session instanceof Reading)) {
      if (!isRequired(member) && !hooks.steps.has(member.type)) return [];
      session.fail("missing", this.describeMissing(member, kept, session), [member.key]);
      return undefined;
    }
    const { depth } = session;
    session.enter(depth, member.key);
    const none = hooks.steps.get(member.type)?.decode([], session) ?? [];
    session.depth = depth;
    return none;
  }

  private describeMissing(member: Member, kept: Kept | undefined, session: Session): string {
    if (!(session instanceof Reading)) return "a required member is missing";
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

  private resolveTypes(values: unknown[], reading: Reading): void {
    const { depth } = reading;
    for (const i of this.typedBySibling) {
      const { key, type } = this.members[i];
      if (type.kind !== "anyValue") continue;
      reading.enter(depth, key);
      values[i] = resolveBySibling(
        this.definition,
        type,
        values[i],
        values[this.keys.indexOf(type.typeFrom!)],
        reading,
      );
    }
    reading.depth = depth;
  }

  private checkRules(values: unknown[], kept: Kept | undefined, session: Session): void {
    for (const { index, holds } of this.fixed) {
      const { key, fixed } = this.members[index];
      const value = values[index];
      if (value === undefined || holds(value)) continue;
      session.fail("invalid", `expected the fixed value ${quote(fixed!)}, got ${describe(value)}`, [key]);
    }
    // An unknown element may be what a newer version has in place of a known one.
    if (kept?.members !== undefined || kept?.type?.known === false) return;
    this.content?.(values, session);
    if (!this.type.choice) return;
    const count = values.filter((value) => value !== undefined).length;
    if (count !== 1) session.fail("invalid", `expected exactly one of ${quoteAll(this.keys)}, got ${count}`);
  }
}

export function reportUnknown(
  name: string,
  what: string,
  reading: Reading,
  type?: ObjectType,
  namespace?: string,
): void {
  // Where a member has that name, the namespace is the reason.
  const isElsewhere = namespace !== undefined && type?.members.some((member) => member.name === name);
  const problem = `the ${what} ${isElsewhere ? describeName(name, namespace) : quote(name)} is not ${type ? `a member of ${type.name}` : "in the contract"}`;
  reading.tolerate("unknown-member", { received: name, problem, outcome: "kept for writing" }, type?.closed);
}

export function reportUnknownType(received: string, base: ObjectType, id: string, reading: Reading): void {
  const problem = `the type ${quote(received)} is not a known subtype of ${base.name}`;
  reading.tolerate("unknown-type", { received, used: id, problem, outcome: `read as ${id}` });
}

function fixedCheck(definition: Definition, member: Member): (value: unknown) => boolean {
  const ref = (member.type.kind === "array" ? member.type.item : member.type) as SimpleRef;
  const fixed = textCodec(definition, ref, true).read(member.fixed!, new Reading(DEFAULT_LIMITS, true));
  const isDecimal = ref.kind === "scalar" && ref.type === "decimal" && typeof fixed === "string";
  const equals = (value: unknown): boolean =>
    fixed === FAILED ||
    isSameValue(value, fixed) ||
    (isDecimal && compareDecimals(String(value), fixed) === 0);
  return (value) => (isRepeated(member) && Array.isArray(value) ? value.every(equals) : equals(value));
}
