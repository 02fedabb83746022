import { isDropped, isNull } from "../../binding/arrays.js";
import { encoding } from "../../binding/hooks.js";
import type { Shape } from "../../binding/shape.js";
import { Shortcut } from "../../binding/shortcut.js";
import { textCodec } from "../../binding/text-codec.js";
import { keptOf, spellingOf } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import { Places } from "../../keeping/places.js";
import type { ArrayRef, SimpleRef } from "../../model/model.js";
import { isRecord } from "../../model/plain.js";
import { admits } from "../../model/queries.js";
import type { QName } from "../../model/wire-names.js";
import { quote } from "../../report/wording.js";
import { escapeAttribute, escapeString, escapeText } from "../../xml-syntax/escape.js";
import { XSI, expandedName, splitExpandedName } from "../../xml-syntax/names.js";
import { isAttribute } from "../../xml-syntax/print.js";
import { flat } from "../chunks.js";
import { Template } from "../template.js";
import type { TemplatePart } from "../template.js";
import { choiceRef, elementType } from "./dialect.js";
import type { Placed } from "./dialect.js";
import { itemsWriter } from "./write-collections.js";
import type { WriteItems } from "./write-collections.js";
import { wasEmpty } from "./write.js";
import type { Write, XmlWriter } from "./write.js";
import type { Tag, XmlWriting } from "./writing.js";

interface Field {
  member: Placed;
  key: string;
  index: number;
  isAttribute: boolean;
  /** Gives the member's attributes, or its content with the line before it. */
  write: WriteItems;
  /** For a usual value: what goes before and after its text. */
  shortcut: Shortcut | undefined;
  before: string;
  after: string;
  /** `before`, joined to the `after` of the field at each place. */
  joints: string[];
}

/** For content that brings its own tags. */
const NO_TAG: Tag = { name: "", namespace: "", prefix: undefined, open: "", start: "", end: "" };

/** Writes the attributes and content of one object type. */
export class ObjectWriter {
  readonly shape: Shape;
  private readonly fields: Field[];
  /** White space between its elements would become part of the value. */
  private readonly mixed: boolean;

  constructor(
    private readonly writer: XmlWriter,
    id: string,
    named: boolean,
  ) {
    const { dialect } = writer;
    const members = dialect.members(id);
    this.shape = dialect.shape(id, named);
    this.mixed = members
      .flatMap((member) => (member.xml === "group" ? dialect.members(choiceRef(member).id) : member))
      .some(({ xml }) => xml === "text");
    this.fields = members.map((member) => {
      const isAttribute = member.xml === "attribute" || member.xml === "anyAttribute";
      // Compiled at first use: a large schema has many members that a value never has.
      const write: WriteItems = (...parts) => (field.write = this.compile(field))(...parts);
      const field: Field = {
        member,
        key: member.key,
        index: member.index,
        isAttribute,
        write,
        shortcut: undefined,
        before: "",
        after: "",
        joints: [],
      };
      return field;
    });
  }

  write(
    object: Record<string, unknown>,
    kept: Kept | undefined,
    writing: XmlWriting,
    tag: Tag,
    attributes: string,
  ): string {
    writing.descend();
    const { line } = writing;
    const inner = (writing.line = line === "" || this.mixed ? "" : line + writing.indent);
    const values = this.shape.open(object, kept, writing);
    if (kept?.hints !== undefined || kept?.attributes !== undefined) {
      attributes += writing.keptAttributes(kept, (attribute) => this.has(values, attribute, true));
    }
    const { depth } = writing;
    const { fields } = this;
    const children = kept?.children;
    const places =
      kept?.members &&
      new Places(kept.members.filter(({ element }) => !element || !this.has(values, element, false)));
    let content = places === undefined ? "" : writing.keptElements(places.after(undefined));
    const { digits } = writing.limits;
    // The place of a field whose end tag is still owed. Fewer, longer pieces are quicker to join.
    let owed = -1;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const value = values[field.index];
      if (value === undefined && places === undefined) continue;
      const child = children?.get(field.key);
      const usual =
        child === undefined && inner === ""
          ? field.shortcut?.print(value, digits, writing.numbers)
          : undefined;
      if (usual !== undefined && field.isAttribute) {
        attributes += field.before + usual + field.after;
      } else if (usual !== undefined && places === undefined) {
        content +=
          (owed < 0 ? field.before : (field.joints[owed] ??= flat(fields[owed].after + field.before))) +
          usual;
        owed = i;
      } else {
        if (owed >= 0) content += fields[owed].after;
        owed = -1;
        if (value !== undefined && !(field.member.optional && isDropped(value, child, writing))) {
          writing.enter(depth, field.key);
          const text = field.write(value, child, writing, places);
          writing.depth = depth;
          if (field.isAttribute) attributes += text;
          else content += text;
        }
        if (places !== undefined) content += writing.keptElements(places.after(field.key));
      }
    }
    if (owed >= 0) content += fields[owed].after;
    if (places !== undefined) content += writing.keptElements(places.rest());
    writing.line = line;
    writing.level--;
    return writing.element(tag, attributes, content, inner);
  }

  templateFor(tag: Tag): Template | undefined {
    const attributes = this.fields
      .filter((field) => field.isAttribute)
      .flatMap(({ member }) => this.partsOf(member));
    const content = this.fields
      .filter((field) => !field.isAttribute)
      .flatMap(({ member }) => this.partsOf(member));
    const rest = content.length === 0 ? ["/>"] : [">", ...content, tag.end];
    return tag.prefix === undefined ? Template.of(this.shape, [tag.open, ...attributes, ...rest]) : undefined;
  }

  /** A member with a usual value. A name with a prefix has no shortcut, because it has to be declared. */
  private partsOf(member: Placed): [string, Exclude<TemplatePart, string>, string] {
    const { definition, dialect, prefixes } = this.writer;
    const { xml, name, namespace, index, type } = member;
    const unprefixed =
      xml === "attribute" ? namespace === "" : xml === "element" && namespace === prefixes.defaultNamespace;
    const value = {
      index,
      shortcut: unprefixed ? Shortcut.of(definition, type, dialect.dataContract, member) : undefined,
    };
    return xml === "attribute" ? [` ${name}="`, value, '"'] : [`<${name}>`, value, `</${name}>`];
  }

  /** Whether the value now has a member under a name that was unknown to the contract that read it. */
  private has(values: unknown[], { name, namespace }: QName, isAttribute: boolean): boolean {
    return this.fields.some(({ member, index, isAttribute: own }) => {
      const value = values[index];
      if (own !== isAttribute || value === undefined) return false;
      if (member.xml === "anyAttribute")
        return isRecord(value) && Object.hasOwn(value, expandedName(namespace, name));
      return (
        member.name === name && member.namespace === namespace && !member.repeated && member.xml !== "text"
      );
    });
  }

  private compile(field: Field): WriteItems {
    const { writer } = this;
    const { member } = field;
    const [before, { shortcut }, after] = this.partsOf(member);
    Object.assign(field, { before: flat(before), shortcut, after: flat(after) });
    if (member.xml === "anyAttribute")
      return (value, kept, writing) => this.otherAttributes(member, value, kept, writing);
    if (member.xml === "attribute" || member.xml === "text")
      return textWriter(writer, member, this.shape.type.choice ? escapeText : escapeString);

    const tag = member.xml === "element" ? writer.prefixes.tag(member) : NO_TAG;
    const write =
      member.xml === "group"
        ? optionWriter(writer, member)
        : writer.element(elementType(member), member.namespace, member);
    if (!member.repeated)
      return (value, kept, writing) => writing.line + write(value, kept, writing, tag, "");
    const hook = writer.definition.hooks.steps.get(member.type);
    const writeItems = encoding(hook, itemsWriter(writer, member.type as ArrayRef, member.key, tag, write));
    if (!member.type.nullable) return writeItems;
    // Without an element of its own, a list has no place for xsi:nil; XmlSerializer writes nothing too.
    return (value, kept, writing, places) => (value === null ? "" : writeItems(value, kept, writing, places));
  }

  private otherAttributes(
    member: Placed,
    given: unknown,
    kept: Kept | undefined,
    writing: XmlWriting,
  ): string {
    if (!isRecord(given)) return writing.refuse("an object of attributes", given);
    let text = "";
    for (const [key, value] of Object.entries(given)) {
      const attribute = { ...splitExpandedName(key), value };
      const { name, namespace } = attribute;
      const declared = this.fields.some(
        ({ member: other }) =>
          other.xml === "attribute" && other.name === name && other.namespace === namespace,
      );
      const reserved = namespace === XSI && (name === "type" || name === "nil");
      if (
        isAttribute(attribute) &&
        key === expandedName(namespace, name) &&
        admits(member.wildcard, namespace) &&
        !declared &&
        !reserved
      ) {
        text += writing.keptAttribute({ ...kept?.children?.get(key)?.hints?.[0], ...attribute });
      } else {
        writing.fail(
          "invalid",
          `expected a string under a name that the wildcard admits, got ${quote(key)}`,
          [key],
        );
      }
    }
    return text;
  }

  /** Writes the one member that an item of a group has. */
  writeOption(item: unknown, writing: XmlWriting): string {
    if (!isRecord(item)) return writing.refuse("an object", item);
    const kept = keptOf(item);
    const values = this.shape.open(item, kept, writing);
    const { depth } = writing;
    let content = writing.keptElements(kept?.members ?? []);
    for (const { key, index, write } of this.fields) {
      if (values[index] === undefined || isDropped(values[index], kept?.children?.get(key), writing))
        continue;
      writing.enter(depth, key);
      content += write(values[index], kept?.children?.get(key), writing, undefined);
      writing.depth = depth;
    }
    return content;
  }
}

function optionWriter(writer: XmlWriter, group: Placed): Write {
  const ref = choiceRef(group);
  const options = new ObjectWriter(writer, ref.id, false);
  const write: Write = (item, _, writing) => options.writeOption(item, writing);
  return encoding(writer.definition.hooks.steps.get(ref), write);
}

function textWriter({ definition }: XmlWriter, member: Placed, escape: typeof escapeText): WriteItems {
  const { write } = textCodec(definition, member.type as SimpleRef, true);
  const { name, namespace, type } = member;
  const opening = ` ${name}="`;
  return (value, kept, writing) => {
    // Neither an attribute nor text can be nil.
    if (type.nullable && isNull(value, kept, writing)) return "";
    if (kept !== undefined && spellingOf(value, kept)?.kind === "absent" && member.default !== undefined)
      return "";
    const text = write(value, kept, writing);
    if (member.xml === "text") return wasEmpty(value, kept) ? "" : escape(text, writing);
    return namespace === ""
      ? `${opening}${escapeAttribute(text, writing)}"`
      : writing.attribute(namespace, name, text);
  };
}
