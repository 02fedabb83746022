import { describeName, quote } from "../../errors/wording.js";
import type { AnyValueRef, Member, ObjectRef, Root, SimpleRef, TypeRef } from "../../model/model.js";
import { admits } from "../../model/queries.js";
import { isRecord } from "../../model/records.js";
import { hasNumber, openTyped, refOfType, wholeOf } from "../../runtime/any-values.js";
import { asArray, isNull } from "../../runtime/arrays.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import type { Template } from "../../runtime/fast-paths/template.js";
import { withEncoder } from "../../runtime/hooks.js";
import type { Definition } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { typeIdOf } from "../../runtime/subtypes.js";
import { enumCodec, textCodec } from "../../runtime/text-codec.js";
import { lexicalFormOf, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { scalarOf } from "../../scalars/table.js";
import { XSD, XSI } from "../../scalars/xml-names.js";
import { OFFSET_PARTS, OFFSET_PARTS_REF } from "../dotnet/date-time-offset.js";
import { rootName, scalarName, typeName } from "../dotnet/names.js";
import type { QName } from "../dotnet/names.js";
import { splitOffset } from "../json/times.js";
import { XmlDialect } from "./dialect.js";
import type { XmlAttribute } from "./syntax/capture.js";
import { escapeString, escapeText } from "./syntax/escape.js";
import { isElement, printElement } from "./syntax/print.js";
import { arrayWriter, mapWriter } from "./write-collections.js";
import type { Prefixes, Tag, XmlWriteContext } from "./write-context.js";
import { XmlObjectWriter } from "./write-object.js";

/** Gives a whole element. `attributes` are those that its container adds. */
export type XmlWrite = (
  value: unknown,
  kept: UnknownData | undefined,
  context: XmlWriteContext,
  tag: Tag,
  attributes: string,
) => string;

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

function isNilAttribute({ name, namespace }: XmlAttribute): boolean {
  return name === "nil" && namespace === XSI;
}

/** Writes either XML format, under one choice of prefixes. */
export class XmlWriter {
  readonly definition: Definition;
  private readonly plain = memoize((id: string) => new XmlObjectWriter(this, id, false));
  private readonly named = memoize((id: string) => new XmlObjectWriter(this, id, true));
  private readonly root = memoize((root: Root) => {
    const tag = this.prefixes.tag(
      this.dialect.legal(rootName(this.definition.model, root, this.dialect.dataContract)),
    );
    // The declarations are known only at the end, so the root's name is put on last.
    return { tag, nameless: { ...tag, open: "", start: ">" }, write: this.element(root.type, tag.namespace) };
  });

  constructor(
    readonly dialect: XmlDialect,
    readonly prefixes: Prefixes,
  ) {
    this.definition = dialect.definition;
  }

  document(value: unknown, root: Root, context: XmlWriteContext): string {
    const { tag, nameless, write } = this.root(root);
    const head = this.dialect.dataContract ? "" : DECLARATION + context.line;
    const kept = typeof value === "object" && value !== null ? unknownDataOf(value) : undefined;
    if (root.type.kind === "xml" || (root.type.kind === "anyValue" && wholeOf(value) !== undefined)) {
      const element = wholeOf(value)?.element ?? value;
      return (
        head +
        printElement(
          isElement(element) ? { ...element, name: tag.name, namespace: tag.namespace } : element,
          "",
          context,
        )
      );
    }
    const rest = write(value, kept, context, nameless, "");
    return head + tag.open + context.declarations() + rest;
  }

  /** `namespace` is the element's own; `member` is the member whose element it is. */
  element(ref: TypeRef, namespace: string, member?: Member): XmlWrite {
    const write = this.content(ref, namespace, member);
    if (!ref.nullable) return write;
    return (value, kept, context, tag, attributes) => {
      if (!isNull(value, kept, context)) return write(value, kept, context, tag, attributes);
      const nil = context.attribute(XSI, "nil", "true");
      return context.element(tag, attributes + nil + context.keptAttributes(kept, isNilAttribute), "");
    };
  }

  private content(ref: TypeRef, namespace: string, member: Member | undefined): XmlWrite {
    if (this.dialect.isText(ref)) return this.simple(ref, (member?.whenEmpty ?? member?.fixed) !== undefined);
    const hook = this.definition.hooks.steps.get(ref);
    switch (ref.kind) {
      case "object":
        return withEncoder(hook, this.object(ref));
      case "list":
      case "array":
        return withEncoder(hook, arrayWriter(this, asArray(this.definition, ref), namespace));
      case "map":
        return withEncoder(hook, mapWriter(this, ref, namespace));
      case "anyValue":
        return withEncoder(hook, this.anyValue(ref));
      case "xml":
        return withEncoder(hook, untypedWriter(member));
    }
  }

  private simple(ref: SimpleRef, mayBeEmpty: boolean): XmlWrite {
    const { write } = textCodec(this.definition, ref, true);
    if (this.dialect.splitsOffset(ref)) {
      const parts = new XmlWriter(new XmlDialect(OFFSET_PARTS, true), this.prefixes).object(OFFSET_PARTS_REF);
      return (value, kept, context, tag, attributes) => {
        const text = write(value, kept, context);
        return (
          text && parts(splitOffset(text), undefined, context, tag, attributes + context.keptAttributes(kept))
        );
      };
    }
    const fastPath = mayBeEmpty
      ? undefined
      : ScalarFastPath.of(this.definition, ref, this.dialect.dataContract);
    const escape = this.dialect.dataContract ? escapeText : escapeString;
    const needsEscapes = ref.kind !== "scalar" || scalarOf(ref).family === "text";
    return (value, kept, context, tag, attributes) => {
      const usual =
        kept === undefined ? fastPath?.print(value, context.limits.digits, context.numbers) : undefined;
      if (usual !== undefined) return context.element(tag, attributes, usual);
      let text = write(value, kept, context);
      if (kept !== undefined) {
        attributes += context.keptAttributes(kept);
        if (mayBeEmpty && wasEmpty(value, kept)) text = "";
      }
      return context.element(tag, attributes, needsEscapes ? escape(text, context) : text);
    };
  }

  private object(ref: ObjectRef): XmlWrite {
    const { dialect, definition } = this;
    const writerOf = ref.subtypes === undefined ? this.plain : this.named;
    const nameOf = memoize((id: string) =>
      dialect.legal(typeName(definition.model.types[id], dialect.dataContract)),
    );
    let own: XmlObjectWriter | undefined;
    let template: Template | undefined;
    let templateTag: Tag | undefined;
    return (value, _, context, tag, attributes) => {
      const id = typeIdOf(ref, value, context);
      if (id === undefined) return "";
      const object = value as Record<string, unknown>;
      const writer = id === ref.id ? (own ??= writerOf(id)) : writerOf(id);
      const kept = writer.binding.accessors.unknownDataOf(object);
      if (id !== ref.id)
        return writer.write(object, kept, context, tag, attributes + context.typeAttribute(nameOf(id)));
      if (kept === undefined && attributes === "" && context.line === "") {
        if (tag !== templateTag) template = writer.templateFor((templateTag = tag));
        const text = template?.write(object, context);
        if (text !== undefined) return text;
      }
      const type = kept?.type;
      if (type?.used === id && attributes === "") {
        const isRepresentable = type.format === "xml";
        if (
          type.known
            ? isRepresentable
            : context.keeps(isRepresentable, `the unknown type ${quote(type.name)}`)
        ) {
          attributes = context.typeAttribute(
            type.known ? nameOf(id) : { name: type.name, namespace: type.namespace! },
          );
        }
      }
      return writer.write(object, kept, context, tag, attributes);
    };
  }

  private anyValue(ref: AnyValueRef): XmlWrite {
    const { dialect, definition } = this;
    const writerOf = memoize((type: string) => this.element(refOfType(definition.model, ref, type)!, ""));
    const numbersOf = memoize((id: string) => enumCodec(definition, { kind: "enum", id }, true));
    return (given, _, context, tag, attributes) => {
      const whole = wholeOf(given);
      if (whole !== undefined && context.keeps(whole.element !== undefined, "a JSON value of unknown type")) {
        return context.untyped({ ...whole.element, name: tag.name, namespace: tag.namespace });
      }
      const opened =
        whole !== undefined && !context.drop ? undefined : openTyped(definition.model, ref, given, context);
      if (opened === undefined) return "";

      const { type, value, kept, ref: target } = opened;
      const { depth } = context;
      context.enter(depth, "value");
      let element: string;
      const asNumber =
        context.numbers || ref.typeFrom !== undefined || lexicalFormOf(value, kept)?.kind === "number";
      if (target.kind === "enum" && asNumber && (context.numbers || hasNumber(value, kept))) {
        const number = numbersOf(type).write(value, kept, "number", context);
        const name = typeof number === "bigint" && BigInt.asIntN(32, number) !== number ? "long" : "int";
        element = context.element(
          tag,
          attributes + context.typeAttribute({ name, namespace: XSD }),
          `${number}`,
        );
      } else {
        const name =
          target.kind === "scalar"
            ? scalarName(target.type, dialect.dataContract)
            : dialect.legal(typeName(definition.model.types[type], dialect.dataContract));
        const came = unknownDataOf(given as object)?.type;
        const said = came?.used === type && came.format === context.format ? (came as QName) : name;
        element = writerOf(type)(value, kept, context, tag, attributes + context.typeAttribute(said));
      }
      context.depth = depth;
      return element;
    };
  }
}

export function wasEmpty(value: unknown, kept: UnknownData | undefined): boolean {
  const spelling = lexicalFormOf(value, kept);
  return spelling?.kind === "form" && spelling.text === "";
}

function untypedWriter(member: Member | undefined): XmlWrite {
  return (value, _, context, { name, namespace }) => {
    if (member?.xml !== "any")
      return context.untyped(isRecord(value) ? { ...value, name, namespace } : value);
    if (isElement(value) && !admits(member.wildcard, value.namespace)) {
      context.fail("invalid", `the wildcard does not admit ${describeName(value.name, value.namespace)}`);
    }
    return context.untyped(value);
  };
}
