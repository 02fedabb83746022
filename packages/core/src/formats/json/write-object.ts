import { isDropped } from "../../binding/arrays.js";
import { Shape } from "../../binding/shape.js";
import { Shortcut } from "../../binding/shortcut.js";
import type { Kept, KeptMember } from "../../keeping/kept.js";
import { Places } from "../../keeping/places.js";
import { camelCase, dataContractMembers, jsonNames, jsonTypeName } from "../../model/wire-names.js";
import type { Writing } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import { flat } from "../chunks.js";
import { Template } from "../template.js";
import { jsonString } from "./write-simple.js";
import type { JsonWriter, Write } from "./write.js";

interface Field {
  key: string;
  name: string;
  index: number;
  optional: boolean;
  /** The key with what goes before it, as the first member and as a later one. */
  first: string;
  later: string;
  write: Write;
  shortcut: Shortcut | undefined;
}

/** Reports the XML attributes and elements that were kept with a scalar or a collection. */
export function refuseXmlParts(kept: Kept | undefined, writing: Writing, elements = true): void {
  for (const { name } of kept?.attributes ?? []) writing.keeps(false, `the XML attribute ${quote(name)}`);
  for (const { name } of (elements && kept?.members) || [])
    writing.keeps(false, `the XML element ${quote(name)}`);
}

/** Whether to write a kept member. `datacontract-json` may have left it with a bare `NaN`, which is no JSON. */
export function keepsJson({ name, json }: KeptMember, writing: Writing): boolean {
  if (json === undefined) return writing.keeps(false, `the XML element ${quote(name)}`);
  const hasWord =
    writing.format === "json" &&
    /N|I/.test(json) &&
    /N|I/.test(json.replace(/\\./g, "").replace(/"[^"]*"/g, ""));
  return writing.keeps(!hasWord, `the number that is not finite in ${quote(json)}`);
}

/** Writes the members of one object type. */
export class ObjectWriter {
  private readonly shape: Shape;
  private readonly fields: Field[];
  private readonly typeName: string;
  private readonly template: Template | undefined;

  constructor(
    private readonly writer: JsonWriter,
    id: string,
    named: boolean,
  ) {
    const { definition, dataContract } = writer;
    const shape = (this.shape = new Shape(definition, id, named, ({ name }) => ({ name, what: "member" })));
    const names = jsonNames(shape.type, dataContract);
    const all = [...names.values()];
    const typeName = jsonTypeName(shape.type, dataContract);
    this.typeName =
      !dataContract && typeof shape.type.jsonName === "number"
        ? typeName
        : jsonString(typeName, dataContract);
    this.fields = (dataContract ? dataContractMembers(definition.model, id) : shape.members).map(
      ({ key, type, jsonName, optional = false }) => {
        const own = names.get(key)!;
        const clashes = all.some((other) => other !== own && camelCase(other) === camelCase(own));
        // As with System.Text.Json, a name given for JSON is left alone, unless it is the property's own.
        const name = writer.camelCase && !clashes && (jsonName ?? key) === key ? camelCase(own) : own;
        const text = `${jsonString(name, dataContract)}:`;
        // Compiled at first use: a large schema has many members that a value never has.
        const write: Write = (...parts) => (field.write = writer.value(type))(...parts);
        const field: Field = {
          key,
          name,
          index: shape.keys.indexOf(key),
          optional,
          first: flat(`{${text}`),
          later: flat(`,${text}`),
          shortcut: Shortcut.of(definition, type, dataContract),
          write,
        };
        return field;
      },
    );
    const parts = this.fields.flatMap(({ first, later, index, shortcut }, i) => {
      const mark = shortcut?.quoted ? '"' : "";
      return [(i === 0 ? first : later) + mark, { index, shortcut }, mark];
    });
    this.template = Template.of(shape, [...parts, "}"]);
  }

  write(
    object: Record<string, unknown>,
    writing: Writing,
    discriminator: string,
    alwaysNamed: boolean,
  ): string {
    const kept = this.shape.accessors.keptOf(object);
    const whole = kept === undefined && !alwaysNamed ? this.template?.write(object, writing) : undefined;
    if (whole !== undefined) return whole;
    writing.descend();
    const values = this.shape.open(object, kept, writing);
    const { depth } = writing;
    const { fields } = this;
    const { digits } = writing.limits;
    const children = kept?.children;
    const places = kept?.members && new Places(kept.members);
    let text = alwaysNamed || kept !== undefined ? this.head(kept, writing, discriminator, alwaysNamed) : "";
    if (places !== undefined) text = this.addKept(text, places.after(undefined), values, writing);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const value = values[field.index];
      const child = children?.get(field.key);
      const usual =
        child === undefined && value !== undefined
          ? field.shortcut?.print(value, digits, writing.numbers)
          : undefined;
      if (usual !== undefined) {
        text += (text === "" ? field.first : field.later) + (field.shortcut!.quoted ? `"${usual}"` : usual);
      } else if (
        value !== undefined &&
        !(child !== undefined && field.optional && isDropped(value, child, writing))
      ) {
        writing.enter(depth, field.key);
        if (child !== undefined) refuseXmlParts(child, writing);
        text += (text === "" ? field.first : field.later) + field.write(value, child, writing);
        writing.depth = depth;
      }
      if (places !== undefined) text = this.addKept(text, places.after(field.key), values, writing);
    }
    if (places !== undefined) text = this.addKept(text, places.rest(), values, writing);
    writing.level--;
    return text === "" ? "{}" : `${text}}`;
  }

  /** .NET's readers want the type first. */
  private head(
    kept: Kept | undefined,
    writing: Writing,
    discriminator: string,
    alwaysNamed: boolean,
  ): string {
    refuseXmlParts(kept, writing, false);
    const type = kept?.type?.used === this.shape.id ? kept.type : undefined;
    const sayable = type?.format === writing.format;
    let name = alwaysNamed ? this.typeName : undefined;
    if (
      type !== undefined &&
      (type.known ? sayable : writing.keeps(sayable, `the unknown type ${quote(type.name)}`))
    ) {
      name = type.bare ? type.name : jsonString(type.name, this.writer.dataContract);
    }
    return name === undefined ? "" : `{${jsonString(discriminator, false)}:${name}`;
  }

  private addKept(text: string, members: readonly KeptMember[], values: unknown[], writing: Writing): string {
    for (const member of members) {
      const { name, json } = member;
      // A contract newer than the one that read the value may have the member; then its value counts.
      if (
        this.fields.some(
          (field) => field.name === name && json !== undefined && values[field.index] !== undefined,
        )
      )
        continue;
      if (!keepsJson(member, writing)) continue;
      text += `${text === "" ? "{" : ","}${jsonString(name, this.writer.dataContract)}:${json}`;
    }
    return text;
  }
}
