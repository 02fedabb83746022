// Arrays in which an item's element name tells its type, as with several `XmlArrayItem` attributes.
import type { AnyValueRef, ArrayRef, Model, ObjectRef, TypeRef } from "@leeway/core";
import { getOwn, lineage } from "@leeway/core/internal";
import type { Exchange } from "./exchange.js";
import type { ItemPair } from "./pair.js";

/** One version's names for the items of an array. */
class ItemElements {
  readonly item: ObjectRef | AnyValueRef;
  readonly byType: Record<string, string> | undefined;
  readonly usual: string | undefined;

  constructor(
    readonly model: Model,
    ref: ArrayRef,
    { format }: Exchange,
  ) {
    const names = format.collectionNames(model, ref, "");
    this.item = ref.item as ObjectRef | AnyValueRef;
    this.byType = names?.byType;
    this.usual = names?.item.name;
  }

  /** The type, and those whose names it may go under with an `xsi:type`. */
  lineageOf(id: string): string[] {
    return this.item.kind === "object" ? lineage(this.model, id) : [id];
  }

  /** Returns `undefined` for a type that cannot be written. */
  nameOf(id: string): string | undefined {
    const { byType } = this;
    if (byType === undefined) return this.usual;
    return this.lineageOf(id).flatMap((each) => getOwn(byType, each) ?? [])[0];
  }

  /** The type of an element of this name that has no `xsi:type`. */
  typeOf(name: string): string | undefined {
    if (this.byType !== undefined) return Object.keys(this.byType).find((id) => this.byType![id] === name);
    return name === this.usual && this.item.kind === "object" ? this.item.id : undefined;
  }
}

/** The items of two arrays, at least one of which has an element name for each type. */
export class NamedItems {
  private constructor(
    private readonly writer: ItemElements,
    private readonly reader: ItemElements,
    private readonly exchange: Exchange,
  ) {}

  /** Returns `undefined` unless the two types are such arrays in this format. */
  static of(writer: TypeRef, reader: TypeRef, exchange: Exchange): NamedItems | undefined {
    if (writer.kind !== "array" || reader.kind !== "array" || writer.item.kind !== reader.item.kind)
      return undefined;
    const written = new ItemElements(exchange.writer.model, writer, exchange);
    const read = new ItemElements(exchange.reader.model, reader, exchange);
    return (written.byType ?? read.byType) && new NamedItems(written, read, exchange);
  }

  get identity(): unknown {
    return [this.writer, this.reader].map(({ byType, usual }) => byType ?? usual);
  }

  writes(id: string): boolean {
    return this.writer.nameOf(id) !== undefined;
  }

  /** Whether the writer tells this type by the element's name alone, and so writes no `xsi:type`. */
  tells(id: string): boolean {
    return this.writer.typeOf(this.writer.nameOf(id)!) === id;
  }

  /** The reader's type for the same element, if the writer has no such type. The type was then only renamed. */
  renamed(id: string): string | undefined {
    const other = this.tells(id) ? this.reader.typeOf(this.writer.nameOf(id)!) : undefined;
    if (other === undefined || getOwn(this.reader.model.types, other) === undefined) return undefined;
    return getOwn(this.writer.model.types, other) === undefined ? other : undefined;
  }

  /** `partner` is the same type in the reader's version. Returns `undefined` for a type that cannot be written. */
  pair(id: string, partner: string | undefined): ItemPair | undefined {
    const { writer, reader } = this;
    const written = writer.nameOf(id);
    if (written === undefined) return undefined;
    const readAs = reader.typeOf(written);
    const isKnown = readAs !== undefined || (reader.byType === undefined && written === reader.usual);
    const isSame = this.tells(id)
      ? readAs !== undefined && readAs === partner
      : readAs === undefined || partner === undefined || reader.lineageOf(partner).includes(readAs);
    return {
      id,
      written,
      expected: partner && reader.nameOf(partner),
      outcome: !isKnown ? "unknown" : isSame ? "same" : "other",
      sample: () => this.exchange.writer.sampler.instance(writer.item, id),
    };
  }

  /** The scalars of an `anyValue`. For a writer that names none, `string` stands for those that the reader lacks. */
  scalars(): ItemPair[] {
    const { byType, model } = this.writer.byType === undefined ? this.reader : this.writer;
    const ids = Object.keys(byType!).filter((id) => getOwn(model.types, id) === undefined);
    return [...new Set([...ids, "string"])].flatMap((id) => this.pair(id, id) ?? []);
  }
}
