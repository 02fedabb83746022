// Each type is printed as an interface and as a schema annotated with it. Inferred types would nest so deeply
// in a large schema that tsc could not write a declaration file, and recursive types cannot be inferred at
// all.
import type { Member, Model, ObjectRef, ObjectType } from "@leeway/core";
import { choiceOf, objectType, printContent, tagKeyOf } from "@leeway/core/internal";
import { flatMembers } from "../../particles.js";
import { heritage, ownMembers, tagProperty } from "./declarations.js";
import type { Declaration, Declarations } from "./declarations.js";

import type { Expressions } from "./expressions.js";
import { headerOptions } from "./print-enum.js";
import { call, comment, entriesOf, lines, list, literal, propertyName, unionAlias } from "./syntax.js";

export class ObjectPrinter {
  /** The types that are a base or have one. */
  private readonly related = new Set<string>();
  /** A choice's elements get the namespace of the type around it; `undefined` where several disagree. */
  private readonly optionNamespaces = new Map<ObjectType, string | undefined>();
  /** For an option of a discriminated union, the key that its tag has in JSON. */
  private readonly discriminators = new Map<string, string | undefined>();
  private readonly positions: Map<Declaration, number>;

  constructor(
    private readonly model: Model,
    private readonly namespace: string | undefined,
    private readonly declarations: Declarations,
    private readonly expressions: Expressions,
  ) {
    this.positions = new Map(declarations.ordered.map((declaration, i) => [declaration, i]));
    for (const each of declarations.ordered) {
      if (each.kind === "subtypes") {
        this.related.add(each.ref.id);
        for (const id of [each.ref.id, ...each.ref.subtypes!])
          this.discriminators.set(id, each.ref.discriminator);
      }
      if (each.kind !== "type" || each.type.kind !== "object") continue;
      if (each.type.base !== undefined) this.related.add(each.id).add(each.type.base);
      for (const group of ownMembers(model, each.type).filter(({ xml }) => xml === "group")) {
        const choice = choiceOf(model, group);
        const own = this.elementNamespace(each.type);
        const agrees = !this.optionNamespaces.has(choice) || this.optionNamespaces.get(choice) === own;
        this.optionNamespaces.set(choice, agrees ? own : undefined);
      }
    }
  }

  subtypes(identifier: string, ref: ObjectRef): string {
    const { id, subtypes = [], discriminator } = ref;
    const key = tagKeyOf(this.model, ref);
    if (key !== undefined) return this.discriminatedUnion(identifier, ref, key);
    const types = [id, ...subtypes].map((each) => `({ $type: ${literal(each)} } & ${this.nameOf(each)})`);
    const derived = list(subtypes.map((each) => this.definitionOf(each)));
    const schema = call(
      this.expressions.use("subtypes"),
      [this.definitionOf(id), derived],
      entriesOf({ discriminator }),
    );
    return `${unionAlias(identifier, types)}\nexport const ${identifier}: z.ZodType<${identifier}> = ${schema};`;
  }

  /** The base is the fallback, if it is an option too. */
  private discriminatedUnion(identifier: string, { id, subtypes = [] }: ObjectRef, key: string): string {
    const { tag, description } = objectType(this.model, id);
    const options = tag === undefined ? subtypes : [...subtypes, id];
    const union = `z.discriminatedUnion(${literal(key)}, ${list(options.map((each) => this.definitionOf(each)))})`;
    const schema =
      tag === undefined
        ? union
        : call(this.expressions.use("field"), [union], entriesOf({ fallback: tag.value }));
    const alias = unionAlias(
      identifier,
      options.map((each) => this.nameOf(each)),
    );
    return `${comment(description)}${alias}\nexport const ${identifier}: z.ZodType<${identifier}> = ${schema};`;
  }

  choice(id: string, type: ObjectType): string {
    const identifier = this.nameOf(id);
    const types = type.members.map(
      (member) => `{ ${propertyName(member.key)}: ${this.expressions.memberType(member)} }`,
    );
    const options = type.members.map(
      (member) => comment(member.description) + this.entry(id, member, this.optionNamespaces.get(type), true),
    );
    const schema = `${this.expressions.use("xs")}.choice(${lines(options)}, ${literal(id)})`;
    return `${unionAlias(identifier, types)}\nexport const ${identifier}: z.ZodType<${identifier}> = ${schema};`;
  }

  object(id: string, type: ObjectType): string {
    const { expressions } = this;
    const { tag } = type;
    // The union that holds an option gives it its base.
    const { base, restricts }: Partial<ObjectType> = tag === undefined ? type : {};
    const { abstract, unordered, content, jsonName, jsonAliases } = type;
    const identifier = this.nameOf(id);
    const members = ownMembers(this.model, type);
    const namespace = this.elementNamespace(type);
    const properties = members.map((member) => {
      const property = `${propertyName(member.key)}${member.optional ? "?" : ""}: ${expressions.memberType(member)}`;
      return comment(member.description) + property + (member.optional ? " | undefined" : "");
    });
    const options = [
      ...(base === undefined ? [] : [`base: ${this.definitionOf(base)}`]),
      ...entriesOf({
        ...{ restricts, abstract, ...headerOptions(id, type, this.namespace) },
        unqualified: namespace === type.namespace ? undefined : true,
        ...{ unordered, jsonName, jsonAliases, content: content && printContent(content) },
      }),
    ];
    const entries = members.map((member) => this.entry(id, member, namespace, false));
    const shape = lines(tag === undefined ? entries : [this.tagEntry(id, tag), ...entries]);
    const definition = call(expressions.use("defineType"), [literal(id), shape], options);
    const exported = `export const ${identifier}: z.ZodType<${identifier}>`;
    return [
      `${comment(type.description)}export interface ${identifier} ${heritage(this.model, type, (each) => this.nameOf(each))}${lines([...tagProperty(type), ...properties], ";")}`,
      this.related.has(id)
        ? `const ${this.definitionOf(id)} = ${definition};\n${exported} = ${this.definitionOf(id)};`
        : `${exported} = ${definition};`,
    ].join("\n");
  }

  private tagEntry(id: string, { key, value }: NonNullable<ObjectType["tag"]>): string {
    const name = this.discriminators.get(id) ?? key;
    const schema = `z.literal(${literal(value)})`;
    return `${propertyName(key)}: ${name === key ? schema : call(this.expressions.use("field"), [schema], entriesOf({ name }))}`;
  }

  private entry(owner: string, member: Member, namespace: string | undefined, isOption: boolean): string {
    const schema = this.expressions.memberSchema(member, namespace, isOption);
    const here = this.positions.get(this.declarations.ofType(owner))!;
    const waits = this.declarations.usedBy(member.type).some((used) => this.positions.get(used)! >= here);
    const name = propertyName(member.key);
    return waits ? `get ${name}() ${lines([`return ${schema}`], ";")}` : `${name}: ${schema}`;
  }

  private elementNamespace(type: ObjectType): string {
    const members = flatMembers(this.model, ownMembers(this.model, type));
    return members.some(({ xml, namespace }) => xml === "element" && namespace === "") ? "" : type.namespace;
  }

  /** `base` and `subtypes` need the inferred type, so a related type has a second, private constant. */
  private definitionOf(id: string): string {
    return `$${this.nameOf(id)}`;
  }

  private nameOf(id: string): string {
    return this.declarations.ofType(id).identifier;
  }
}
