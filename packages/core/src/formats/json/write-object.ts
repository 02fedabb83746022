import { quote } from "../../errors/wording.js";
import { isDropped } from "../../runtime/arrays.js";
import type { WriteContext } from "../../runtime/context.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { Template } from "../../runtime/fast-paths/template.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { flat } from "../../runtime/string-builder.js";
import { MemberQueue } from "../../runtime/unknown/member-queue.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { camelCase, dataContractMembers, jsonNames, jsonTypeName } from "../dotnet/names.js";
import { jsonString } from "./write-simple.js";
import type { JsonWrite, JsonWriter } from "./write.js";

interface Field {
  key: string;
  name: string;
  index: number;
  optional: boolean;
  /** The key with what goes before it, as the first member and as a later one. */
  first: string;
  later: string;
  write: JsonWrite;
  fastPath: ScalarFastPath | undefined;
}

/** Reports the XML attributes and elements that were kept with a scalar or a collection. */
export function refuseXmlParts(kept: UnknownData | undefined, context: WriteContext, elements = true): void {
  for (const { name } of kept?.attributes ?? []) context.keeps(false, `the XML attribute ${quote(name)}`);
  for (const { name } of (elements && kept?.members) || [])
    context.keeps(false, `the XML element ${quote(name)}`);
}

/** Whether to write a kept member. `datacontract-json` may have left it with a bare `NaN`, which is no JSON. */
export function keepsJson({ name, json }: UnknownMember, context: WriteContext): boolean {
  if (json === undefined) return context.keeps(false, `the XML element ${quote(name)}`);
  const hasWord =
    context.format === "json" &&
    /N|I/.test(json) &&
    /N|I/.test(json.replace(/\\./g, "").replace(/"[^"]*"/g, ""));
  return context.keeps(!hasWord, `the number that is not finite in ${quote(json)}`);
}

/** Writes the members of one object type. */
export class JsonObjectWriter {
  private readonly binding: ObjectBinding;
  private readonly fields: Field[];
  private readonly typeName: string;
  private readonly template: Template | undefined;

  constructor(
    private readonly writer: JsonWriter,
    id: string,
    named: boolean,
  ) {
    const { definition, dataContract } = writer;
    const binding = (this.binding = new ObjectBinding(definition, id, named, ({ name }) => ({
      name,
      what: "member",
    })));
    const names = jsonNames(binding.type, dataContract);
    const all = [...names.values()];
    const typeName = jsonTypeName(binding.type, dataContract);
    this.typeName =
      !dataContract && typeof binding.type.jsonName === "number"
        ? typeName
        : jsonString(typeName, dataContract);
    this.fields = (dataContract ? dataContractMembers(definition.model, id) : binding.members).map(
      ({ key, type, jsonName, optional = false }) => {
        const own = names.get(key)!;
        const clashes = all.some((other) => other !== own && camelCase(other) === camelCase(own));
        // As with System.Text.Json, a name given for JSON is left alone, unless it is the property's own.
        const name = writer.camelCase && !clashes && (jsonName ?? key) === key ? camelCase(own) : own;
        const text = `${jsonString(name, dataContract)}:`;
        // Compiled at first use: a large schema has many members that a value never has.
        const write: JsonWrite = (...parts) => (field.write = writer.value(type))(...parts);
        const field: Field = {
          key,
          name,
          index: binding.keys.indexOf(key),
          optional,
          first: flat(`{${text}`),
          later: flat(`,${text}`),
          fastPath: ScalarFastPath.of(definition, type, dataContract),
          write,
        };
        return field;
      },
    );
    const parts = this.fields.flatMap(({ first, later, index, fastPath }, i) => {
      const mark = fastPath?.quoted ? '"' : "";
      return [(i === 0 ? first : later) + mark, { index, fastPath }, mark];
    });
    this.template = Template.of(binding, [...parts, "}"]);
  }

  write(
    object: Record<string, unknown>,
    context: WriteContext,
    discriminator: string,
    alwaysNamed: boolean,
  ): string {
    const kept = this.binding.accessors.unknownDataOf(object);
    const whole = kept === undefined && !alwaysNamed ? this.template?.write(object, context) : undefined;
    if (whole !== undefined) return whole;
    context.descend();
    const values = this.binding.open(object, kept, context);
    const { depth } = context;
    const { fields } = this;
    const { digits } = context.limits;
    const children = kept?.children;
    const places = kept?.members && new MemberQueue(kept.members);
    let text = alwaysNamed || kept !== undefined ? this.head(kept, context, discriminator, alwaysNamed) : "";
    if (places !== undefined) text = this.addKept(text, places.after(undefined), values, context);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const value = values[field.index];
      const child = children?.get(field.key);
      const usual =
        child === undefined && value !== undefined
          ? field.fastPath?.print(value, digits, context.numbers)
          : undefined;
      if (usual !== undefined) {
        text += (text === "" ? field.first : field.later) + (field.fastPath!.quoted ? `"${usual}"` : usual);
      } else if (
        value !== undefined &&
        !(child !== undefined && field.optional && isDropped(value, child, context))
      ) {
        context.enter(depth, field.key);
        if (child !== undefined) refuseXmlParts(child, context);
        text += (text === "" ? field.first : field.later) + field.write(value, child, context);
        context.depth = depth;
      }
      if (places !== undefined) text = this.addKept(text, places.after(field.key), values, context);
    }
    if (places !== undefined) text = this.addKept(text, places.rest(), values, context);
    context.level--;
    return text === "" ? "{}" : `${text}}`;
  }

  /** .NET's readers want the type first. */
  private head(
    kept: UnknownData | undefined,
    context: WriteContext,
    discriminator: string,
    alwaysNamed: boolean,
  ): string {
    refuseXmlParts(kept, context, false);
    const type = kept?.type?.used === this.binding.id ? kept.type : undefined;
    const isRepresentable = type?.format === context.format;
    let name = alwaysNamed ? this.typeName : undefined;
    if (
      type !== undefined &&
      (type.known ? isRepresentable : context.keeps(isRepresentable, `the unknown type ${quote(type.name)}`))
    ) {
      name = type.bare ? type.name : jsonString(type.name, this.writer.dataContract);
    }
    return name === undefined ? "" : `{${jsonString(discriminator, false)}:${name}`;
  }

  private addKept(
    text: string,
    members: readonly UnknownMember[],
    values: unknown[],
    context: WriteContext,
  ): string {
    for (const member of members) {
      const { name, json } = member;
      // A contract newer than the one that read the value may have the member; then its value counts.
      if (
        this.fields.some(
          (field) => field.name === name && json !== undefined && values[field.index] !== undefined,
        )
      )
        continue;
      if (!keepsJson(member, context)) continue;
      text += `${text === "" ? "{" : ","}${jsonString(name, this.writer.dataContract)}:${json}`;
    }
    return text;
  }
}
