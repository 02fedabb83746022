import * as z from "zod";
import { definitionError } from "../errors/issues.js";
import { DEFAULT_LIMITS } from "../errors/limits.js";
import { describeError, shorten, strayOptions } from "../errors/wording.js";
import { genericContractName } from "../formats/dotnet/names.js";
import { parseContent } from "../model/content.js";
import type {
  EnumRef,
  EnumType,
  Member,
  Model,
  NamedType,
  ObjectRef,
  ObjectType,
  Root,
  StoredValue,
  TypeRef,
} from "../model/model.js";
import { isOption } from "../model/queries.js";
import { withoutUndefined } from "../model/records.js";
import { storeValue } from "../model/stored-value.js";
import { Context, FAILED } from "../runtime/context.js";
import { encodeValue, newHooks } from "../runtime/hooks.js";
import type { Hooks } from "../runtime/hooks.js";
import { memoize } from "../runtime/memoize.js";
import { XML } from "../scalars/xml-names.js";
import { constantDefault } from "./constant-default.js";
import type { TypeOptions } from "./define-type.js";
import { validateField } from "./field.js";
import type { EnumDefinition, Schema, TypeDefinition } from "./tags.js";
import { convert, siteAt } from "./to-ref.js";
import type { Unwrapped, UseSite } from "./to-ref.js";
import { constructOf, isSchema, tagsOf } from "./zod-adapter.js";

const TYPE_OPTIONS =
  "base restricts abstract name namespace inheritsNamespace unqualified anonymous unordered content jsonName jsonAliases dataContract description";

interface Pending {
  id: string;
  type: ObjectType;
  definition: TypeDefinition;
  /** The namespace of its elements. */
  namespace: string;
  filled: boolean;
  /** The type in whose members this one was first met. */
  outer: Pending | undefined;
  /** How many types without a name lie directly around it. */
  depth: number;
}

/** How many types with the same keys may lie inside each other, and how many such types there may be in all. */
const MAX_REPEATS = 100;
const MAX_REPEATED_TYPES = 2000;
const MAX_NESTED_TYPES = 1000;

/** Collects the named types that a root schema reaches. Members are filled in afterwards, so recursion ends. */
export class ModelBuilder {
  readonly types = new Map<string, NamedType>();
  readonly hooks: Hooks = newHooks();
  readonly mistakes: string[] = [];
  private readonly ids = new Map<object, string>();
  private readonly pending = new Map<string, Pending>();

  /** The identity of a type that exists once for each namespace that it is used in. */
  private readonly perNamespace = memoize((type: object) =>
    memoize((namespace: string) => ({ type, namespace })),
  );
  /** The discriminated unions so far, by their options and then their fallback. */
  readonly unions = memoize<object, Map<unknown, ObjectRef>>(() => new Map());
  private filling: Pending | undefined;
  private repeatedTypes = 0;
  /** The type arguments that are being named. */
  private readonly naming = new Set<object>();

  constructor(private readonly namespace: string) {}

  build(schema: Schema, root: string): Pick<Root, "type" | "whenEmpty"> {
    const { ref, field } = convert(this, schema, siteAt(root, root, this.namespace));
    for (const pending of this.pending.values()) this.fill(pending);
    return withoutUndefined({ type: ref, whenEmpty: field.whenEmpty });
  }

  fallsBackToNull(ref: TypeRef): boolean {
    const policy =
      ref.kind === "enum" ? (ref.policy ?? (this.types.get(ref.id) as EnumType).policy) : undefined;
    return policy !== undefined && "fallback" in policy && policy.fallback === null;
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
    return (
      definition &&
      this.definedRef(definition, tagged ?? (plain!.closed ? schema : plain!.shape), site, plain?.closed)
    );
  }

  /** `own` is the identity of the type. */
  definedRef(definition: TypeDefinition, own: object, site: UseSite, closed?: boolean): ObjectRef {
    const { options, choice, tag } = definition;
    const { abstract, anonymous, restricts, jsonName, description, unordered, inheritsNamespace } = options;
    const namespace =
      options.namespace ?? (inheritsNamespace ? (site.elementNamespace ?? site.namespace) : this.namespace);

    const identity = inheritsNamespace ? this.perNamespace(own)(namespace) : own;
    const known = this.ids.get(identity);
    if (known !== undefined) return { kind: "object", id: known };

    const wanted = definition.id ?? site.name;
    const type = withoutUndefined<ObjectType>({
      kind: "object",
      name: options.name ?? wanted,
      ...{ namespace, anonymous, description, dataContract: this.dataContractOf(options, wanted) },
      ...{ abstract, restricts, choice, jsonName, jsonAliases: options.jsonAliases?.slice(), unordered },
      closed: closed || undefined,
      tag,
      members: [],
    });
    const id = this.register(identity, wanted, type);
    const elements = options.unqualified ? "" : choice ? site.namespace : namespace;
    this.pending.set(id, {
      id,
      type,
      definition,
      namespace: elements,
      filled: false,
      outer: this.filling,
      depth: definition.id === undefined ? (this.filling?.depth ?? 0) + 1 : 0,
    });
    return { kind: "object", id };
  }

  private dataContractOf(
    { dataContract, inheritsNamespace, name }: TypeOptions,
    id: string,
  ): ObjectType["dataContract"] {
    if (dataContract === undefined && !inheritsNamespace) return undefined;
    // DataContractSerializer never takes a type's namespace from the element that holds it.
    const { typeArguments, ...names } = {
      ...(inheritsNamespace && { namespace: this.namespace }),
      ...dataContract,
    };
    if (typeArguments === undefined) return names;
    if (this.naming.has(typeArguments))
      throw definitionError([`${id}: a type cannot be its own type argument`]);
    const missing = [...(names.name ?? "").matchAll(/\{(\d+)\}/g)].find(
      ([, index]) => Number(index) >= typeArguments.length,
    );
    if (missing)
      this.mistakes.push(
        `${id}: its DataContract name has the placeholder ${missing[0]}, but typeArguments has no entry for it`,
      );
    this.naming.add(typeArguments);
    const refs = typeArguments.map(
      (schema) => convert(this, schema, siteAt(id, `${id}Argument`, this.namespace)).ref,
    );
    this.naming.delete(typeArguments);
    const model = { types: Object.fromEntries(this.types) } as Model;
    return { ...names, name: genericContractName(model, names.name ?? name ?? id, refs) };
  }

  /** A getter that makes a new object schema each time it runs leads to new types without end. */
  private checkEndless({ id, definition, outer, depth }: Pending): void {
    const keys = String(Object.keys(definition.shape));
    let repeats = 0;
    for (let each = outer; each !== undefined && repeats < MAX_REPEATS; each = each.outer) {
      if (String(Object.keys(each.definition.shape)) === keys) repeats++;
    }
    if (repeats > 1) this.repeatedTypes++;
    if (repeats < MAX_REPEATS && this.repeatedTypes < MAX_REPEATED_TYPES && depth < MAX_NESTED_TYPES) return;
    throw definitionError([
      `${shorten(id)}: each level of this recursive type is a new schema, so it never ends; define it once, and refer to that`,
    ]);
  }

  private register(identity: object, wanted: string, type: NamedType): string {
    const known = this.ids.get(identity);
    if (known !== undefined) return known;
    let id = wanted;
    for (let n = 2; this.types.has(id) || id === "__proto__"; n++) {
      // One schema can be an option of several unions, and is another type in each.
      const other = this.types.get(id);
      if (
        other?.anonymous !== true &&
        !type.anonymous &&
        !isOption(other) &&
        !isOption(type) &&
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
      return void this.mistakes.push(
        `${id}: defineType takes an object of members, not a schema; pass the schema's .shape`,
      );

    let inherited: Member[] = [];
    if (base !== undefined) {
      const ref = isSchema(base) ? this.objectRef(base, siteAt(id, `${id}Base`, namespace)) : undefined;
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

    this.checkEndless(pending);
    this.filling = pending;
    const own = inDeclaredOrder(Object.keys(definition.shape).map((key) => this.member(pending, key)));
    const replaced = inherited.map((member) => own.find(({ key }) => key === member.key) ?? member);
    type.members = [...replaced, ...own.filter((member) => !replaced.includes(member))];
    try {
      if (content !== undefined) type.content = parseContent(content);
    } catch (error) {
      this.mistakes.push(`${id}: in content, ${describeError(error)}`);
    }
  }

  private member({ id, definition, namespace }: Pending, key: string): OrderedMember {
    const schema = definition.shape[key];
    const site = siteAt(`${id}.${key}`, id + key.replace(/^./, (first) => first.toUpperCase()), namespace);
    const use = convert(this, schema, site);
    const { ref, field, wildcard } = use;
    const item = ref.kind === "array" ? ref.item : ref;
    const isChoice = item.kind === "object" && (this.types.get(item.id) as ObjectType).choice === true;
    if (isChoice && (ref.kind !== "array" || field.item !== undefined)) {
      this.mistakes.push(
        `${site.where}: xs.choice() must be in a z.array() that has no item option; for a single choice, use optional members and defineType's content option`,
      );
    }
    this.mistakes.push(...validateField(site.where, field, ref));
    const xml =
      wildcard?.placement ?? (isChoice && ref.kind === "array" ? "group" : (field.xml ?? "element"));
    const stored = this.defaultOf(use, site);
    if (ref.kind === "array") {
      if (ref.itemName === undefined) delete ref.itemNamespace;
      // `XmlArray(Form = Unqualified)` leaves the items in the type's namespace.
      else if (field.namespace === "" && namespace !== "") ref.itemNamespace ??= namespace;
    }
    const name = field.name ?? key;
    const { xmlName } = field;
    const isInXmlNamespace = xmlName?.startsWith("xml:");
    const member = withoutUndefined<Member>({
      key,
      name: isInXmlNamespace ? xmlName!.slice(4) : (xmlName ?? name),
      namespace: isInXmlNamespace ? XML : (field.namespace ?? (xml === "element" ? namespace : "")),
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
      order: field.dataContract?.order ?? field.order,
      jsonName: field.jsonName ?? (xmlName && name),
      json: field.json && { ...field.json },
      dataContractName: field.dataContract?.name ?? (xmlName && name),

      wildcard: wildcard?.namespaces,
      description: use.description,
    });
    return { member, xmlOrder: field.xmlOrder ?? field.order };
  }

  /** A default that differs from call to call, such as a new GUID or the present time, stays out of the model. */
  private defaultOf({ ref, absent }: Unwrapped, { where }: UseSite): StoredValue | undefined {
    if (absent === undefined) return undefined;
    const make = (): unknown => z.parse(absent, undefined);
    this.hooks.defaults.set(ref, make);
    try {
      const value = constantDefault(make);
      if (value === undefined) return undefined;
      const encoded = encodeValue(this.hooks.steps.get(ref), value, new Context(DEFAULT_LIMITS));
      return encoded === FAILED ? undefined : storeValue(encoded);
    } catch (error) {
      this.mistakes.push(`${where}: computing its default threw an error: ${describeError(error)}`);
      return undefined;
    }
  }
}

interface OrderedMember {
  member: Member;
  xmlOrder: number | undefined;
}

/** XmlSerializer takes `Order` only if every element has one. A choice or a wildcard without one keeps its place. */
function inDeclaredOrder(members: OrderedMember[]): Member[] {
  const moves = ({ member: { xml }, xmlOrder }: OrderedMember): boolean =>
    xml === "element" || ((xml === "group" || xml === "any") && xmlOrder !== undefined);
  const moving = members.filter(moves);
  if (moving.every(({ xmlOrder }) => xmlOrder !== undefined))
    moving.sort((a, b) => a.xmlOrder! - b.xmlOrder!);
  return members.map((each) => (moves(each) ? moving.shift()! : each).member);
}
