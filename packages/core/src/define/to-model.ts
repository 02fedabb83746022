import * as z from "zod";
import { DEFAULT_LIMITS } from "../errors/limits.js";
import { describeError, strayOptions } from "../errors/wording.js";
import { parseContent } from "../model/content.js";
import type {
  EnumRef,
  EnumType,
  Member,
  NamedType,
  ObjectRef,
  ObjectType,
  StoredValue,
  TypeRef,
} from "../model/model.js";
import { withoutUndefined } from "../model/records.js";
import { isSameValue, storeValue } from "../model/stored-value.js";
import { Context, FAILED } from "../runtime/context.js";
import { newHooks } from "../runtime/hooks.js";
import type { Hooks } from "../runtime/hooks.js";
import type { EnumDefinition, Schema, TypeDefinition } from "./tags.js";
import { convert } from "./to-ref.js";
import type { Unwrapped, UseSite } from "./to-ref.js";
import { constructOf, isSchema, tagsOf } from "./zod-adapter.js";

const TYPE_OPTIONS =
  "base restricts abstract name namespace unqualified anonymous unordered content jsonName dataContract description";

interface Pending {
  id: string;
  type: ObjectType;
  definition: TypeDefinition;
  /** The namespace of its elements. */
  namespace: string;
  filled: boolean;
}

/** Collects the named types that a root schema reaches. Members are filled in afterwards, so recursion ends. */
export class ModelBuilder {
  readonly types = new Map<string, NamedType>();
  readonly hooks: Hooks = newHooks();
  readonly mistakes: string[] = [];
  private readonly ids = new Map<object, string>();
  private readonly pending = new Map<string, Pending>();

  constructor(private readonly namespace: string) {}

  build(schema: Schema, root: string): TypeRef {
    const { ref } = convert(this, schema, { where: root, name: root, namespace: this.namespace });
    for (const pending of this.pending.values()) this.fill(pending);
    return ref;
  }

  enumRef({ id, type, namespace = this.namespace }: EnumDefinition, identity: object): EnumRef {
    return { kind: "enum", id: this.register(identity, id, { ...type, namespace }) };
  }

  /** For `z.enum` and `z.literal`, which are strict and exact, as in zod. */
  plainEnumRef(values: string[], identity: object, { name }: UseSite): EnumRef {
    const members = values.map((wire, value) => ({ name: wire, wire, value }));
    const type: EnumType = {
      kind: "enum",
      name,
      namespace: "",
      anonymous: true,
      members,
      policy: { strict: true },
      caseSensitive: true,
    };
    return this.enumRef({ id: name, type, namespace: undefined }, identity);
  }

  /** Returns `undefined` for a schema that is not an object. */
  objectRef(schema: Schema, site: UseSite): ObjectRef | undefined {
    const tagged = tagsOf(schema).type;
    const construct = tagged === undefined ? constructOf(schema) : undefined;
    const plain = construct?.kind === "object" ? construct : undefined;
    const definition: TypeDefinition | undefined =
      tagged ?? (plain && { id: undefined, shape: plain.shape, options: { anonymous: true } });
    if (definition === undefined) return undefined;

    const { options, choice } = definition;
    const {
      namespace = this.namespace,
      abstract,
      anonymous,
      restricts,
      jsonName,
      dataContract,
      description,
    } = options;
    const wanted = definition.id ?? site.name;
    const type = withoutUndefined<ObjectType>({
      kind: "object",
      name: options.name ?? wanted,
      ...{ namespace, anonymous, description, dataContract, abstract, restricts, choice, jsonName },
      unordered: options.unordered,
      closed: plain?.closed || undefined,
      members: [],
    });
    const id = this.register(tagged ?? (plain!.closed ? schema : plain!.shape), wanted, type);
    if (!this.pending.has(id)) {
      const elements = options.unqualified ? "" : choice ? site.namespace : namespace;
      this.pending.set(id, { id, type, definition, namespace: elements, filled: false });
    }
    return { kind: "object", id };
  }

  private register(identity: object, wanted: string, type: NamedType): string {
    const known = this.ids.get(identity);
    if (known !== undefined) return known;
    let id = wanted;
    for (let n = 2; this.types.has(id) || id === "__proto__"; n++) {
      const other = this.types.get(id);
      if (
        other?.anonymous !== true &&
        !type.anonymous &&
        other?.name === type.name &&
        other.namespace === type.namespace
      ) {
        this.mistakes.push(`Two different types are named ${wanted}; use one definition, or rename one`);
      }
      id = `${wanted}${n}`;
    }
    if (type.anonymous && type.name === wanted) type.name = id;
    this.ids.set(identity, id);
    this.types.set(id, type);
    return id;
  }

  private fill(pending: Pending): void {
    if (pending.filled) return;
    pending.filled = true;
    const { id, type, definition, namespace } = pending;
    const { base, restricts, content } = definition.options;

    this.mistakes.push(...strayOptions(id, definition.options, TYPE_OPTIONS));
    if (isSchema(definition.shape))
      return void this.mistakes.push(`${id}: defineType takes members, not a schema; pass its .shape`);

    let inherited: Member[] = [];
    if (base !== undefined) {
      const ref = isSchema(base)
        ? this.objectRef(base, { where: id, name: `${id}Base`, namespace })
        : undefined;
      if (ref === undefined) {
        this.mistakes.push(`${id}: its base must be a type from defineType`);
      } else {
        const parent = this.pending.get(ref.id)!;
        this.fill(parent);
        type.base = ref.id;
        if (parent.type.closed) type.closed = true;
        if (!restricts) inherited = parent.type.members;
      }
    }

    const own = inDeclaredOrder(Object.keys(definition.shape).map((key) => this.member(pending, key)));
    const replaced = inherited.map((member) => own.find(({ key }) => key === member.key) ?? member);
    type.members = [...replaced, ...own.filter((member) => !replaced.includes(member))];
    try {
      if (content !== undefined) type.content = parseContent(content);
    } catch (error) {
      this.mistakes.push(`${id}: in content, ${describeError(error)}`);
    }
  }

  private member({ id, definition, namespace }: Pending, key: string): Member {
    const schema = definition.shape[key];
    const site = {
      where: `${id}.${key}`,
      name: id + key.replace(/^./, (first) => first.toUpperCase()),
      namespace,
    };
    const use = convert(this, schema, site);
    const { ref, field, wildcard } = use;
    const item = ref.kind === "array" ? ref.item : ref;
    const isChoice = item.kind === "object" && (this.types.get(item.id) as ObjectType).choice === true;
    if (isChoice && (ref.kind !== "array" || field.item !== undefined)) {
      this.mistakes.push(
        `${site.where}: put xs.choice() in a z.array() without item; for a single choice, use optional members and content`,
      );
    }
    if (field.item !== undefined && ref.kind !== "array" && ref.kind !== "map") {
      this.mistakes.push(`${site.where}: item is for an array or a map; remove it`);
    }
    const xml =
      wildcard?.placement ?? (isChoice && ref.kind === "array" ? "group" : (field.xml ?? "element"));
    const stored = this.defaultOf(use, site);
    return withoutUndefined<Member>({
      key,
      name: field.name ?? key,
      namespace: field.namespace ?? (xml === "element" ? namespace : ""),
      xml,
      type: ref,
      optional:
        ((use.optional || use.absent !== undefined) && stored === undefined) ||
        definition.choice ||
        undefined,
      default: stored,
      whenEmpty: field.whenEmpty,
      fixed: field.fixed,
      aliases: field.aliases?.slice(),
      order: field.order,
      jsonName: field.jsonName,
      dataContractName: field.dataContract?.name,
      wildcard: wildcard?.namespaces,
      description: use.description,
    });
  }

  /** A default that differs from call to call, such as a new GUID or the present time, stays out of the model. */
  private defaultOf({ ref, absent }: Unwrapped, { where }: UseSite): StoredValue | undefined {
    if (absent === undefined) return undefined;
    const make = (): unknown => z.parse(absent, undefined);
    this.hooks.defaults.set(ref, make);
    try {
      const value = make();
      const isNow = value instanceof Date && Math.abs(value.getTime() - Date.now()) < 1000;
      if (value === undefined || isNow || !isSameValue(value, make())) return undefined;
      const hook = value === null ? undefined : this.hooks.steps.get(ref);
      const encoded = hook === undefined ? value : hook.encode(value, new Context(DEFAULT_LIMITS));
      return encoded === FAILED ? undefined : storeValue(encoded);
    } catch (error) {
      this.mistakes.push(`${where}: its default fails: ${describeError(error)}`);
      return undefined;
    }
  }
}

/** XmlSerializer takes `Order` only where every element has one. */
function inDeclaredOrder(members: Member[]): Member[] {
  const elements = members.filter(({ xml }) => xml === "element");
  if (!elements.every(({ order }) => order !== undefined)) return members;
  const sorted = elements.toSorted((a, b) => a.order! - b.order!);
  return members.map((member) => (member.xml === "element" ? sorted.shift()! : member));
}
