import type { Limits } from "../errors/limits.js";
import type {
  ArrayRef,
  MapRef,
  Model,
  NamedType,
  NamingPolicy,
  ObjectRef,
  Root,
  TypeRef,
} from "../model/model.js";
import type { WireMember } from "../model/wire-member.js";
import type { Definition } from "../runtime/definition.js";
import type { ReadContext } from "../runtime/read-context.js";
import type { UnknownMember } from "../runtime/unknown/unknown-data.js";
import type { WriteContext, WritePolicy } from "../runtime/write-context.js";
import type { XmlAttribute } from "../runtime/xml-element.js";
import type { QName } from "../scalars/xml-names.js";
import type { RecordSplitter, StreamTarget } from "./splitter.js";

/**
 * One way to put a contract's values into documents. Code outside a format's folder never tests the format's
 * name: it compiles the format, or asks it how it names things and what traits it has.
 */
export interface WireFormat extends Naming {
  /** What users pass as `format`. */
  readonly name: string;
  readonly syntax: Syntax;
  readonly traits: FormatTraits;
  compile(definition: Definition): CompiledFormat;
  /** Lists the mistakes in a model that only this format would suffer from. */
  validate?(model: Model): string[];
}

/** What formats that share a syntax have in common. */
export interface Syntax {
  /** Also the usual file extension, and the language of a Markdown code block. */
  readonly name: string;
  /** The characters that a document may begin with, to guess its syntax. */
  readonly firstCharacters: string;
  /** Finds the encoding that a document declares at its start. Without this, bytes are UTF-8 or UTF-16. */
  declaredEncoding?(start: string): string | undefined;
  /** Cuts the start of a document down to its empty root. Returns `undefined` if `start` does not reach that far. */
  emptyRoot?(start: string): EmptyRoot | undefined;
  /** For a lenient reader. Each repair gives a notice in `context`. */
  createRepairer?(context: ReadContext): Repairer;
}

/** Mends the syntax of one document, whole or in chunks, before it is read. */
export interface Repairer {
  push(text: string, last: boolean): string;
}

export interface EmptyRoot {
  /** The root's local name. */
  name: string;
  /** A whole document that has this root and nothing in it. */
  text: string;
}

/** How a format names the parts of a contract. Names are given before any escaping that the syntax needs. */
export interface Naming {
  /** Returns `undefined` if documents do not name their root. */
  rootName(model: Model, root: Root): QName | undefined;
  /** The members of an object type, in the order in which they are written. */
  members(model: Model, id: string): WireMember[];
  /** The name by which a document says that a value has this type. */
  typeName(type: NamedType): QName;
  /** Whether a reader takes a name in a document for this type, namespaces aside. */
  answersTo(type: NamedType, name: string): boolean;
  /** The key that holds the name of a subtype. Returns `undefined` if the format does not use a key for that. */
  discriminator(ref: ObjectRef | undefined): string | undefined;
  /** The same names with their namespaces apart, if `typeName` joins a name and a namespace into one text. */
  readonly qualified?: Pick<Naming, "rootName" | "typeName">;
  /** Returns `undefined` if items have no names. `namespace` is that of the collection's own element. */
  collectionNames(model: Model, ref: ArrayRef | MapRef, namespace: string): CollectionElements | undefined;
}

/** The elements inside a collection. Only the entries of a map have `key` and `value`, in the item's namespace. */
export interface CollectionElements {
  item: QName;
  key: string;
  value: string;
  /** If an item's element name tells its type: the name for each type's id. */
  byType?: Record<string, string>;
}

/** The facts about a format that decide which changes to a contract are compatible. */
export interface FormatTraits {
  /** Names are in namespaces. */
  hasNamespaces: boolean;
  /** The document is made of XML elements, so a wildcard or an `xs:anyType` takes any of them. */
  hasElements: boolean;
  /**
   * The document is laid out as an XSD describes it. Repeated items stand directly in their parent, and a scalar
   * looks the same as an object that has only text.
   */
  mirrorsXsd: boolean;
  /** What fixes the order of members: the type's content model, the format itself, or nothing. */
  memberOrder: "content-model" | "fixed" | "free";
  /** A reader finds a member whose name is in another letter case. */
  ignoresCase: boolean;
  /** The syntax tells numbers and booleans from strings. */
  hasTypedScalars: boolean;
  /** A null in an optional member reads as an absent member. */
  nullMeansAbsent: boolean;
  /** Enums are written as numbers, unless the `enums` option says otherwise. */
  enumsAsNumbers: boolean;
  /** A `dateTimeOffset` is an object, and so cannot be read as a `dateTime`. */
  offsetAsObject: boolean;
}

/** One contract in one format. Issues are recorded in the context; only a `ParseError` is thrown. */
export interface CompiledFormat {
  read(
    text: string,
    context: ReadContext,
    settings: ReadSettings,
  ): { result: unknown; root: Root | undefined };
  /** Reads a document that was parsed already. The result is a reader's. */
  readParsed?(data: unknown, context: ReadContext, settings: ReadSettings): unknown;
  /** Reads a document that stands inside an envelope, in the one pass that also checks the envelope. */
  readEmbedded?(
    text: string,
    embedding: Embedding<never>,
    context: ReadContext,
    settings: ReadSettings,
  ): ReturnType<CompiledFormat["read"]>;
  write(value: unknown, settings: WriteSettings): { text: string; context: WriteContext };
  /** Without a splitter, `readEach` reads the whole document before it yields the first record. */
  createSplitter?(target: StreamTarget, limits: Limits): RecordSplitter;
  /** Without this, what an older contract stored as unknown stays unknown. */
  recovery?(settings: NamingSettings): Recovery;
  /** Without this, `keepLayout` has no effect. */
  layout?: LayoutKeeper;
}

export interface Embedding<Cursor> {
  /** Where the embedded document starts. */
  offset: number;
  /** Takes the syntax's cursor at the embedded document's end, and moves it to the envelope's end. */
  after(cursor: Cursor): void;
}

export interface LayoutKeeper {
  /**
   * Makes in `original` the edits that lead from `before` to `after`. A writer has made those two, without
   * indentation.
   */
  patch(
    original: string,
    before: string,
    after: string,
    limits: Limits,
    indentsNewElements?: boolean,
  ): string;
  /**
   * Whether two documents that a writer has made have the same content. Without `isOrdered`, only namesakes keep their
   * order.
   */
  areEqual(left: string, right: string, limits: Limits, isOrdered: boolean): boolean;
}

/**
 * Reads what an older contract kept as unknown. Each method returns `undefined` if this contract does not know it
 * either.
 */
export interface Recovery {
  /** `id` is the type of the object that holds it. */
  member(id: string, unknown: UnknownMember, context: ReadContext): RecoveredMember | undefined;
  attribute?(id: string, unknown: XmlAttribute, context: ReadContext): RecoveredMember | undefined;
  /** These two return a reader's result. */
  item?(ref: ArrayRef, unknown: UnknownMember, context: ReadContext): unknown;
  value(ref: TypeRef, unknown: UnknownMember, context: ReadContext): unknown;
}

export interface RecoveredMember {
  key: string;
  /** A reader's result: the member's value, or one item of it. */
  result: unknown;
  isItem: boolean;
}

/** The naming policies that a document follows. Formats without keys ignore them. */
export interface NamingSettings {
  keys?: NamingPolicy;
  enumText?: NamingPolicy;
}

export interface ReadSettings extends NamingSettings {
  /** The roots that the document may have. A document that does not name its root has the first. */
  roots: Root[];
}

export interface WriteSettings extends WritePolicy, NamingSettings {
  root: Root;
  /** The white space for one level. If it is empty, the document is one line. */
  indent: string;
  escapeNames?: "dotnet";
  prefixes?: Readonly<Record<string, string>>;
}
