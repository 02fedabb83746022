import { describe, quote, quoteAll } from "../errors/wording.js";
import type { AnyValueRef, Member, ObjectType, TypeRef } from "../model/model.js";
import { enumType, isRequired, objectType, typeEntryOf } from "../model/queries.js";
import type { WireMember } from "../model/wire-member.js";
import { resolveBySibling } from "./any-values.js";
import { AttributeDefaults } from "./attribute-defaults.js";
import { contentCheck } from "./content-check.js";
import type { ContentCheck } from "./content-check.js";
import type { Context } from "./context.js";
import { defaultOf, hasDefault, usesFastPath } from "./definition.js";
import type { Definition } from "./definition.js";
import { Accessors } from "./fast-paths/accessors.js";
import { fixedCheck } from "./fixed-value.js";
import { decodeValue } from "./hooks.js";
import { ObjectDraft } from "./object-draft.js";
import type { ReadContext } from "./read-context.js";
import { intern } from "./string-builder.js";
import { Annotated } from "./unknown/annotated.js";
import { reportMissing } from "./unknown/report.js";
import { inPlaceOfAbsent, inPlaceOfNull } from "./unknown/stand-ins.js";
import { UNKNOWN_DATA, attach } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";

/**
 * The part of reading and writing an object that is the same in every format. A format deals only with slots:
 * the members' values in the order of `members`. This class decides what is absent, required, fixed or misplaced.
 */
export class ObjectBinding {
  readonly type: ObjectType;
  readonly members: Member[];
  readonly keys: string[];
  readonly accessors: Accessors;
  /** The indexes of the members that need a default, an empty array or an issue when they are absent. */
  private readonly needed: number[] = [];
  /** The indexes of the members that are simply `[]` when they are absent. They are not among `needed`. */
  private readonly lists: number[] = [];
  private readonly defaults: AttributeDefaults;
  private readonly typedBySibling: number[] = [];
  private readonly fixed: { index: number; holds: (value: unknown) => boolean }[] = [];
  private readonly content: ContentCheck | undefined;
  private readonly hasRules: boolean;
  /** Nothing but `needed` has to be added to, or checked in, an object with one member. */
  private readonly isBare: boolean;
  /** The members as the format places them, in the order in which it writes them. */
  readonly wireMembers: WireMember[];
  /** What values hold to name their type. */
  private readonly typeEntry: ReturnType<typeof typeEntryOf>;

  constructor(
    private readonly definition: Definition,
    readonly id: string,
    /** Values name their type in `$type`. */
    private readonly polymorphic: boolean,
    wireMembers: WireMember[],
  ) {
    this.wireMembers = wireMembers.map((member) => ({ ...member, owner: id }));
    this.typeEntry = typeEntryOf(definition.model, id);
    this.type = objectType(definition.model, id);
    this.members = this.type.members;
    this.keys = this.members.map(({ key }) => intern(key));
    const optional = this.members.map((member) => member.optional === true || member.xml === "anyAttribute");
    this.accessors = new Accessors(
      this.keys,
      optional,
      polymorphic ? this.typeEntry : undefined,
      usesFastPath(definition, "accessors"),
    );
    this.defaults = new AttributeDefaults(definition, this.members);
    this.members.forEach((member, index) => {
      const isFilled = !optional[index] || definition.hooks.defaults.has(member.type);
      const isList =
        !isRequired(member) && !hasDefault(definition, member) && !definition.hooks.steps.has(member.type);
      if (isFilled && !this.defaults.covers(index)) (isList ? this.lists : this.needed).push(index);
      if (member.type.kind === "anyValue" && member.type.typeFrom) this.typedBySibling.push(index);
      if (member.fixed !== undefined) this.fixed.push({ index, holds: fixedCheck(definition, member) });
    });
    this.content = contentCheck(definition.model, this.type);
    this.hasRules = this.content !== undefined || this.fixed.length > 0 || this.type.choice === true;
    const extras = this.fixed.length + this.lists.length + this.typedBySibling.length + this.defaults.count;
    this.isBare = extras === 0 && this.content === undefined && !this.type.abstract && !polymorphic;
  }

  /** This type has no checks of its own, so valid members make a valid object. */
  get isPlain(): boolean {
    return !this.hasRules && !this.type.abstract && !this.polymorphic;
  }

  draft(context: ReadContext): ObjectDraft {
    return new ObjectDraft(this.keys, context.issueCount);
  }

  /** Completes and checks the slots that were read, and makes the object. */
  fromSlots(draft: ObjectDraft, context: ReadContext): unknown {
    const { slots } = draft;
    const { needed } = this;
    for (let i = 0; i < needed.length; i++)
      if (slots[needed[i]] === undefined) this.fillAbsent(needed[i], draft, context);
    return this.isBare && !this.hasRules && draft.kept === undefined
      ? this.accessors.build(slots)
      : this.complete(draft, context);
  }

  private complete(draft: ObjectDraft, context: ReadContext): unknown {
    const { slots } = draft;
    this.fillLists(slots);
    const isShared = this.defaults.fillAbsent(draft);
    if (this.typedBySibling.length > 0) this.resolveTypes(slots, context);
    const { kept } = draft;
    if (this.hasRules && context.issueCount === draft.issuesBefore) this.checkRules(slots, kept, context);
    if (this.type.abstract && kept?.type?.known !== false) {
      context.fail("missing", `${this.type.name} is abstract, but the document does not name a subtype`);
    }
    const object: Record<string | symbol, unknown> = this.accessors.build(slots);
    if (isShared) object[UNKNOWN_DATA] = kept;
    else if (kept !== undefined) attach(object, kept);
    return object;
  }

  private fillLists(slots: unknown[]): void {
    const { lists } = this;
    for (let i = 0; i < lists.length; i++) if (slots[lists[i]] === undefined) slots[lists[i]] = [];
  }

  /** Makes an object that has one member, such as the item of a group, from the reader's result for that member. */
  fromMember(index: number, result: unknown, context: ReadContext, issuesBefore: number): unknown {
    if (this.needsNothingMore(index) && result !== undefined && !(result instanceof Annotated)) {
      const object: Record<string, unknown> = {};
      object[this.keys[index]] = result;
      return object;
    }
    const draft = new ObjectDraft(this.keys, issuesBefore);
    draft.set(index, result);
    return this.fromSlots(draft, context);
  }

  /** Takes an object apart for writing, and completes and checks its slots. */
  toSlots(object: Record<string, unknown>, context: WriteContext, kept: UnknownData | undefined): unknown[] {
    const slots = this.accessors.extractExact(object) ?? this.extractWithStrayKeys(object, context);
    const before = context.issueCount;
    const { needed } = this;
    if (!this.isBare) {
      this.fillLists(slots);
      this.defaults.fillSlots(slots);
    }
    for (let i = 0; i < needed.length; i++) {
      const index = needed[i];
      if (slots[index] === undefined) slots[index] = this.absentValue(this.members[index], context);
    }
    if (context.dropUnknown) kept = undefined;
    if (this.hasRules && context.issueCount === before) this.checkRules(slots, kept, context);
    if (this.type.abstract && kept?.type?.known !== false) {
      const key = this.type.tag?.key ?? "$type";
      context.fail(
        "invalid",
        `${this.type.name} is abstract, so it cannot be written; set ${key} to a subtype`,
      );
    }
    return slots;
  }

  private needsNothingMore(index: number): boolean {
    const { needed } = this;
    return this.isBare && (needed.length === 0 || (needed.length === 1 && needed[0] === index));
  }

  private extractWithStrayKeys(object: Record<string, unknown>, context: WriteContext): unknown[] {
    for (const [key, value] of Object.entries(object)) {
      if (
        value === undefined ||
        this.keys.includes(key) ||
        (key === this.typeEntry[0] && value === this.typeEntry[1])
      )
        continue;
      const members =
        quoteAll(this.keys) +
        (this.polymorphic && !this.type.tag ? ". For the members of a subtype, set $type" : "");
      context.fail("invalid", `${this.type.name} has no member ${quote(key)}; it has ${members}`, [key]);
    }
    return this.accessors.extract(object);
  }

  private fillAbsent(index: number, draft: ObjectDraft, context: ReadContext): void {
    const member = this.members[index];
    if (hasDefault(this.definition, member)) {
      const value = defaultOf(this.definition, member);
      const isLeftOutAgain =
        (member.xml === "attribute" || draft.keepsAbsences) && member.default !== undefined;
      if (draft.has(index)) draft.set(index, inPlaceOfNull(value));
      else draft.set(index, isLeftOutAgain ? inPlaceOfAbsent(value) : value);
    } else if (isRequired(member)) {
      const wire = this.wireMembers.find((each) => each.index === index)!;
      reportMissing(wire, this.type, draft.kept, context);
    } else {
      const hook = this.definition.hooks.steps.get(member.type);
      draft.set(
        index,
        context.at(member.key, () => decodeValue(hook, [], context)),
      );
    }
  }

  /** The value to write for a member that the object lacks. Returns `undefined` after an issue. */
  private absentValue(member: Member, context: WriteContext): unknown {
    if (hasDefault(this.definition, member)) return defaultOf(this.definition, member);
    if (this.mayBeEmpty(member.type) && !this.definition.hooks.steps.get(member.type)?.converts) return [];
    context.fail("missing", "a required member is missing", [member.key]);
    return undefined;
  }

  private mayBeEmpty(ref: TypeRef): boolean {
    if (ref.kind === "enum") return enumType(this.definition.model, ref.id).flags === true;
    return ref.kind === "array" ? !ref.minItems : ref.kind === "list" && !ref.facets?.minLength;
  }

  private resolveTypes(slots: unknown[], context: ReadContext): void {
    for (const index of this.typedBySibling) {
      const ref = this.members[index].type as AnyValueRef;
      const typeName = slots[this.keys.indexOf(ref.typeFrom!)];
      slots[index] = context.at(this.keys[index], () =>
        resolveBySibling(this.definition, ref, slots[index], typeName, context),
      );
    }
  }

  private checkRules(slots: unknown[], kept: UnknownData | undefined, context: Context): void {
    for (const { index, holds } of this.fixed) {
      const { key, fixed } = this.members[index];
      const value = slots[index];
      if (value === undefined || holds(value)) continue;
      context.fail("invalid", `expected the fixed value ${quote(fixed!)}, got ${describe(value)}`, [key]);
    }
    // A newer version may have an unknown element in place of a known one, so the content cannot be judged.
    if (kept?.members !== undefined || kept?.type?.known === false) return;
    this.content?.(slots, context);
    if (!this.type.choice) return;
    const count = slots.filter((value) => value !== undefined).length;
    if (count !== 1) context.fail("invalid", `expected exactly one of ${quoteAll(this.keys)}, got ${count}`);
  }
}
