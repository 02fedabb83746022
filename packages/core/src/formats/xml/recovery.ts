import type { ArrayRef, TypeRef } from "../../model/model.js";
import { memoize } from "../../runtime/memoize.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { WriteContext } from "../../runtime/write-context.js";
import type { XmlElement } from "../../runtime/xml-element.js";
import type { Recovery } from "../format.js";
import { itemFinder } from "./items.js";
import type { XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";
import { printElement } from "./syntax/print.js";

export function xmlRecovery(reader: XmlReader): Recovery {
  const readerOf = memoize((ref: TypeRef) => reader.element(ref, ""));
  const finderOf = memoize((ref: ArrayRef) =>
    memoize((namespace: string) => itemFinder(reader, ref, namespace)),
  );

  /** Puts a cursor on an element that was kept. `read` returns `undefined` if it has not taken the element. */
  function walk<T>(
    element: XmlElement | undefined,
    context: ReadContext,
    read: (cursor: Cursor) => T,
  ): T | undefined {
    if (element === undefined) return undefined;
    const { limits, source } = context;
    const text = printElement(element, "", new WriteContext({ limits, format: "", lenient: true }));
    return reader.walk(text, limits.depth, true, undefined, (cursor) => {
      context.source = { offset: -1, resolve: (prefix) => cursor.resolve(prefix) };
      const result = read(cursor);
      context.source = source;
      if (result === undefined) cursor.skip();
      return result;
    });
  }

  return {
    member(id, { element }, context) {
      const object = reader.plain(id);
      if (element === undefined || !object.fields.mayTake(element.name)) return undefined;
      return walk(element, context, (cursor) => object.recoverChild(cursor, context));
    },
    attribute(id, attribute, context) {
      const object = reader.plain(id);
      if (!object.fields.mayTake(attribute.name)) return undefined;
      const holder = { name: "holder", namespace: "", attributes: [attribute], children: [] };
      return walk(holder, context, (cursor) => object.recoverAttribute(cursor, context));
    },
    item: (ref, { element }, context) =>
      walk(element, context, (cursor) => finderOf(ref)(cursor.namespace)(cursor)?.(cursor, context)),
    value: (ref, { element }, context) => walk(element, context, (cursor) => readerOf(ref)(cursor, context)),
  };
}
