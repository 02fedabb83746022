// The items of a wrapped array. Their element's name is either the same for all, or tells each item's type.
import { quoteAll } from "../../errors/wording.js";
import type { ArrayRef, Model, ObjectRef, TypeRef } from "../../model/model.js";
import { lineage } from "../../model/queries.js";
import { checkTypedValue, refOfType, typedValue } from "../../runtime/any-values.js";
import { withDecoder, withEncoder } from "../../runtime/hooks.js";
import { memoize } from "../../runtime/memoize.js";
import { typeIdOf } from "../../runtime/subtypes.js";
import { bareValue } from "../../runtime/unknown/annotated.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";
import type { XmlWriteContext } from "./write-context.js";
import type { XmlWrite, XmlWriter } from "./write.js";

/** The type of an item whose element name says that it is of the type `id`. */
export function namedItemRef(model: Model, item: TypeRef, id: string): TypeRef {
  if (item.kind === "anyValue") return { ...refOfType(model, item, id)!, nullable: item.nullable };
  const subtypes = (item as ObjectRef).subtypes!.filter((other) =>
    lineage(model, other).slice(1).includes(id),
  );
  return { ...(item as ObjectRef), id, subtypes };
}

/** The name that an item has after its XSD type, such as `token`, where .NET has only `string`. */
function xsdItemName(item: TypeRef): string | undefined {
  if (item.kind === "scalar") return item.type;
  const inner = item.kind === "array" || item.kind === "list" ? xsdItemName(item.item) : undefined;
  return inner && `ArrayOf${inner}`;
}

/** Finds the reader for a child of an array's element. Returns `undefined` if the child is not an item. */
export type ItemFinder = (cursor: Cursor) => XmlRead | undefined;

export function itemFinder(reader: XmlReader, ref: ArrayRef, outer: string): ItemFinder {
  const { names, definition } = reader;
  const { item, byType } = names.collection(ref, outer);
  const { matchesItemsLoosely } = names.dialect;
  // Items are also taken in the wrapper's namespace, where a contract without `itemNamespace` puts them.
  const isInNamespace = (cursor: Cursor): boolean =>
    matchesItemsLoosely ||
    cursor.namespace === item.namespace ||
    cursor.namespace === outer ||
    cursor.uri === item.namespace;

  if (byType.size === 0) {
    const read = reader.element(ref.item, item.namespace);
    const others = matchesItemsLoosely
      ? [...item.spellings, ref.itemName, xsdItemName(ref.item)]
      : item.spellings;
    return (cursor) =>
      (cursor.name === item.name || others.includes(cursor.name)) && isInNamespace(cursor) ? read : undefined;
  }

  const readers = new Map<string, XmlRead>();
  for (const [id, { spellings }] of byType) {
    const read = reader.element(namedItemRef(definition.model, ref.item, id), item.namespace);
    const readTyped: XmlRead = (cursor, context) => {
      const result = context.at("value", read, cursor);
      return bareValue(result) === null && ref.item.nullable ? result : typedValue(id, result);
    };
    const hooked = withDecoder(
      definition.hooks.steps.get(ref.item),
      ref.item.kind === "anyValue" ? readTyped : read,
    );
    for (const spelling of spellings) readers.set(spelling, hooked);
  }
  return (cursor) => (isInNamespace(cursor) ? readers.get(cursor.name) : undefined);
}

export function itemWriter(writer: XmlWriter, ref: ArrayRef, outer: string): XmlWrite {
  const { names, prefixes, definition } = writer;
  const { model } = definition;
  const { item } = ref;
  const { item: name, byType } = names.collection(ref, outer);
  if (byType.size === 0) return writer.element(item, prefixes.tag(name));

  const writerOf = memoize((id: string) =>
    writer.element(namedItemRef(model, item, id), prefixes.tag(byType.get(id)!)),
  );
  const [firstType] = byType.keys();
  const refuse = (id: string, context: XmlWriteContext): string =>
    context.refuse(`an item of one of the types ${quoteAll([...byType.keys()])}`, id);
  return withEncoder(
    definition.hooks.steps.get(item),
    (value, context: XmlWriteContext, kept: UnknownData | undefined) => {
      if (value === null && item.nullable) return writerOf(firstType)(value, context, kept);
      if (item.kind === "anyValue") {
        const checked = checkTypedValue(model, item, value, context);
        if (checked === undefined) return "";
        return byType.has(checked.type)
          ? context.at("value", writerOf(checked.type), checked.value, checked.kept)
          : refuse(checked.type, context);
      }
      const id = typeIdOf(model, item as ObjectRef, value, context);
      if (id === undefined) return "";
      // A subtype without a name of its own takes that of its nearest base, and an xsi:type.
      const named = lineage(model, id).find((each) => byType.has(each));
      return named === undefined ? refuse(id, context) : writerOf(named)(value, context, kept);
    },
  );
}
