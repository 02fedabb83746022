// The types that `write` takes. A member admits the value's own type beside the input type, so that the compiler
// accepts a value that was read at once, and does not compare two large recursive types member by member.
import type { Member, Model, ObjectRef, ObjectType, TypeRef } from "@leeway/core";
import { memoize, objectType, tagKeyOf } from "@leeway/core/internal";
import { heritage, ownMembers, tagProperty } from "./declarations.js";
import type { Declaration, Declarations } from "./declarations.js";
import type { Expressions } from "./expressions.js";
import { lines, literal, propertyName, unionAlias } from "./syntax.js";

/** Whether a writer fills in this member where a value lacks it. */
function isFilledIn({ default: fallback, type }: Member): boolean {
  return fallback !== undefined || (type.kind === "array" && !type.minItems);
}

export class InputPrinter {
  /** The declarations whose input type admits more than their own type. */
  private readonly shorter = new Set<Declaration>();

  constructor(
    private readonly model: Model,
    private readonly declarations: Declarations,
    private readonly expressions: Expressions,
  ) {
    const holders = memoize<Declaration, Declaration[]>(() => []);
    for (const each of declarations.ordered) {
      if (each.kind === "subtypes") this.shorter.add(each);
      if (each.kind !== "type" || each.type.kind !== "object") continue;
      for (const member of each.type.members) {
        if (isFilledIn(member) || member.type.kind === "array") this.shorter.add(each);
        for (const used of declarations.usedBy(member.type)) holders(used).push(each);
      }
    }
    for (const each of this.shorter) for (const holder of holders(each)) this.shorter.add(holder);
  }

  /** Returns `undefined` for a declaration that has no input type. */
  print(declaration: Declaration): string | undefined {
    const { identifier, inputIdentifier: name } = declaration;
    if (name === undefined) return undefined;
    if (!this.shorter.has(declaration)) return `export type ${name} = ${identifier};`;
    if (declaration.kind === "subtypes") return this.subtypes(name, declaration.ref);
    const type = objectType(this.model, (declaration as { id: string }).id);
    if (!type.choice) return this.object(name, type);
    return unionAlias(
      name,
      type.members.map((member) => `{ ${propertyName(member.key)}: ${this.memberType(member)} }`),
    );
  }

  /** Returns `undefined` where `write` takes nothing but the root's own type. */
  rootType(ref: TypeRef): string | undefined {
    if (!this.isShorter(ref)) return undefined;
    if (ref.kind === "array") return this.type(ref);
    const { identifier, inputIdentifier, kind } = this.declarations.of(ref)!;
    // The option for an unknown tag can be relayed, though no program can make one.
    const isTagged = kind === "subtypes" && tagKeyOf(this.model, ref as ObjectRef) !== undefined;
    return `${isTagged ? `${identifier} | ` : ""}${inputIdentifier}${ref.nullable ? " | null" : ""}`;
  }

  private subtypes(name: string, ref: ObjectRef): string {
    const { id, subtypes = [] } = ref;
    if (tagKeyOf(this.model, ref) !== undefined) {
      const written = [...subtypes, id].filter((each) => !objectType(this.model, each).abstract);
      return unionAlias(
        name,
        written.map((each) => this.nameOf(each)),
      );
    }
    const types = [id, ...subtypes].map((each) => {
      const mayBeUnnamed = each === id && !objectType(this.model, id).abstract;
      return `({ $type${mayBeUnnamed ? "?" : ""}: ${literal(each)} } & ${this.nameOf(each)})`;
    });
    return unionAlias(name, types);
  }

  private object(name: string, type: ObjectType): string {
    const properties = ownMembers(this.model, type).map((member) => {
      const key = propertyName(member.key);
      return member.optional || isFilledIn(member)
        ? `${key}?: ${this.memberType(member)} | undefined`
        : `${key}: ${this.memberType(member)}`;
    });
    const extension = heritage(this.model, type, (id) => this.nameOf(id));
    return `export interface ${name} ${extension}${lines([...tagProperty(type), ...properties], ";")}`;
  }

  private memberType(member: Member): string {
    return this.isShorter(member.type) ? this.type(member.type) : this.expressions.memberType(member);
  }

  private isShorter(ref: TypeRef): boolean {
    return ref.kind === "array" || (ref.kind === "object" && this.shorter.has(this.declarations.of(ref)!));
  }

  private type(ref: TypeRef): string {
    if (!this.isShorter(ref)) return this.expressions.type(ref);
    const orNull = ref.nullable ? " | null" : "";
    if (ref.kind === "array") {
      const item = this.type(ref.item);
      return `readonly ${item.includes(" ") ? `(${item})` : item}[]${orNull}`;
    }
    const { identifier, inputIdentifier } = this.declarations.of(ref)!;
    return `${identifier} | ${inputIdentifier}${orNull}`;
  }

  private nameOf(id: string): string {
    return this.declarations.ofType(id).inputIdentifier!;
  }
}
