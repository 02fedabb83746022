// Walks two contracts side by side from their roots. Types are paired by where they are used, not by name.
import type { AnyValueRef, ArrayRef, MapRef, ObjectRef, Root, SimpleRef, TypeRef } from "@leeway/core";
import { isSimple, objectType, refusesUnknownTags, tagKeyOf, takesNullAsAbsent } from "@leeway/core/internal";
import { flattenBare, isWildcard, itemOf, mayBeLeftOut } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import type { FlatField } from "../content/particles.js";
import { atomsOf } from "../samples/simple.js";
import type { Version } from "../version.js";
import { pairEnumMembers, pairEnums } from "./enums.js";
import { acceptedAs } from "./exchange.js";
import type { Exchange } from "./exchange.js";
import { NamedItems } from "./items.js";
import { resembles, takesAsItIs } from "./kinds.js";
import { inside, memberLocation, objectWith } from "./locations.js";
import { match } from "./match.js";
import { pairMembers } from "./members.js";
import { isSent, operationsOf, shareOperation } from "./operations.js";
import type { ObjectPair, PairLocation, Paired, RefPair, SubtypePair, WireField } from "./pair.js";
import { pairSubtypes } from "./subtypes.js";
import { tagMemberOf } from "./tag-member.js";

interface Use {
  writer: TypeRef;
  reader: TypeRef;
  location: PairLocation;
  nulls?: RefPair["nulls"];
  /** The namespaces of the two elements. */
  namespaces: [string, string];
  /** Present for items whose element names may tell their types. */
  named?: NamedItems;
  isKey?: boolean;
}

/** Breadth first, and each pair of types once: a change is met at the shortest path to it. */
export class Walk {
  private readonly queue: Use[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly exchange: Exchange) {}

  /** With `only`, just the roots of that name. */
  *pairs(only?: string): Generator<Paired> {
    const { writer, reader, forward } = this.exchange;
    const whole: PairLocation = { path: [], readerPath: [], label: "", roots: {}, wrap: (value) => value };
    yield { kind: "contract", pair: {}, location: whole };
    const [older, newer] = forward ? [reader.model, writer.model] : [writer.model, reader.model];
    const isService = [older, newer].every((model) => operationsOf(model).size > 0);
    if (isService && only === undefined) yield { kind: "service", pair: { older, newer }, location: whole };

    const [written, read] = [writer, reader].map(({ model }) =>
      model.roots.filter(({ name }) => only === undefined || name === only),
    );
    const partners = match<Root>(written, read, [
      (a, b) => a.name === b.name && acceptedAs(this.exchange, a.namespace) === b.namespace,
      (a, b) => a.name === b.name,
      (a, b) => isService && shareOperation(a, writer.model, b, reader.model),
      () => written.length === 1 && read.length === 1,
    ]);
    // Each pair of types is met once, so a type counts as sent if any root that is sent holds it. A root that belongs
    // to no operation comes last, and adds only the types that no operation carries.
    for (const sent of [true, false, undefined]) {
      for (const root of written.filter((each) => isSent(each, forward) === sent)) {
        const path = written.length > 1 || read.length > 1 ? [root.name] : [];
        const roots = { writer: root, reader: partners.get(root) };
        const location = { ...whole, path, label: root.name, roots, isUnsent: sent === false };
        yield { kind: "root", pair: { ...roots, someShared: partners.size > 0 }, location };
        if (roots.reader !== undefined) this.root(root, roots.reader, location);
      }
      for (const use of this.queue) yield* this.visit(use);
      this.queue.length = 0;
    }
  }

  private root(written: Root, read: Root, location: PairLocation): void {
    const { writer, reader, format, moves } = this.exchange;
    const naming = format.qualified ?? format;
    const from = (naming.rootName(writer.model, written) ?? written).namespace;
    const to = (naming.rootName(reader.model, read) ?? read).namespace;
    if (acceptedAs(this.exchange, from) !== to) moves.set(from, to);
    this.queue.push({ writer: written.type, reader: read.type, location, namespaces: [from, to] });
  }

  private isNew(...parts: unknown[]): boolean {
    const { size } = this.seen;
    return this.seen.add(JSON.stringify(parts)).size > size;
  }

  private *visit(use: Use): Generator<Paired> {
    const { writer, reader, location, nulls = "written", namespaces } = use;
    const { format } = this.exchange;

    const bothSimple = isSimple(writer) && isSimple(reader);
    const alike = bothSimple || writer.kind === reader.kind;
    const bare =
      !alike &&
      format.traits.mirrorsXsd &&
      (resembles(this.exchange.writer, writer, reader) || resembles(this.exchange.reader, reader, writer));
    const kindMismatch = !alike && !bare && !takesAsItIs(reader, writer, format);
    yield { kind: "ref", pair: { writer, reader, nulls, kindMismatch, namespaces }, location };

    if (bothSimple) yield* this.simple(writer, reader, use);
    else if (bare) yield* this.bare(use);
    else if (writer.kind === "object" && reader.kind === "object") yield* this.objects(writer, reader, use);
    else if (writer.kind === "anyValue" && reader.kind === "anyValue") yield* this.known(writer, reader, use);
    else if (writer.kind === "map" && reader.kind === "map") this.entries(writer, reader, use);
    else if (writer.kind === "json" || reader.kind === "json") return;
    else if (writer.kind === "array" || reader.kind === "array") this.items(writer, reader, use);
  }

  /** Compares the items of a list, even if only one version has the list. */
  private items(writer: TypeRef, reader: TypeRef, { location, namespaces }: Use): void {
    const item = (ref: TypeRef): TypeRef => (ref.kind === "array" || ref.kind === "list" ? ref.item : ref);
    const least = writer.kind === "list" ? writer.facets?.minLength : (writer as ArrayRef).minItems;
    const wrap = (value: unknown): unknown =>
      item(writer) === writer ? value : new Array(Math.min(least || 1, 1000)).fill(value);
    this.queue.push({
      writer: item(writer),
      reader: item(reader),
      location: inside(location, wrap),
      namespaces: this.innerNamespaces(writer, reader, namespaces),
      named: NamedItems.of(writer, reader, this.exchange),
    });
  }

  private innerNamespaces(writer: TypeRef, reader: TypeRef, outer: Use["namespaces"]): Use["namespaces"] {
    const inner = ({ model }: Version, ref: TypeRef, namespace: string): string =>
      ref.kind === "array"
        ? (this.exchange.format.collectionNames(model, ref, namespace)?.item.namespace ?? namespace)
        : namespace;
    return [inner(this.exchange.writer, writer, outer[0]), inner(this.exchange.reader, reader, outer[1])];
  }

  private entries(writer: MapRef, reader: MapRef, { location, namespaces }: Use): void {
    const { sampler } = this.exchange.writer;
    const entry = (key: unknown, value: unknown): unknown => ({ [String(key)]: value });
    const keys = inside({ ...location, label: `the keys of ${location.label}` }, (key) =>
      entry(key, sampler.value(writer.value)),
    );
    const values = inside(location, (value) => entry(sampler.value(writer.key), value), "*");
    this.queue.push({ writer: writer.key, reader: reader.key, location: keys, namespaces, isKey: true });
    this.queue.push({ writer: writer.value, reader: reader.value, location: values, namespaces });
  }

  private *simple(writer: SimpleRef, reader: SimpleRef, use: Use): Generator<Paired> {
    const { location, isKey = false } = use;
    const list = atomsOf(reader).find(({ kind }) => kind === "list");
    for (const atom of atomsOf(writer)) {
      const enums = atom.kind === "enum" ? pairEnums(atom, reader, isKey, this.exchange) : undefined;
      if (atom.kind === "list" || (enums === undefined && reader.kind === "list"))
        this.items(atom, list ?? reader, use);
      if (enums === undefined || enums.writer.type.flags !== enums.reader.type.flags)
        yield { kind: "atom", pair: { atom, writer, reader }, location };
      if (enums === undefined || !this.isNew(atom, writer, reader, enums.byNumber)) continue;
      const named = {
        ...location,
        label: (this.exchange.forward ? enums.writer : enums.reader).type.name,
      };
      yield { kind: "enum", pair: enums, location: named };
      for (const pair of pairEnumMembers(enums, writer, reader, this.exchange))
        yield { kind: "enumMember", pair, location: named };
    }
  }

  private *bare({ writer, reader, location, namespaces }: Use): Generator<Paired> {
    const flatTypeOf = ({ model, sampler }: Version, ref: TypeRef, namespace: string): FlatType =>
      ref.kind === "object"
        ? sampler.flatType(ref.id)
        : flattenBare(model, ref as ArrayRef, location.label, namespace);
    const { writer: sender, reader: receiver } = this.exchange;
    const read = flatTypeOf(receiver, reader, namespaces[1]);
    if (writer.kind !== "object")
      return yield* this.flatTypes(flatTypeOf(sender, writer, namespaces[0]), read, location);
    for (const id of sender.sampler.concrete(writer))
      yield* this.flatTypes(
        sender.sampler.flatType(id),
        read,
        inside(location, (value) => sender.sampler.typed(writer, id, value)),
      );
  }

  private *objects(writer: ObjectRef, reader: ObjectRef, { location, named }: Use): Generator<Paired> {
    if (!this.isNew(writer.id, writer.subtypes, reader.id, reader.subtypes, named?.identity)) return;
    const { sampler } = this.exchange.writer;
    const { model } = this.exchange.reader;
    const tagMember = tagMemberOf(writer, reader, this.exchange);
    const compare = (
      id: string,
      partner: string | undefined,
      asBase = partner === undefined,
    ): Generator<Paired> =>
      this.flatTypes(
        sampler.flatType(id),
        this.exchange.reader.sampler.flatType(partner ?? reader.id),
        inside(location, (value) => sampler.typed(writer, id, value)),
        asBase,
        tagMember?.field,
      );
    if (tagMember !== undefined) {
      for (const [id, partner] of tagMember.types)
        yield* compare(id, partner, objectType(model, partner).abstract === true);
      return;
    }
    const concrete = sampler.concrete(writer);
    // The fallback of a discriminated union is its base, but documents name it like any other option.
    const isTagged = tagKeyOf(this.exchange.writer.model, writer) !== undefined;
    const derived = concrete.filter((id) => isTagged || id !== writer.id);
    const strictTag = refusesUnknownTags(model, reader) ? tagKeyOf(model, reader) : undefined;
    if (!isTagged && (concrete.includes(writer.id) || derived.length === 0)) {
      const item = concrete.includes(writer.id) ? named?.pair(writer.id, reader.id) : undefined;
      if (item !== undefined) yield { kind: "item", pair: item, location };
      if (named?.writes(writer.id) !== false) yield* compare(writer.id, reader.id);
    }
    const known = [
      ...(reader.subtypes ?? []),
      ...(strictTag !== undefined || (writer.id === reader.id && !isTagged) ? [] : [reader.id]),
    ];
    const base = { ...location, label: sampler.flatType(writer.id).name };
    for (const pair of pairSubtypes(derived, known, this.exchange)) {
      const { isRead, partner } = yield* this.subtype(writer, { ...pair, strictTag }, base, location, named);
      if (isRead && (partner !== undefined || strictTag === undefined)) yield* compare(pair.id, partner);
    }
  }

  /** Pairs the names by which a document tells a type. Returns whether the reader reads its content, and as what. */
  private *subtype(
    writer: ObjectRef | AnyValueRef,
    pair: Omit<SubtypePair, "sample">,
    base: PairLocation,
    location: PairLocation,
    named: NamedItems | undefined,
  ): Generator<Paired, { isRead: boolean; partner?: string }> {
    const { id } = pair;
    if (named?.writes(id) === false) return { isRead: false };
    const partner = pair.partner ?? named?.renamed(id);
    const item = named?.pair(id, partner);
    if (item !== undefined) yield { kind: "item", pair: item, location };
    const isRead = item === undefined || item.outcome === "same";
    const sample = (): unknown => this.exchange.writer.sampler.instance(writer, id);
    if (isRead && !named?.tells(id)) yield { kind: "subtype", pair: { ...pair, sample }, location: base };
    return { isRead: isRead || item.expected !== undefined, partner };
  }

  private *known(
    writer: AnyValueRef,
    reader: AnyValueRef,
    { location, namespaces, named }: Use,
  ): Generator<Paired> {
    const refOf = ({ model }: Version, id: string): TypeRef => ({ kind: model.types[id].kind, id });
    for (const pair of named?.scalars() ?? []) yield { kind: "item", pair, location };
    for (const pair of pairSubtypes(writer.known, reader.known, this.exchange)) {
      const written = refOf(this.exchange.writer, pair.id);
      const typed = (value: unknown): unknown => ({ type: pair.id, value });
      const { isRead, partner } = yield* this.subtype(writer, pair, location, location, named);
      if (!isRead || partner === undefined) continue;
      const read = refOf(this.exchange.reader, partner);
      this.queue.push({
        writer: written,
        reader: read,
        location: inside(location, typed, "value"),
        namespaces,
      });
    }
  }

  private *flatTypes(
    writer: FlatType,
    reader: FlatType,
    location: PairLocation,
    asBase = false,
    tagField?: FlatField,
  ): Generator<Paired> {
    if (
      !this.isNew(
        writer.id ?? location.label,
        reader.id ?? location.label,
        asBase,
        writer.id === undefined,
        reader.id === undefined,
      )
    )
      return;
    const object = pairMembers({ writer, reader, asBase }, location.readerPath, this.exchange, tagField);
    const newer = this.exchange.forward ? writer : reader;
    yield { kind: "object", pair: object, location: { ...location, label: newer.name } };
    for (const pair of object.members) {
      const at = memberLocation(pair, location, this.exchange);
      yield { kind: "member", pair, location: at };
      if (pair.writer !== undefined && pair.reader !== undefined)
        this.member(object, pair.writer, pair.reader, at);
    }
  }

  private member(object: ObjectPair, writer: WireField, reader: WireField, location: PairLocation): void {
    const { format, moves, writer: sender } = this.exchange;
    if (isWildcard(writer.member)) return;
    const namespaces: Use["namespaces"] = [writer.wire.namespace, reader.wire.namespace];
    const isMove =
      writer.wire.kind === "element" && reader.wire.kind === "element" && !namespaces.includes("");
    const isGone = (): boolean =>
      Object.values(this.exchange.reader.model.types).every(({ namespace }) => namespace !== namespaces[0]);
    if (
      isMove &&
      acceptedAs(this.exchange, namespaces[0]) !== namespaces[1] &&
      !moves.has(namespaces[0]) &&
      isGone()
    )
      moves.set(...namespaces);

    // Where the items of a repeated member have no wrapper, each item is compared. Otherwise the array is
    // compared as a whole.
    const whole = !format.traits.mirrorsXsd;
    const mayBeNil = writer.wire.kind === "element" || writer.wire.kind === "key";
    const isAbsence =
      format.traits.nullMeansAbsent &&
      takesNullAsAbsent(reader.member) &&
      mayBeLeftOut(object.reader, reader.field);
    const absence = reader.member.default === undefined ? "absent" : "default";
    this.queue.push({
      writer: whole ? writer.member.type : itemOf(writer),
      reader: whole ? reader.member.type : itemOf(reader),
      location: inside(location, (value) => objectWith(sender, object.writer, writer.field, value, whole)),
      nulls: !mayBeNil ? "left-out" : isAbsence ? absence : "written",
      namespaces,
    });
  }
}
