// The input of the rules: a part of the writer's contract, paired with the part of the reader's that reads
// it.
import type { EnumMember, EnumRef, EnumType, Model, Root, SimpleRef, TypeRef } from "@leeway/core";
import type { QName, WireMember } from "@leeway/core/internal";
import type { FlatType } from "../content/flat-type.js";
import type { FlatField } from "../content/particles.js";

export interface PairLocation {
  /** The path that a finding at this location gets. */
  path: string[];
  /** Keys into the reader's value. `*` is any key of a map. */
  readerPath: string[];
  /** The name in messages, such as `Order.Note`. Changes under one label are one finding. */
  label: string;
  roots: { writer?: Root; reader?: Root };
  /** The service never sends the value at this location in this direction. */
  isUnsent?: boolean;
  /** Builds the writer's whole value around a value for this location. */
  wrap(value: unknown): unknown;
}

/** How a member shows in a document. In JSON, `within` is the key of the group that holds it. */
export interface WireName extends QName {
  kind: WireMember["kind"];
  within?: string;
}

export interface WireField extends FlatField {
  /** The field of the `FlatType` itself, for comparing by identity. */
  field: FlatField;
  wire: WireName;
  /** The member as the format has it, before any naming policy. Text and bare lists have none. */
  placed?: WireMember;
}

export interface RootPair {
  writer: Root;
  reader: Root | undefined;
  /** Of the roots that are compared, both versions have at least one. */
  someShared: boolean;
}

/** Two types at the same location. */
export interface RefPair {
  writer: TypeRef;
  reader: TypeRef;
  /** Whether null is written as such here, and whether the reader takes it for absence or for its default. */
  nulls: "written" | "left-out" | "absent" | "default";
  /** The two types are of kinds that cannot be compared, such as a map and a scalar. */
  kindMismatch: boolean;
  /** The namespaces of the writer's and the reader's element. */
  namespaces: [string, string];
}

/** A scalar of the writer, or an enum or list that the reader has none for. It may be one type of a union. */
export interface AtomPair {
  atom: Exclude<SimpleRef, { kind: "union" }>;
  writer: SimpleRef;
  reader: SimpleRef;
}

export interface EnumPair {
  writer: { ref: EnumRef; type: EnumType };
  reader: { ref: EnumRef; type: EnumType };
  partners: Map<EnumMember, EnumMember>;
  /** For members without a partner: the reader's member that is probably the same in another spelling. */
  lookalikes: Map<EnumMember, EnumMember>;
  /** Whether each version writes the enum as a number here. */
  byNumber: { writer: boolean; reader: boolean };
}

/**
 * How the real reader reads an enum's member.
 * - `same`: what the writer meant. `folded`: the same, by ignoring letter case.
 * - `other`: another member. `text`: another type of its union.
 */
export type ReadOutcome = "same" | "folded" | "other" | "text" | "unknown" | "refused";

export interface EnumMemberPair {
  enums: EnumPair;
  member: EnumMember & { wire: string };
  partner: EnumMember | undefined;
  /** The format carries its number and not its spelling. */
  byNumber: boolean;
  /** As the writer's value holds it. */
  value: unknown;
  outcome: ReadOutcome;
  readAs: unknown;
}

export interface ObjectPair {
  writer: FlatType;
  reader: FlatType;
  members: MemberPair[];
  /** The reader does not know the writer's subtype, and reads it as the base. */
  asBase: boolean;
}

/** The location of this pair is that of the member, but its `wrap` takes the whole object. */
export interface MemberPair {
  object: ObjectPair;
  writer?: WireField;
  /** The same member in the other version, whatever it is called there. */
  reader?: WireField;
  /** The field that the reader really puts it in, ignoring changes of namespace. */
  readInto?: FlatField;
  /** If only the writer has the member: the reader's member that is probably the same under another name. */
  lookalike?: WireField;
  /** The reader's path to the object. */
  ownerPath: string[];
}

export interface SubtypePair {
  id: string;
  partner: string | undefined;
  /** Without a partner: the name of the reader's type that is probably the same one. */
  lookalike?: string;
  written: QName;
  expected: QName | undefined;
  /** The reader finds `partner` by the written name, namespaces aside. */
  found: boolean;
  /** `partner` is another type, which has the written name as an alias. */
  byAlias?: boolean;
  /** The reader has a discriminated union with this key and no fallback, so it refuses an unknown tag. */
  strictTag?: string;
  /** The smallest value of the type. */
  sample(): unknown;
}

/** One type of item in two arrays, at least one of which has an element name for each type. */
export interface ItemPair {
  id: string;
  /** The name of the element that the writer gives it. */
  written: string;
  /** The name that the reader has for the same type, if it has one. */
  expected: string | undefined;
  /** The reader finds the type, takes the element for an unknown member, or takes it for another type. */
  outcome: "same" | "unknown" | "other";
  /** The smallest value of the type. */
  sample(): unknown;
}

export interface Pairs {
  /** Once for each exchange. */
  contract: object;
  /** Once for each exchange between two descriptions of a service. */
  service: { older: Model; newer: Model };
  root: RootPair;
  ref: RefPair;
  atom: AtomPair;
  enum: EnumPair;
  enumMember: EnumMemberPair;
  object: ObjectPair;
  member: MemberPair;
  subtype: SubtypePair;
  item: ItemPair;
}

export type Paired = {
  [Kind in keyof Pairs]: { kind: Kind; pair: Pairs[Kind]; location: PairLocation };
}[keyof Pairs];
