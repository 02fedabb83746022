import { hasNumber, openTyped, refOfType, wholeOf } from "../../binding/any-values.js";
import { asArray, isNull } from "../../binding/arrays.js";
import { encoding } from "../../binding/hooks.js";
import type { Definition } from "../../binding/hooks.js";
import { memoize } from "../../binding/memoize.js";
import { OFFSET_PARTS, OFFSET_PARTS_REF } from "../../binding/offset-parts.js";
import { Shortcut } from "../../binding/shortcut.js";
import { typeIdOf } from "../../binding/subtypes.js";
import { enumCodec, textCodec } from "../../binding/text-codec.js";
import { keptOf, spellingOf } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import type { AnyValueRef, Member, ObjectRef, Root, SimpleRef, TypeRef } from "../../model/model.js";
import { isRecord } from "../../model/plain.js";
import { admits } from "../../model/queries.js";
import { rootName, scalarName, typeName } from "../../model/wire-names.js";
import type { QName } from "../../model/wire-names.js";
import { describeName, quote } from "../../report/wording.js";
import { splitOffset } from "../../scalars/dotnet-time.js";
import { scalarOf } from "../../scalars/table.js";
import type { XmlAttribute } from "../../xml-syntax/element.js";
import { escapeString, escapeText } from "../../xml-syntax/escape.js";
import { XSD, XSI } from "../../xml-syntax/names.js";
import { isElement, printElement } from "../../xml-syntax/print.js";
import type { Template } from "../template.js";
import { XmlDialect } from "./dialect.js";
import { arrayWriter, mapWriter } from "./write-collections.js";
import { ObjectWriter } from "./write-object.js";
import type { Prefixes, Tag, XmlWriting } from "./writing.js";

/** Gives a whole element. `attributes` are those that its container adds. */
export type Write = (
  value: unknown,
  kept: Kept | undefined,
  writing: XmlWriting,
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
  private readonly plain = memoize((id: string) => new ObjectWriter(this, id, false));
  private readonly named = memoize((id: string) => new ObjectWriter(this, id, true));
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

  document(value: unknown, root: Root, writing: XmlWriting): string {
    const { tag, nameless, write } = this.root(root);
    const head = this.dialect.dataContract ? "" : DECLARATION + writing.line;
    const kept = typeof value === "object" && value !== null ? keptOf(value) : undefined;
    if (root.type.kind === "xml" || (root.type.kind === "anyValue" && wholeOf(value) !== undefined)) {
      const element = wholeOf(value)?.element ?? value;
      return (
        head +
        printElement(
          isElement(element) ? { ...element, name: tag.name, namespace: tag.namespace } : element,
          "",
          writing,
        )
      );
    }
    const rest = write(value, kept, writing, nameless, "");
    return head + tag.open + writing.declarations() + rest;
  }

  /** `namespace` is the element's own; `member` is the member whose element it is. */
  element(ref: TypeRef, namespace: string, member?: Member): Write {
    const write = this.content(ref, namespace, member);
    if (!ref.nullable) return write;
    return (value, kept, writing, tag, attributes) => {
      if (!isNull(value, kept, writing)) return write(value, kept, writing, tag, attributes);
      const nil = writing.attribute(XSI, "nil", "true");
      return writing.element(tag, attributes + nil + writing.keptAttributes(kept, isNilAttribute), "");
    };
  }

  private content(ref: TypeRef, namespace: string, member: Member | undefined): Write {
    if (this.dialect.isText(ref)) return this.simple(ref, (member?.whenEmpty ?? member?.fixed) !== undefined);
    const hook = this.definition.hooks.steps.get(ref);
    switch (ref.kind) {
      case "object":
        return encoding(hook, this.object(ref));
      case "list":
      case "array":
        return encoding(hook, arrayWriter(this, asArray(this.definition, ref), namespace));
      case "map":
        return encoding(hook, mapWriter(this, ref, namespace));
      case "anyValue":
        return encoding(hook, this.anyValue(ref));
      case "xml":
        return encoding(hook, untypedWriter(member));
    }
  }

  private simple(ref: SimpleRef, mayBeEmpty: boolean): Write {
    const { write } = textCodec(this.definition, ref, true);
    if (this.dialect.splitsOffset(ref)) {
      const parts = new XmlWriter(new XmlDialect(OFFSET_PARTS, true), this.prefixes).object(OFFSET_PARTS_REF);
      return (value, kept, writing, tag, attributes) => {
        const text = write(value, kept, writing);
        return (
          text && parts(splitOffset(text), undefined, writing, tag, attributes + writing.keptAttributes(kept))
        );
      };
    }
    const shortcut = mayBeEmpty ? undefined : Shortcut.of(this.definition, ref, this.dialect.dataContract);
    const escape = this.dialect.dataContract ? escapeText : escapeString;
    const needsEscapes = ref.kind !== "scalar" || scalarOf(ref).family === "text";
    return (value, kept, writing, tag, attributes) => {
      const usual =
        kept === undefined ? shortcut?.print(value, writing.limits.digits, writing.numbers) : undefined;
      if (usual !== undefined) return writing.element(tag, attributes, usual);
      let text = write(value, kept, writing);
      if (kept !== undefined) {
        attributes += writing.keptAttributes(kept);
        if (mayBeEmpty && wasEmpty(value, kept)) text = "";
      }
      return writing.element(tag, attributes, needsEscapes ? escape(text, writing) : text);
    };
  }

  private object(ref: ObjectRef): Write {
    const { dialect, definition } = this;
    const writerOf = ref.subtypes === undefined ? this.plain : this.named;
    const nameOf = memoize((id: string) =>
      dialect.legal(typeName(definition.model.types[id], dialect.dataContract)),
    );
    let own: ObjectWriter | undefined;
    let template: Template | undefined;
    let templateTag: Tag | undefined;
    return (value, _, writing, tag, attributes) => {
      const id = typeIdOf(ref, value, writing);
      if (id === undefined) return "";
      const object = value as Record<string, unknown>;
      const writer = id === ref.id ? (own ??= writerOf(id)) : writerOf(id);
      const kept = writer.shape.accessors.keptOf(object);
      if (id !== ref.id)
        return writer.write(object, kept, writing, tag, attributes + writing.typeAttribute(nameOf(id)));
      if (kept === undefined && attributes === "" && writing.line === "") {
        if (tag !== templateTag) template = writer.templateFor((templateTag = tag));
        const text = template?.write(object, writing);
        if (text !== undefined) return text;
      }
      const type = kept?.type;
      if (type?.used === id && attributes === "") {
        const sayable = type.format === "xml";
        if (type.known ? sayable : writing.keeps(sayable, `the unknown type ${quote(type.name)}`)) {
          attributes = writing.typeAttribute(
            type.known ? nameOf(id) : { name: type.name, namespace: type.namespace! },
          );
        }
      }
      return writer.write(object, kept, writing, tag, attributes);
    };
  }

  private anyValue(ref: AnyValueRef): Write {
    const { dialect, definition } = this;
    const writerOf = memoize((type: string) => this.element(refOfType(definition.model, ref, type)!, ""));
    const numbersOf = memoize((id: string) => enumCodec(definition, { kind: "enum", id }, true));
    return (given, _, writing, tag, attributes) => {
      const whole = wholeOf(given);
      if (whole !== undefined && writing.keeps(whole.element !== undefined, "a JSON value of unknown type")) {
        return writing.untyped({ ...whole.element, name: tag.name, namespace: tag.namespace });
      }
      const opened =
        whole !== undefined && !writing.drop ? undefined : openTyped(definition.model, ref, given, writing);
      if (opened === undefined) return "";

      const { type, value, kept, ref: target } = opened;
      const { depth } = writing;
      writing.enter(depth, "value");
      let element: string;
      const asNumber =
        writing.numbers || ref.typeFrom !== undefined || spellingOf(value, kept)?.kind === "number";
      if (target.kind === "enum" && asNumber && (writing.numbers || hasNumber(value, kept))) {
        const number = numbersOf(type).write(value, kept, "number", writing);
        const name = typeof number === "bigint" && BigInt.asIntN(32, number) !== number ? "long" : "int";
        element = writing.element(
          tag,
          attributes + writing.typeAttribute({ name, namespace: XSD }),
          `${number}`,
        );
      } else {
        const name =
          target.kind === "scalar"
            ? scalarName(target.type, dialect.dataContract)
            : dialect.legal(typeName(definition.model.types[type], dialect.dataContract));
        const came = keptOf(given as object)?.type;
        const said = came?.used === type && came.format === writing.format ? (came as QName) : name;
        element = writerOf(type)(value, kept, writing, tag, attributes + writing.typeAttribute(said));
      }
      writing.depth = depth;
      return element;
    };
  }
}

export function wasEmpty(value: unknown, kept: Kept | undefined): boolean {
  const spelling = spellingOf(value, kept);
  return spelling?.kind === "form" && spelling.text === "";
}

function untypedWriter(member: Member | undefined): Write {
  return (value, _, writing, { name, namespace }) => {
    if (member?.xml !== "any")
      return writing.untyped(isRecord(value) ? { ...value, name, namespace } : value);
    if (isElement(value) && !admits(member.wildcard, value.namespace)) {
      writing.fail("invalid", `the wildcard does not admit ${describeName(value.name, value.namespace)}`);
    }
    return writing.untyped(value);
  };
}
