// Which constants a generated module has, what they are called, and in what order they stand.
import type { Member, Model, NamedType, ObjectRef, ObjectType, Root, TypeRef } from "@leeway/core";
import { objectType, partsOf, tagKeyOf } from "@leeway/core/internal";
import { Names, isIdentifier, pascalCase } from "../../names.js";
import { simpleNameOf } from "../../simple-names.js";
import type { SimpleName } from "../../simple-names.js";
import { GLOBALS } from "./globals.js";
import { literal, propertyName } from "./syntax.js";

/** What generated code imports, declares or takes from the language, and what CommonJS output needs. */
const RESERVED = "Array Contract Infinity NaN Object Omit Promise Record Symbol Uint8Array XmlElement";

export type Declaration = {
  identifier: string;
  /** The name of the type that `write` takes. Only objects have one. */
  inputIdentifier?: string;
} & (
  | { kind: "type"; id: string; type: NamedType }
  | { kind: "simple"; ref: TypeRef; name: SimpleName }
  | { kind: "subtypes"; ref: ObjectRef; /** The name of a discriminated union. */ union?: string }
);

/** The members that a type states, rather than inherits as they are. */
export function ownMembers(model: Model, type: ObjectType): Member[] {
  if (type.base === undefined || type.restricts) return type.members;
  const inherited = new Set(
    (model.types[type.base] as ObjectType).members.map((member) => JSON.stringify(member)),
  );
  return type.members.filter((member) => !inherited.has(JSON.stringify(member)));
}

/** The `extends` clause of a type's interface. `nameOf` gives the name of the interface for an id. */
export function heritage(model: Model, type: ObjectType, nameOf: (id: string) => string): string {
  const { base, restricts } = type;
  if (base === undefined || restricts) return "";
  const own = new Set(ownMembers(model, type).map(({ key }) => key));
  const replaced = objectType(model, base).members.filter(({ key }) => own.has(key));
  if (replaced.length === 0) return `extends ${nameOf(base)} `;
  return `extends Omit<${nameOf(base)}, ${replaced.map(({ key }) => literal(key)).join(" | ")}> `;
}

/** For an option of a discriminated union, the property of its interface that holds its tag. */
export function tagProperty({ tag }: ObjectType): string[] {
  return tag === undefined ? [] : [`${propertyName(tag.key)}: ${literal(tag.value)}`];
}

export class Declarations {
  /** Each declaration comes after those that it uses, as far as recursion allows. */
  readonly ordered: Declaration[];
  private readonly byKey = new Map<string, Declaration>();

  /** What the `main` roots hold has the first choice of names. With `plain`, no name is that of a global. */
  constructor(
    private readonly model: Model,
    main: Root[],
    plain: boolean,
  ) {
    const reachedFrom = (roots: Root[]): Declaration[] =>
      postOrder(
        roots.flatMap(({ type }) => this.usedBy(type)),
        (declaration) => [...this.needsFirst(declaration), ...this.mayNeedLater(declaration)],
      );
    const preferred = new Set(reachedFrom(main));
    this.ordered = postOrder(reachedFrom(model.roots), (declaration) => this.needsFirst(declaration));

    // Names are assigned in the order of the keys, so that they stay the same when a later version moves a
    // type.
    const names = new Names([...RESERVED.split(" "), ...(plain ? GLOBALS : [])]);
    const rank = (each: Declaration): number => {
      const wanted = wantedName(each);
      const own = each.kind === "subtypes" && !each.union ? 2 : Number(wanted !== idOf(each));
      // `Date` becomes `DateType` only if the schema has no type of that name.
      return (plain && GLOBALS.has(wanted) ? 3 : own) + (preferred.has(each) ? 0 : 4);
    };
    const sorted = [...this.byKey]
      .map(([key, each]) => ({ key, each, rank: rank(each) }))
      .sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : 1))
      .map(({ each }) => each);
    for (const each of sorted) each.identifier = names.take(wantedName(each), `${wantedName(each)}Type`);
    for (const each of sorted.filter(isObject))
      each.inputIdentifier = names.take(`${each.identifier}Input`, `${each.identifier}WriteInput`);
  }

  ofType(id: string): Declaration {
    return this.intern(`type ${id}`, { identifier: "", kind: "type", id, type: this.model.types[id] });
  }

  /** The constant that stands for the whole of a reference, if there is one. */
  of(ref: TypeRef): Declaration | undefined {
    if (ref.kind === "object" && ref.subtypes !== undefined) {
      const key = `subtypes ${JSON.stringify([ref.id, ref.subtypes, ref.discriminator])}`;
      const union = tagKeyOf(this.model, ref) === undefined ? undefined : this.model.types[ref.id].name;
      return this.intern(key, { identifier: "", kind: "subtypes", ref, union });
    }
    if ("id" in ref) return this.ofType(ref.id);
    const name = simpleNameOf(ref);
    return name && this.intern(`simple ${name.name}`, { identifier: "", kind: "simple", ref, name });
  }

  usedBy(ref: TypeRef): Declaration[] {
    if (ref.kind === "anyValue") return ref.known.map((id) => this.ofType(id));
    const own = this.of(ref);
    return own === undefined ? partsOf(ref).flatMap((part) => this.usedBy(part)) : [own];
  }

  private intern(key: string, declaration: Declaration): Declaration {
    if (!this.byKey.has(key)) this.byKey.set(key, declaration);
    return this.byKey.get(key)!;
  }

  private needsFirst(declaration: Declaration): Declaration[] {
    if (declaration.kind === "simple") return partsOf(declaration.ref).flatMap((part) => this.usedBy(part));
    if (declaration.kind === "subtypes")
      return [declaration.ref.id, ...declaration.ref.subtypes!].map((id) => this.ofType(id));
    const { type } = declaration;
    return type.kind === "object" && type.base !== undefined ? [this.ofType(type.base)] : [];
  }

  /** The types of members may be declared later, because a getter can defer them. */
  private mayNeedLater(declaration: Declaration): Declaration[] {
    if (declaration.kind !== "type" || declaration.type.kind !== "object") return [];
    return ownMembers(this.model, declaration.type).flatMap(({ type }) => this.usedBy(type));
  }
}

function isObject(declaration: Declaration): boolean {
  return (
    declaration.kind === "subtypes" || (declaration.kind === "type" && declaration.type.kind === "object")
  );
}

function idOf(declaration: Declaration): string {
  if (declaration.kind === "subtypes") return declaration.union ?? `Any-${declaration.ref.id}`;
  return declaration.kind === "type" ? declaration.id : declaration.name.name;
}

function wantedName(declaration: Declaration): string {
  const name = pascalCase(idOf(declaration));
  return isIdentifier(name) ? name : `_${name}`;
}

/** Depth first, without the call stack: a schema's chains of types may be long. */
function postOrder<T>(starts: T[], next: (item: T) => T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: { item?: T; rest: T[] }[] = [{ rest: starts.toReversed() }];
  while (path.length > 0) {
    const item = path.at(-1)!.rest.pop();
    if (item === undefined) {
      const done = path.pop()!.item;
      if (done !== undefined) order.push(done);
    } else if (!seen.has(item)) {
      seen.add(item);
      path.push({ item, rest: next(item).reverse() });
    }
  }
  return order;
}
