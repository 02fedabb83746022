import type { AnyValueRef, Member, ObjectRef, Root, SimpleRef, TypeRef } from "../../model/model.js";
import { isRecord } from "../../model/records.js";
import { checkTypedValue, rawContentOf, refOfType } from "../../runtime/any-values.js";
import type { CheckedTypedValue } from "../../runtime/any-values.js";
import { asArray } from "../../runtime/arrays.js";
import type { Definition } from "../../runtime/definition.js";
import type { Template } from "../../runtime/fast-paths/template.js";
import { withEncoder } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { XML_TEXT } from "../../runtime/scalar-codec.js";
import { keepsType, typeIdOf } from "../../runtime/subtypes.js";
import { codecWithoutHook, enumCodec } from "../../runtime/text-codec.js";
import { isNull } from "../../runtime/unknown/stand-ins.js";
import { lexicalFormOf, standsFor, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { XmlAttribute } from "../../runtime/xml-element.js";
import { XSD, XSI } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { WriteSettings } from "../format.js";
import { writeFreeForm } from "../json/syntax/free-form.js";
import { XmlNames, textWhenEmpty } from "./names.js";
import type { Prefixes, Tag } from "./prefixes.js";
import { escapeText, escapeXml } from "./syntax/escape.js";
import { printElement } from "./syntax/print.js";
import { XML_SYNTAX } from "./syntax/syntax.js";
import { xmlArrayWriter, xmlMapWriter } from "./write-collections.js";
import { XmlWriteContext } from "./write-context.js";
import { wasEmpty } from "./write-members.js";
import { XmlObjectWriter } from "./write-object.js";

/** Returns a whole element. `attributes` are those that its container adds. */
export type XmlWrite = (
  value: unknown,
  context: XmlWriteContext,
  kept: UnknownData | undefined,
  attributes?: string,
) => string;

function isNilAttribute({ name, namespace }: XmlAttribute): boolean {
  return name === "nil" && namespace === XSI;
}

/** Compiles one contract's writers for one XML dialect and one choice of prefixes. */
export class XmlWriter {
  readonly definition: Definition;
  private readonly plain = memoize((id: string) => new XmlObjectWriter(this, id, false));
  private readonly polymorphic = memoize((id: string) => new XmlObjectWriter(this, id, true));
  private readonly root = memoize((root: Root) => {
    const tag = this.prefixes.tag(this.names.root(root));
    // The namespace declarations are known only at the end, so the root is written without the start of its tag.
    return { tag, write: this.taggedElement(root.type, { ...tag, open: "", start: ">" }) };
  });

  constructor(
    readonly names: XmlNames,
    readonly prefixes: Prefixes,
    /** The writer for each default namespace that a document changes to. */
    private readonly under: (namespace: string) => XmlWriter = memoize(
      (namespace: string) => new XmlWriter(names, prefixes.under(namespace), under),
    ),
  ) {
    this.definition = names.definition;
  }

  document(
    value: unknown,
    settings: WriteSettings,
    hookLog = settings.hookLog,
  ): { text: string; context: XmlWriteContext } {
    const context = new XmlWriteContext(settings, this.prefixes);
    context.hookLog = hookLog;
    context.lenient ||= this.names.dialect.textStyle.holdsControlCharacters;
    const { tag, write } = this.root(settings.root);
    const { declaration } = this.names.dialect;
    const head = declaration && declaration + context.line;
    const { kind } = settings.root.type;
    const raw = kind === "xml" ? value : kind === "anyValue" ? rawContentOf(value)?.element : undefined;
    if (kind === "xml" ? !(value === null && settings.root.type.nullable) : raw !== undefined)
      return { text: head + printElement(renamed(raw, tag), "", context), context };
    const rest = write(value, context, unknownDataOf(value));
    return { text: head + tag.open + context.declarations() + rest, context };
  }

  /** `member` is the member that the element belongs to. */
  element(ref: TypeRef, tag: Tag, member?: Member): XmlWrite {
    const { namespace } = tag;
    const mayBeRaw = ref.kind === "xml" || ref.kind === "anyValue";
    if (mayBeRaw || !this.prefixes.changesDefault(namespace)) return this.taggedElement(ref, tag, member);
    const inner = this.under(namespace);
    const own = inner.prefixes.tag(tag);
    const open = `${own.open} xmlns="${escapeXml(namespace)}"`;
    const write = inner.taggedElement(ref, { ...own, open, start: `${open}>` }, member);
    return (value, context, kept) => {
      const outer = context.defaultNamespace;
      context.defaultNamespace = namespace;
      const text = write(value, context, kept);
      context.defaultNamespace = outer;
      return text;
    };
  }

  private taggedElement(ref: TypeRef, tag: Tag, member?: Member): XmlWrite {
    const content = this.content(ref, tag, member);
    const orNil: XmlWrite = (value, context, kept, attributes = "") => {
      if (!isNull(value, kept, context)) return content(value, context, kept, attributes);
      return context.element(
        tag,
        attributes + context.nilAttribute() + context.unknownAttributes(kept, isNilAttribute),
        "",
      );
    };
    return withEncoder(this.definition.hooks.steps.get(ref), ref.nullable ? orNil : content);
  }

  private content(ref: TypeRef, tag: Tag, member: Member | undefined): XmlWrite {
    if (this.names.isText(ref)) return this.simple(ref, tag, member);
    switch (ref.kind) {
      case "object":
        return this.object(ref, tag);
      case "list":
      case "array":
        return xmlArrayWriter(this, asArray(this.definition, ref), tag);
      case "map":
        return xmlMapWriter(this, ref, tag);
      case "anyValue":
        return this.anyValue(ref, tag);
      case "xml":
        return (value, context) => context.rawElement(renamed(value, tag));
      case "json":
        return (value, context, kept, attributes = "") => {
          const text = escapeText(writeFreeForm(value, context, kept), context);
          return context.element(tag, attributes + context.unknownAttributes(kept), text);
        };
    }
  }

  private simple(ref: SimpleRef, tag: Tag, member: Member | undefined): XmlWrite {
    const { dialect } = this.names;
    const { write } = codecWithoutHook(this.definition, ref, dialect.textStyle);
    const composite = dialect.compositeOf(ref);
    if (composite !== undefined) {
      const writeParts = new XmlWriter(new XmlNames(composite.definition, dialect), this.prefixes).object(
        composite.ref,
        tag,
      );
      return (value, context, kept, attributes = "") => {
        const text = write(value, context, kept);
        return (
          text &&
          writeParts(
            composite.toParts(text),
            context,
            undefined,
            attributes + context.unknownAttributes(kept),
          )
        );
      };
    }
    const fastPath = this.names.fastPath(ref, member);
    const mayBeEmpty = textWhenEmpty(member) !== undefined;
    return (value, context, kept, attributes = "") => {
      const printed = kept === undefined ? fastPath?.print(value, context) : undefined;
      if (printed !== undefined) return context.element(tag, attributes, printed);
      const text = write(value, context, kept);
      const content = mayBeEmpty && wasEmpty(value, kept) ? "" : dialect.escapeText(text, context);
      return context.element(tag, attributes + context.unknownAttributes(kept), content);
    };
  }

  private object(ref: ObjectRef, tag: Tag): XmlWrite {
    const writerOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    const nameOf = memoize((id: string) => this.names.type(id));
    let own: XmlObjectWriter | undefined;
    let template: Template | undefined;
    return (value, context, _, attributes = "") => {
      const id = typeIdOf(this.definition.model, ref, value, context);
      if (id === undefined) return "";
      const object = value as Record<string, unknown>;
      if (id !== ref.id) {
        return writerOf(id).write(
          object,
          context,
          unknownDataOf(object),
          tag,
          attributes + context.typeAttribute(nameOf(id)),
        );
      }
      if (own === undefined) {
        own = writerOf(id);
        template = own.templateFor(tag);
      }
      const kept = own.binding.accessors.unknownDataOf(object);
      const filled =
        kept === undefined && attributes === "" && context.line === ""
          ? template?.write(object, context)
          : undefined;
      if (filled !== undefined) return filled;
      const type = kept?.type;
      if (
        standsFor(type, id, own.binding.type) &&
        attributes === "" &&
        keepsType(type, XML_SYNTAX.name, context)
      ) {
        attributes = context.typeAttribute(
          type.known ? nameOf(id) : { name: type.name, namespace: type.namespace! },
        );
      }
      return own.write(object, context, kept, tag, attributes);
    };
  }

  private anyValue(ref: AnyValueRef, tag: Tag): XmlWrite {
    const { names, definition } = this;
    const writerOf = memoize((type: string) =>
      this.taggedElement(refOfType(definition.model, ref, type)!, tag),
    );
    const codecOf = memoize((id: string) => enumCodec(definition, { kind: "enum", id }, XML_TEXT));

    const writeNumber = (
      { type, value, kept }: CheckedTypedValue,
      context: XmlWriteContext,
      attributes: string,
    ): string => {
      const number = codecOf(type).write(value, context, kept, "number");
      const name = typeof number === "bigint" && BigInt.asIntN(32, number) !== number ? "long" : "int";
      return context.element(tag, attributes + context.typeAttribute({ name, namespace: XSD }), `${number}`);
    };

    return (given, context, _, attributes = "") => {
      const raw = rawContentOf(given);
      if (raw !== undefined && !context.dropUnknown) {
        return context.keeps(raw.element !== undefined, "a JSON value of unknown type")
          ? context.rawElement(renamed(raw.element, tag))
          : "";
      }
      const checked = checkTypedValue(definition.model, ref, given, context);
      if (checked === undefined) return "";
      const { type, value, kept, ref: target } = checked;
      const formKind = lexicalFormOf(value, kept)?.kind;
      const asNumber =
        context.enumsAsNumbers ||
        formKind === "number" ||
        (ref.typeFrom !== undefined && formKind !== "name");
      if (target.kind === "enum" && asNumber) return context.at("value", writeNumber, checked, attributes);

      const received = unknownDataOf(given)?.type;
      const usual = target.kind === "scalar" ? names.dialect.scalarName(target.type) : names.type(type);
      const name =
        received?.used === type && received.format === names.dialect.name ? (received as QName) : usual;
      return context.at("value", writerOf(type), value, kept, attributes + context.typeAttribute(name));
    };
  }
}

/** An untyped element is written under the name of the member that holds it. */
function renamed(element: unknown, { name, namespace }: QName): unknown {
  return isRecord(element) ? { ...element, name, namespace } : element;
}
