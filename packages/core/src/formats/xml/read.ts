import { describeName, quote } from "../../errors/wording.js";
import type {
  AnyValueRef,
  Member,
  ObjectRef,
  Root,
  ScalarName,
  SimpleRef,
  TypeRef,
} from "../../model/model.js";
import { objectType } from "../../model/queries.js";
import { refOfType, typed, unknownTyped } from "../../runtime/any-values.js";
import { asArray } from "../../runtime/arrays.js";
import { FAILED } from "../../runtime/context.js";
import type { ReadContext } from "../../runtime/context.js";
import { withDecoder } from "../../runtime/hooks.js";
import type { Definition } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { reportUnknownType } from "../../runtime/object-binding.js";
import { textCodec } from "../../runtime/text-codec.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { SCALARS, isScalarName } from "../../scalars/table.js";
import { XSD, XSI, expandedName } from "../../scalars/xml-names.js";
import { OFFSET_PARTS, OFFSET_PARTS_REF, fromOffsetParts } from "../dotnet/date-time-offset.js";
import { rootName, scalarName, typeName } from "../dotnet/names.js";
import type { QName } from "../dotnet/names.js";
import { XmlDialect } from "./dialect.js";
import { xmlArrayReader, xmlMapReader } from "./read-collections.js";
import { isHint, isNil, keepAttribute, typeAttribute } from "./read-extras.js";
import { XmlObjectReader } from "./read-object.js";
import { captureAttribute, captureElement, captureUnknown } from "./syntax/capture.js";
import type { Cursor } from "./syntax/cursor.js";

/** Takes the element just started, to its end. What its value cannot hold is left in `reading.kept`. */
export type XmlRead = (cursor: Cursor, context: ReadContext) => unknown;

const LISTED_ROOTS = 5;

function keyOf({ name, namespace }: QName): string {
  return expandedName(namespace, name);
}

/** The one binder: it gives values from any cursor, in either XML format. */
export class XmlReader {
  readonly dialect: XmlDialect;
  /** For the cursor: the contract's namespaces, and those accepted for them. */
  readonly namespaces: Map<string, string>;
  private readonly plain = memoize((id: string) => new XmlObjectReader(this, id, false));
  private readonly named = memoize((id: string) => new XmlObjectReader(this, id, true));
  private readonly root = memoize((root: Root) => this.element(root.type, root.namespace));
  private readonly rootNames: QName[];

  constructor(
    readonly definition: Definition,
    dataContract: boolean,
  ) {
    const { model } = definition;
    const dialect = (this.dialect = new XmlDialect(definition, dataContract));
    this.namespaces = new Map(dialect.namespaces);
    for (const [accepted, own] of Object.entries(model.acceptedNamespaces ?? {})) {
      this.namespaces.set(accepted, dialect.namespaces.get(own) ?? own);
    }
    this.rootNames = model.roots.map((root) => dialect.legal(rootName(model, root, dataContract)));
  }

  /** The root that the element just started is. Gives nothing after an issue. */
  findRoot(cursor: Cursor, roots: Root[], context: ReadContext): Root | undefined {
    const [first] = this.rootNames;
    const isFirst = cursor.name === first.name && cursor.namespace === first.namespace;
    if (isFirst && roots[0] === this.definition.model.roots[0]) return roots[0];
    const nameOf = (root: Root): QName => this.rootNames[this.definition.model.roots.indexOf(root)];
    const sameName = roots.filter((root) => nameOf(root).name === cursor.name);
    const found = sameName.find((root) => nameOf(root).namespace === cursor.namespace);
    if (found !== undefined) return found;
    const candidates = (sameName.length > 0 ? sameName : roots).map(nameOf);
    const expected = candidates
      .slice(0, LISTED_ROOTS)
      .map(({ name, namespace }) => describeName(name, namespace));
    const more = candidates.length > LISTED_ROOTS ? ` or ${candidates.length - LISTED_ROOTS} more` : "";
    const advice =
      sameName.length > 0
        ? `; to accept it, use the override { namespaces: [${quote(cursor.resolve(cursor.prefix)!)}] }`
        : "";
    const got = describeName(cursor.name, cursor.resolve(cursor.prefix)!);
    context.fail("wrong-root", `expected the root ${expected.join(" or ")}${more}, got ${got}${advice}`);
    return undefined;
  }

  document(cursor: Cursor, roots: Root[], context: ReadContext): { value: unknown; root: Root | undefined } {
    const root = this.findRoot(cursor, roots, context);
    if (root === undefined) {
      cursor.skip();
      return { value: FAILED, root };
    }
    return { value: this.root(root)(cursor, context), root };
  }

  /** `namespace` is the element's own; `member` is the member whose element it is. */
  element(ref: TypeRef, namespace: string, member?: Member): XmlRead {
    const content = this.content(ref, namespace, member);
    const takesAttributes = ref.kind === "object" || ref.kind === "anyValue" || ref.kind === "xml";
    return (cursor, context) => {
      if (cursor.attributeCount === 0) return content(cursor, context);
      if (isNil(cursor, context) && (ref.nullable || ref.kind !== "xml"))
        return this.nil(ref, member, cursor, context);
      if (takesAttributes) return content(cursor, context);
      this.checkSimpleType(ref, cursor, context);
      let kept: UnknownData | undefined;
      for (let i = 0; i < cursor.attributeCount; i++) kept = keepAttribute(kept, cursor, i, context);
      const value = content(cursor, context);
      context.kept = { ...context.kept, ...kept };
      return value;
    };
  }

  private content(ref: TypeRef, namespace: string, member: Member | undefined): XmlRead {
    if (this.dialect.isText(ref)) return this.simple(ref, member?.whenEmpty ?? member?.fixed);
    const hook = this.definition.hooks.steps.get(ref);
    switch (ref.kind) {
      case "object":
        return withDecoder(hook, this.object(ref));
      case "list":
      case "array":
        return withDecoder(hook, xmlArrayReader(this, asArray(this.definition, ref), namespace));
      case "map":
        return withDecoder(hook, xmlMapReader(this, ref, namespace));
      case "anyValue":
        return withDecoder(hook, this.anyValue(ref));
      case "xml":
        return withDecoder(hook, captureElement);
    }
  }

  private simple(ref: SimpleRef, whenEmpty: string | undefined): XmlRead {
    const codec = textCodec(this.definition, ref, true);
    if (this.dialect.splitsOffset(ref)) {
      const parts = new XmlReader(OFFSET_PARTS, true).object(OFFSET_PARTS_REF);
      return (cursor, context) => {
        const before = context.issueCount;
        cursor.attributeCount = 0;
        return fromOffsetParts(parts(cursor, context), before, codec, context);
      };
    }
    const { read } = codec;
    return (cursor, context) => {
      if (cursor.next("", true)) return refuseChild(cursor, context, "text");
      if (whenEmpty === undefined || cursor.text !== "") return read(cursor.text, context);
      const used = read(whenEmpty, context);
      context.kept = { spelling: { kind: "form", text: "", used } };
      return used;
    };
  }

  /** On a scalar, XSD's own types and the contract's say nothing new. Any other is an unknown type. */
  private checkSimpleType(ref: TypeRef, cursor: Cursor, context: ReadContext): void {
    const type = typeAttribute(cursor, context);
    if (type === undefined || type.namespace === XSD || ref.kind === "scalar" || ref.kind === "union") return;
    if (
      ref.kind === "enum" &&
      typeName(this.definition.model.types[ref.id], this.dialect.dataContract).name === type.name
    )
      return;
    const problem = `the type ${quote(type.text)} is not the member's`;
    context.tolerate("unknown-type", { received: type.name, problem, outcome: "read as the member's type" });
  }

  private nil(ref: TypeRef, member: Member | undefined, cursor: Cursor, context: ReadContext): unknown {
    const type = ref.kind === "object" ? objectType(this.definition.model, ref.id) : undefined;
    let kept: UnknownData | undefined;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const name = cursor.attributeNames[i];
      const namespace = cursor.attributeNamespaces[i];
      if (name === "nil" && namespace === XSI) continue;
      const declared = type?.members.some(
        (each) =>
          each.xml === "anyAttribute" ||
          (each.xml === "attribute" && each.name === name && each.namespace === namespace),
      );
      if (declared && !isHint(cursor, i)) ((kept ??= {}).attributes ??= []).push(captureAttribute(cursor, i));
      else kept = keepAttribute(kept, cursor, i, context);
    }
    if (cursor.next("", false)) return refuseChild(cursor, context, "no content beside xsi:nil");
    if (cursor.text !== "")
      return context.fail("invalid", `expected no content beside xsi:nil, got ${quote(cursor.text)}`);
    if (ref.nullable) {
      context.kept = kept;
      return null;
    }
    // DataContractSerializer writes every member, so nil is how it says that an optional one is not set.
    if (this.dialect.dataContract && member?.optional && member.type === ref && !kept?.attributes)
      return undefined;
    return context.fail("invalid", "expected a value, got xsi:nil; the member is not nullable");
  }

  private object(ref: ObjectRef): XmlRead {
    const { model } = this.definition;
    const readerOf = ref.subtypes === undefined ? this.plain : this.named;
    const ids = memoize((base: string) => this.byTypeName([base, ...(ref.subtypes ?? [])]));
    let own: XmlObjectReader | undefined;
    return (cursor, context) => {
      own ??= readerOf(ref.id);
      const type = cursor.attributeCount === 0 ? undefined : typeAttribute(cursor, context);
      if (type === undefined) return own.read(cursor, context, undefined);
      const id = ids(ref.id).get(keyOf(type));
      if (id !== undefined && id !== ref.id) return readerOf(id).read(cursor, context, undefined);
      if (id === undefined) reportUnknownType(type.name, objectType(model, ref.id), ref.id, context);
      const known = id !== undefined;
      return own.read(cursor, context, {
        type: { used: ref.id, known, format: "xml", name: type.name, namespace: type.uri },
      });
    };
  }

  private byTypeName(ids: string[]): Map<string, string> {
    const { dialect, definition } = this;
    return new Map(
      ids.map((id) => [keyOf(dialect.legal(typeName(definition.model.types[id], dialect.dataContract))), id]),
    );
  }

  private anyValue(ref: AnyValueRef): XmlRead {
    const { dataContract } = this.dialect;
    const types = this.byTypeName(ref.known);
    for (const type of Object.keys(SCALARS) as ScalarName[]) {
      const names = [{ name: type, namespace: XSD }, scalarName(type, false), scalarName(type, true)];
      for (const name of names) types.set(keyOf(name), type);
    }
    const readerOf = memoize((type: string) =>
      this.element(refOfType(this.definition.model, ref, type)!, ""),
    );
    return (cursor, context) => {
      const named = typeAttribute(cursor, context);
      const type = named && types.get(keyOf(named));
      if (named === undefined || type === undefined) {
        const { name } = cursor;
        return unknownTyped(
          named?.name ?? "",
          { name, after: undefined, index: 0, element: captureUnknown(cursor) },
          context,
        );
      }
      cursor.removeAttribute(cursor.findAttribute(XSI, "type"));
      const { depth } = context;
      context.enter(depth, "value");
      const value = readerOf(type)(cursor, context);
      context.depth = depth;
      const usual = isScalarName(type) ? scalarName(type, dataContract) : named;
      if (usual.name === named.name && usual.namespace === named.namespace)
        return typed(type, value, context);
      const format = dataContract ? "datacontract-xml" : "xml";
      return typed(type, value, context, {
        used: type,
        known: true,
        format,
        name: named.name,
        namespace: named.uri,
      });
    };
  }
}

/** Reports the child just started, and moves past the end of its parent. */
function refuseChild(cursor: Cursor, context: ReadContext, expected: string): unknown {
  context.fail("invalid", `expected ${expected}, got the element ${quote(cursor.name)}`);
  cursor.skip();
  cursor.skip();
  return FAILED;
}
