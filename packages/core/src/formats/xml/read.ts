import { ParseError } from "../../errors/parse-error.js";
import { quote } from "../../errors/wording.js";
import type { AnyValueRef, Member, ObjectRef, Root, SimpleRef, TypeRef } from "../../model/model.js";
import { isRepeated, objectType } from "../../model/queries.js";
import { relaxRemedies } from "../../model/relax.js";
import type { WireMember } from "../../model/wire-member.js";
import { refOfType, typedValue, unknownTypedValue } from "../../runtime/any-values.js";
import { asArray } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import { usesFastPath } from "../../runtime/definition.js";
import type { Definition } from "../../runtime/definition.js";
import { withDecoder } from "../../runtime/hooks.js";
import { noteOtherControlCharacters, withBlankAsAbsent } from "../../runtime/lenient.js";
import { memoize } from "../../runtime/memoize.js";
import type { ReadContext } from "../../runtime/read-context.js";
import type { TextCodec } from "../../runtime/scalar-codec.js";
import { refuseTag, refusesUnknownTags } from "../../runtime/subtypes.js";
import { codecWithoutHook } from "../../runtime/text-codec.js";
import { annotate, withForm } from "../../runtime/unknown/annotated.js";
import { reportUnknownType } from "../../runtime/unknown/report.js";
import { inPlaceOfNull, takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";
import type { Declaration, UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { XmlAttribute } from "../../runtime/xml-element.js";
import { SCALARS, isScalarName } from "../../scalars/table.js";
import type { ScalarName } from "../../scalars/types.js";
import { XSD, XSI, expandedName, keyOfName } from "../../scalars/xml-names.js";
import { compositeReader } from "../composite-scalar.js";
import type { CompiledFormat } from "../format.js";
import { readFreeFormText } from "../json/syntax/free-form.js";
import { XmlNames, textWhenEmpty } from "./names.js";
import { xmlArrayReader, xmlMapReader } from "./read-collections.js";
import { isHint, isNil, keepAttribute, refuseChild, typeAttribute } from "./read-extras.js";
import { XmlObjectReader } from "./read-object.js";
import { RootFinder } from "./root-finder.js";
import { dataContractScalarName, xmlScalarName } from "./scalar-names.js";
import { captureAttribute, captureElement, captureUnknown } from "./syntax/capture.js";
import type { Cursor, CursorOptions } from "./syntax/cursor.js";
import { NameTree } from "./syntax/name-tree.js";
import { XML_SYNTAX } from "./syntax/syntax.js";
import { walkXml, walkXmlTree } from "./syntax/walk.js";

/** Reads the element just started, to its end. The result is a value, or an `Annotated` one. */
export type XmlRead = (cursor: Cursor, context: ReadContext) => unknown;

type OwnedMember = Member & Pick<WireMember, "owner">;

/** The reader of an element that holds only text. */
function textReader(read: TextCodec["read"], whenEmpty?: string): XmlRead {
  return (cursor, context) => {
    if (cursor.next(true)) return refuseChild(cursor, context, "text");
    if (whenEmpty === undefined || cursor.text !== "") return read(cursor.text, context);
    return withForm(read(whenEmpty, context), "form", "");
  };
}

/** Compiles one contract's readers for one XML dialect. */
export class XmlReader {
  readonly definition: Definition;
  readonly plain = memoize((id: string) => new XmlObjectReader(this, id, false));
  private readonly polymorphic = memoize((id: string) => new XmlObjectReader(this, id, true));
  readonly roots: RootFinder;
  private readonly rootReader = memoize((root: Root) =>
    this.element(root.type, root.namespace, { ...root, key: "", xml: "element" }),
  );
  /** Maps the contract's namespaces, and those that are accepted for them, to the contract's own. */
  private readonly namespaces: Map<string, string>;
  private readonly noNamespace: string | undefined;
  private readonly nameTree: NameTree | undefined;
  private readonly walker: typeof walkXml;

  constructor(readonly names: XmlNames) {
    this.definition = names.definition;
    this.roots = new RootFinder(names);
    this.walker = usesFastPath(this.definition, "tokenizer") ? walkXml : walkXmlTree;
    this.nameTree = usesFastPath(this.definition, "prediction") ? new NameTree() : undefined;
    this.namespaces = new Map(names.namespaces);
    for (const [accepted, own] of Object.entries(this.definition.model.acceptedNamespaces ?? {})) {
      this.namespaces.set(accepted, names.namespaces.get(own) ?? own);
    }
    this.noNamespace = this.namespaces.get("");
  }

  /** Walks a document, or with `outer` an element that was cut out of one. */
  walk<T>(
    text: string,
    maxDepth: number,
    lenient: boolean,
    outer: CursorOptions["outer"],
    walk: (cursor: Cursor) => T,
  ): T {
    return this.walker(text, this.cursorOptions(maxDepth, lenient, outer), walk);
  }

  cursorOptions(maxDepth: number, lenient: boolean, outer?: CursorOptions["outer"]): CursorOptions {
    const { namespaces, noNamespace } = this;
    const controlCharacters = lenient
      ? "all"
      : this.names.dialect.textStyle.holdsControlCharacters
        ? "references"
        : undefined;
    return { maxDepth, namespaces, noNamespace, controlCharacters, outer, names: this.nameTree };
  }

  document(text: string, context: ReadContext, roots: Root[]): ReturnType<CompiledFormat["read"]> {
    return this.walk(text, context.limits.depth, context.lenient, undefined, (cursor) =>
      this.root(text, cursor, context, roots),
    );
  }

  /** Reads the element just started as one of `roots`. `text` is what the cursor walks. */
  root(
    text: string,
    cursor: Cursor,
    context: ReadContext,
    roots: Root[],
  ): ReturnType<CompiledFormat["read"]> {
    context.source = cursor;
    const root = this.roots.find(cursor, roots);
    if (root instanceof ParseError) {
      context.fail(root.code, root.message, [], root.remedies);
      cursor.skip();
      return { result: FAILED, root: undefined };
    }
    const defaultNamespace = cursor.binding("")!.namespace;
    const result = this.rootReader(root)(cursor, context);
    noteOtherControlCharacters(text, this.names.dialect.textStyle, context);
    if (cursor.declared === undefined || root.type.kind === "xml") return { result, root };
    const prefixes: Declaration[] = [["", defaultNamespace]];
    for (const { prefix, namespace } of cursor.declared.values()) prefixes.push([prefix, namespace]);
    return {
      result:
        cursor.declared.size === 0
          ? result
          : annotate(result, { prefixes: { format: context.format, declared: prefixes } }),
      root,
    };
  }

  /** The same for the element that starts at `offset` in an envelope. `after` walks from its end to the document's. */
  embedded(
    text: string,
    offset: number,
    context: ReadContext,
    roots: Root[],
    after: (cursor: Cursor) => void,
  ): ReturnType<CompiledFormat["read"]> {
    return this.walk(text, context.limits.depth, context.lenient, undefined, (cursor) => {
      const { namespace: outer } = cursor;
      while (cursor.offset !== offset) cursor.next(false);
      cursor.restartDeclarations(outer);
      const read = this.root(text, cursor, context, roots);
      after(cursor);
      return read;
    });
  }

  /** `namespace` is the element's own, and `member` is the member that it belongs to. */
  element(ref: TypeRef, namespace: string, member?: OwnedMember): XmlRead {
    const content = this.content(ref, namespace, member);
    const takesAttributes = ref.kind === "object" || ref.kind === "anyValue" || ref.kind === "xml";
    return withDecoder(this.definition.hooks.steps.get(ref), (cursor: Cursor, context) => {
      if (cursor.attributeCount === 0) return content(cursor, context);
      if (isNil(cursor, context) && (ref.nullable || ref.kind !== "xml"))
        return this.nil(ref, member, cursor, context);
      if (takesAttributes) return content(cursor, context);
      this.checkSimpleType(ref, cursor, context);
      let kept: UnknownData | undefined;
      for (let i = 0; i < cursor.attributeCount; i++) kept = keepAttribute(kept, cursor, i, context);
      // They are dealt with, so the reader of a composite scalar must not see them again.
      cursor.attributeCount = 0;
      return annotate(content(cursor, context), kept);
    });
  }

  private content(ref: TypeRef, namespace: string, member: Member | undefined): XmlRead {
    if (this.names.isText(ref)) return this.simple(ref, member);
    switch (ref.kind) {
      case "object":
        return this.object(ref);
      case "list":
      case "array":
        return xmlArrayReader(this, asArray(this.definition, ref), namespace);
      case "map":
        return xmlMapReader(this, ref, namespace);
      case "anyValue":
        return this.anyValue(ref);
      case "xml":
        return captureElement;
      case "json":
        return textReader(readFreeFormText);
    }
  }

  private simple(ref: SimpleRef, member: Member | undefined): XmlRead {
    const { dialect } = this.names;
    const codec = codecWithoutHook(this.definition, ref, dialect.textStyle);
    const composite = dialect.compositeOf(ref);
    if (composite !== undefined) {
      return compositeReader(
        composite,
        new XmlReader(new XmlNames(composite.definition, dialect)).object(composite.ref),
        codec,
      );
    }
    const read = withBlankAsAbsent(ref, member?.type === ref && takesNullAsAbsent(member), codec.read);
    return textReader(read, textWhenEmpty(member));
  }

  /** Reports an `xsi:type` on an enum or a collection, unless it names one of XSD's types or the enum itself. */
  private checkSimpleType(ref: TypeRef, cursor: Cursor, context: ReadContext): void {
    const type = typeAttribute(cursor, context);
    if (type === undefined || type.namespace === XSD || ref.kind === "scalar" || ref.kind === "union") return;
    if (ref.kind === "enum" && this.names.type(ref.id).spellings.includes(type.name)) return;
    const problem = `the type ${quote(type.text)} is not the type that the member has`;
    context.tolerate("unknown-type", { received: type.name, problem, outcome: "read as the member's type" });
  }

  private nil(ref: TypeRef, member: OwnedMember | undefined, cursor: Cursor, context: ReadContext): unknown {
    const members = ref.kind === "object" ? objectType(this.definition.model, ref.id).members : [];
    const declared: XmlAttribute[] = [];
    let kept: UnknownData | undefined;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const name = cursor.attributeNames[i];
      const namespace = cursor.attributeNamespaces[i];
      if (name === "nil" && namespace === XSI) continue;
      const isDeclared = members.some(
        (each) =>
          each.xml === "anyAttribute" ||
          (each.xml === "attribute" && each.name === name && each.namespace === namespace),
      );
      if (isDeclared && !isHint(cursor, i)) declared.push(captureAttribute(cursor, i));
      else kept = keepAttribute(kept, cursor, i, context);
    }
    // A null has no members to hold the type's own attributes, so they are kept without a notice.
    if (declared.length > 0)
      kept = { ...kept, declared: declared.length, attributes: [...declared, ...(kept?.attributes ?? [])] };
    if (cursor.next(false)) return refuseChild(cursor, context, "no content beside xsi:nil");
    if (cursor.text !== "")
      return context.fail("invalid", `expected no content beside xsi:nil, got ${quote(cursor.text)}`);
    if (ref.nullable) return annotate(null, kept);
    const mayBeAbsent =
      this.names.dialect.traits.nullMeansAbsent && member?.type === ref && takesNullAsAbsent(member);
    if (mayBeAbsent && !kept?.attributes) return inPlaceOfNull(undefined);
    return context.fail(
      "invalid",
      "expected a value, got xsi:nil; the member is not nullable",
      [],
      member?.type === ref && isRepeated(member) ? [] : relaxRemedies(member, "nullable"),
    );
  }

  private object(ref: ObjectRef): XmlRead {
    const readerOf = ref.subtypes === undefined ? this.plain : this.polymorphic;
    let own: XmlObjectReader | undefined;
    let ids: Map<string, string> | undefined;
    const { model } = this.definition;
    const needsKnownTag = refusesUnknownTags(model, ref);
    const refuse = (received: string | undefined, cursor: Cursor, context: ReadContext): unknown => {
      const failed = refuseTag(model, ref, received, context);
      cursor.skip();
      return failed;
    };
    return (cursor, context) => {
      own ??= readerOf(ref.id);
      const type = cursor.attributeCount === 0 ? undefined : typeAttribute(cursor, context);
      if (type === undefined)
        return needsKnownTag ? refuse(undefined, cursor, context) : own.read(cursor, context);
      ids ??= this.byTypeName([ref.id, ...(ref.subtypes ?? [])]);
      const id = ids.get(keyOfName(type)) ?? ids.get(expandedName(type.uri, type.name));
      if (id !== undefined && id !== ref.id) return readerOf(id).read(cursor, context);
      if (needsKnownTag) return refuse(type.name, cursor, context);
      if (id === undefined) reportUnknownType(type.name, objectType(model, ref.id), ref.id, context);
      const known = id !== undefined;
      return own.read(cursor, context, {
        used: ref.id,
        known,
        format: XML_SYNTAX.name,
        name: type.name,
        namespace: type.uri,
        tag: objectType(model, ref.id).tag,
      });
    };
  }

  private byTypeName(ids: string[]): Map<string, string> {
    const types = new Map<string, string>();
    for (const id of ids) {
      const { name, namespace, spellings } = this.names.type(id);
      for (const key of spellings.map((spelling) => expandedName(namespace, spelling)))
        if (!types.has(key)) types.set(key, id);
      types.set(expandedName(namespace, name), id);
    }
    return types;
  }

  private anyValue(ref: AnyValueRef): XmlRead {
    const { dialect } = this.names;
    const types = this.byTypeName(ref.known);
    for (const type of Object.keys(SCALARS) as ScalarName[]) {
      for (const name of [
        { name: type, namespace: XSD },
        xmlScalarName(type),
        dataContractScalarName(type),
      ]) {
        types.set(keyOfName(name), type);
      }
    }
    const readerOf = memoize((type: string) =>
      this.element(refOfType(this.definition.model, ref, type)!, ""),
    );
    return (cursor, context) => {
      const named = typeAttribute(cursor, context);
      const type = named && types.get(keyOfName(named));
      if (named === undefined || type === undefined) {
        const raw = {
          name: cursor.name,
          after: undefined,
          index: 0,
          format: context.format,
          element: captureUnknown(cursor),
        };
        return unknownTypedValue(named?.name ?? "", raw, context);
      }
      cursor.removeAttribute(cursor.findAttribute(XSI, "type"));
      const result = context.at("value", readerOf(type), cursor);
      if (!isScalarName(type) || keyOfName(dialect.scalarName(type)) === keyOfName(named))
        return typedValue(type, result);
      return typedValue(type, result, {
        used: type,
        known: true,
        format: dialect.name,
        name: named.name,
        namespace: named.uri,
      });
    };
  }
}
