import { ContractError } from "@leeway/core";
import type { EnumRef, EnumType, ScalarName, SimpleRef, TypeRef } from "@leeway/core";
import {
  CLR_NAMESPACES,
  SCALARS,
  enumType,
  memoize,
  parseText,
  partsOf,
  quote,
  withoutUndefined,
} from "@leeway/core/internal";
import { nameSimpleType } from "../../simple-names.js";
import { isValidText } from "../../valid-text.js";
import type { Components, TypeNode } from "./components.js";
import { enumMembers, spellingOf } from "./enumerations.js";
import type { Spelling } from "./enumerations.js";
import { holdsNames, restrict } from "./facets.js";
import type { XsdOptions } from "./options.js";
import { childOf, fail, isGlobal, token, tokens } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";
import type { TypeTable } from "./type-table.js";

const MAX_PARTS = 2000;
const MAX_FLAGS = 64;

function builtIn(name: string): SimpleRef {
  const item = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" }[name];
  if (item !== undefined) return { kind: "list", item: builtIn(item), facets: { minLength: 1 } };
  return { kind: "scalar", type: name === "anySimpleType" ? "string" : (name as ScalarName) };
}

function sizeOf(ref: TypeRef): number {
  return partsOf(ref).reduce((sum, part) => sum + sizeOf(part), 1);
}

/** The built-in type whose rules say when two spellings are one value. */
function baseOf(ref: Exclude<SimpleRef, EnumRef>): ScalarName {
  if (ref.kind !== "scalar") return "token";
  const { whiteSpace } = ref.facets ?? {};
  return whiteSpace === undefined ? ref.type : whiteSpace === "collapse" ? "token" : "normalizedString";
}

export class SimpleTypes {
  private readonly resolve = memoize((type: SchemaNode): SimpleRef => {
    const ref = this.components.within(type, () => this.read(type));
    if (!isGlobal(type)) return ref;
    return nameSimpleType(ref, { name: this.table.idOf(type), description: type.documentation });
  });

  constructor(
    private readonly components: Components,
    private readonly table: TypeTable,
    private readonly options: XsdOptions,
  ) {}

  /** `user` is the node that names the type. */
  refOf(type: TypeNode, user: SchemaNode): SimpleRef {
    if (type === "anyType" || (typeof type !== "string" && type.name !== "simpleType"))
      fail(
        user,
        `expected a simple type, got ${quote(typeof type === "string" ? type : token(type, "name")!)}`,
      );
    return typeof type === "string" ? builtIn(type) : this.resolve(type);
  }

  /** The type that a node holds, or names in `attribute`. */
  of(node: SchemaNode, attribute: string): SimpleRef {
    const named = node.attributes.has(attribute) ? this.components.type(node, attribute) : "anySimpleType";
    return this.refOf(childOf(node, "simpleType") ?? named, node);
  }

  /** The value of a default or a fixed text. */
  parse(ref: SimpleRef, text: string, node: SchemaNode): unknown {
    try {
      return parseText(this.table.model, ref, text, (prefix) => node.prefixes.get(prefix));
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      return fail(node, `${quote(text)} is not a valid value of its type. ${error.issues[0].message}`);
    }
  }

  /** `owner` gives its name to the enum that the restriction may make. */
  restrict(base: SimpleRef, restriction: SchemaNode, owner: SchemaNode): SimpleRef {
    const listed = restriction.children.filter(({ name }) => name === "enumeration");
    const inherited = base.kind === "enum" ? enumType(this.table.model, base.id) : undefined;
    const ref = restrict(
      base.kind === "enum" ? { kind: "scalar", type: inherited!.base ?? "string" } : base,
      restriction,
    );
    if (holdsNames(ref) || (listed.length === 0 && inherited === undefined)) return ref;

    const scalar = baseOf(ref);
    if (listed.length > 0) {
      const spellings = listed.map((facet) => {
        const text = facet.attributes.get("value")!;
        if (scalar !== "string" && scalar !== "token")
          this.parse({ kind: "scalar", type: scalar }, text, facet);
        return spellingOf(facet, SCALARS[scalar].normalize?.(text) ?? text);
      });
      return this.addEnum(owner, spellings, scalar);
    }
    const { members, flags } = inherited!;
    const left = members.filter(({ wire }) => isValidText(this.table.model, ref, wire!));
    if (left.length === members.length || flags) return base;
    if (left.length === 0) fail(restriction, "the facets exclude every value of the enumeration");
    return this.addEnum(owner, left as Spelling[], scalar);
  }

  private read(type: SchemaNode): SimpleRef {
    const [node] = type.children;
    if (node.name === "restriction") return this.restrict(this.of(node, "base"), node, type);
    const ref = node.name === "list" ? this.list(node, type) : this.union(node, type);
    if (sizeOf(ref) > MAX_PARTS)
      fail(node, `the type is made of more than ${MAX_PARTS} other types`, "limit");
    return ref;
  }

  private list(list: SchemaNode, owner: SchemaNode): SimpleRef {
    // .NET exports a [Flags] enum as a list of an anonymous enumeration.
    const facets = list.children[0]?.children[0]?.children.filter(({ name }) => name === "enumeration") ?? [];
    const isWcf =
      this.components.ofService ||
      list.file.namespace.startsWith(CLR_NAMESPACES) ||
      facets.some((facet) => facet.enumerationValue);
    const flags = facets.map((facet) => spellingOf(facet, facet.attributes.get("value")!));
    if (
      isWcf &&
      flags.length > 0 &&
      flags.length <= MAX_FLAGS &&
      flags.every(({ wire }) => /^[^\s,]+(?: [^\s,]+)*$/.test(wire))
    )
      return this.addEnum(owner, flags, "string", true);

    const item = this.of(list, "itemType");
    if (item.kind === "list") fail(list, "the items of a list cannot be lists");
    return { kind: "list", item };
  }

  private union(union: SchemaNode, owner: SchemaNode): SimpleRef {
    const named = tokens(union, "memberTypes").map((text) =>
      this.components.type(union, "memberTypes", text),
    );
    const parts = [...named, ...union.children]
      .map((type) => this.refOf(type, union))
      .flatMap((ref) => (ref.kind === "union" && ref.facets === undefined ? ref.members : [ref]));
    const members = [...new Map(parts.map((ref) => [JSON.stringify(ref), ref])).values()];
    if (members.length === 1) return members[0];

    // A union of enumerations is one enumeration, with one name, one policy and one toolkit.
    const enums = members.flatMap((ref) => (ref.kind === "enum" ? [enumType(this.table.model, ref.id)] : []));
    const bases = new Set(enums.map(({ base }) => base ?? "string"));
    const allText = [...bases].every((base) => SCALARS[base].family === "text");
    if (enums.length < members.length || enums.some(({ flags }) => flags) || (bases.size > 1 && !allText))
      return { kind: "union", members };
    const spellings = enums.flatMap((type) =>
      type.members.map(({ wire, description }) => ({ wire: wire!, description })),
    );
    return this.addEnum(owner, spellings, bases.size === 1 ? [...bases][0] : "token");
  }

  /** The policy is set once all enums are known. */
  private addEnum(owner: SchemaNode, spellings: Spelling[], base: ScalarName, flags?: true): EnumRef {
    const id = this.table.idOf(owner);
    const type = withoutUndefined<EnumType>({
      kind: "enum",
      ...this.table.headerOf(owner),
      members: enumMembers(spellings, this.options, flags === true),
      policy: { strict: true },
      flags,
      base: base === "string" ? undefined : base,
    });
    this.table.add(id, type, owner);
    return { kind: "enum", id };
  }
}
