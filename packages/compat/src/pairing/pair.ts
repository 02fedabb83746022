// What pairing hands to the rules: a part of the writer's contract, with the part of the reader's that gets it.
import type { Format } from "@leeway/core";
import type { EnumMember, EnumRef, EnumType, QName, Root, SimpleRef, TypeRef } from "@leeway/core/internal";
import type { Direction } from "../finding.js";
import type { Layout } from "../layout/layout.js";
import type { Slot } from "../layout/term.js";
import type { Version } from "../version.js";

/** One version writing to another in one format. */
export interface Exchange {
  writer: Version;
  reader: Version;
  direction: Direction;
  format: Format;
  /** People chose the names of the enum members, so that a name says more than a spelling. Not so in an XSD. */
  ownNames: boolean;
  /** The writer's namespaces that the reader has under another name. Pairing fills it. */
  moves: Map<string, string>;
}

export interface Place {
  /** For the finding. */
  path: string[];
  /** Keys into the reader's value. `*` is any key of a map. */
  readerPath: string[];
  /** Names it in messages, such as `Order.Note`. Changes under one label are one finding. */
  label: string;
  roots: { writer?: Root; reader?: Root };
  /** The writer's whole value, given what stands here. */
  wrap(value: unknown): unknown;
}

/** How a member shows in a document. In JSON, `within` is the key of the group that holds it. */
export interface Wire extends QName {
  kind: "element" | "attribute" | "text" | "any" | "anyAttribute" | "key";
  within?: string;
}

export interface Placed extends Slot {
  /** The layout's own, to compare by identity. */
  slot: Slot;
  wire: Wire;
}

export interface RootPair {
  writer: Root;
  reader: Root | undefined;
  /** Of the roots that are compared, both versions have at least one. */
  someShared: boolean;
}

/** Two types at the same place. */
export interface RefPair {
  writer: TypeRef;
  reader: TypeRef;
  /** Whether null is written as such here, and whether the reader takes it for absence. */
  nulls: "written" | "left-out" | "absent";
  /** No rule for the two kinds can compare them. */
  alien: boolean;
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
}

/**
 * What the real reader makes of an enum's member.
 * - `same`: what the writer meant. `folded`: the same, by ignoring letter case.
 * - `other`: another member. `text`: another type of its union.
 */
export type Fate = "same" | "folded" | "other" | "text" | "unknown" | "refused";

export interface EnumMemberPair {
  enums: EnumPair;
  member: EnumMember & { wire: string };
  partner: EnumMember | undefined;
  /** The format carries its number and not its spelling. */
  byNumber: boolean;
  /** As the writer's value holds it. */
  value: unknown;
  fate: Fate;
  readAs: unknown;
}

export interface ObjectPair {
  writer: Layout;
  reader: Layout;
  members: MemberPair[];
  /** The reader does not know the writer's subtype, and reads it as the base. */
  asBase: boolean;
}

/** Its place is that of the member, and `wrap` takes the whole object. */
export interface MemberPair {
  object: ObjectPair;
  writer?: Placed;
  /** The same member in the other version, whatever it is called there. */
  reader?: Placed;
  /** Where the reader really puts it, namespaces aside. */
  landsIn?: Slot;
  /** The reader's path to the object. */
  ownerPath: string[];
}

export interface SubtypePair {
  id: string;
  partner: string | undefined;
  written: QName;
  expected: QName | undefined;
  /** The reader finds `partner` by the written name, namespaces aside. */
  found: boolean;
  /** The smallest value of the type. */
  sample(): unknown;
}

export interface Pairs {
  /** Once for each exchange. */
  contract: object;
  root: RootPair;
  ref: RefPair;
  atom: AtomPair;
  enum: EnumPair;
  enumMember: EnumMemberPair;
  object: ObjectPair;
  member: MemberPair;
  subtype: SubtypePair;
}

export type Paired = { [Kind in keyof Pairs]: { kind: Kind; pair: Pairs[Kind]; place: Place } }[keyof Pairs];

export function isXml(format: Format): boolean {
  return format.endsWith("xml");
}

export function isDataContract(format: Format): boolean {
  return format.startsWith("datacontract");
}

/** The namespace that the reader takes one of the writer's for, by its own list. */
export function acceptedAs({ reader }: Exchange, namespace: string): string {
  const accepted = reader.model.acceptedNamespaces ?? {};
  return Object.hasOwn(accepted, namespace) ? accepted[namespace] : namespace;
}

/** The same, once the changes of namespace that were found are set aside. */
export function movedTo(exchange: Exchange, namespace: string): string {
  return exchange.moves.get(namespace) ?? acceptedAs(exchange, namespace);
}
