import { countCheck, isDropped, keptForItems } from "../../binding/arrays.js";
import { entriesOf, keyRefOf } from "../../binding/maps.js";
import { keptOf } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import { Places } from "../../keeping/places.js";
import type { ArrayRef, MapRef } from "../../model/model.js";
import { Chunks } from "../chunks.js";
import { ITEMS } from "./read-collections.js";
import type { Write, XmlWriter } from "./write.js";
import type { Tag, XmlWriting } from "./writing.js";

/** Gives the elements of an array's items, with the unknown elements that `places` has after `key`. */
export type WriteItems = (
  value: unknown,
  kept: Kept | undefined,
  writing: XmlWriting,
  places: Places | undefined,
) => string;

export function itemsWriter(
  writer: XmlWriter,
  ref: ArrayRef,
  key: string,
  tag: Tag,
  write: Write,
): WriteItems {
  const check = countCheck(writer.definition, ref);
  return (items, kept, writing, places) => {
    if (!Array.isArray(items)) return writing.refuse("an array", items);
    const { depth } = writing;
    const keptItems = keptForItems(items, kept);
    const line = ref.item.kind === "object" && tag.name === "" ? "" : writing.line;
    const text = new Chunks();
    let count = 0;
    for (let i = 0; i < items.length; i++) {
      if (places !== undefined) text.add(writing.keptElements(places.after(key, i - 1)));
      const keptItem = keptItems?.[i];
      if (isDropped(items[i], keptItem, writing)) continue;
      writing.enter(depth, i);
      text.add(line + write(items[i], keptItem, writing, tag, ""));
      writing.depth = depth;
      count++;
    }
    check?.(count, writing);
    return places === undefined ? text.end() : text.end() + writing.keptElements(places.after(key));
  };
}

export function arrayWriter(writer: XmlWriter, ref: ArrayRef, outer: string): Write {
  const item = writer.prefixes.tag(writer.dialect.item(ref, outer));
  const writeItems = itemsWriter(writer, ref, ITEMS, item, writer.element(ref.item, item.namespace));
  return (value, kept, writing, tag, attributes) => {
    writing.descend();
    const { line } = writing;
    const inner = (writing.line = line && line + writing.indent);
    const content = writeItems(value, kept, writing, kept?.members && new Places(kept.members));
    writing.line = line;
    writing.level--;
    return writing.element(tag, attributes + writing.keptAttributes(kept), content, inner);
  };
}

export function mapWriter(writer: XmlWriter, ref: MapRef, outer: string): Write {
  const { prefixes, dialect } = writer;
  const entryTag = prefixes.tag(dialect.item(ref, outer));
  const [keyTag, valueTag] = dialect.entry(ref, entryTag.namespace).map((name) => prefixes.tag(name));
  const writeKey = writer.element(keyRefOf(ref), entryTag.namespace);
  const writeValue = writer.element(ref.value, entryTag.namespace);
  return (map, kept, writing, tag, attributes) => {
    writing.descend();
    const { depth, line } = writing;
    const inner = line && line + writing.indent;
    const innermost = line && inner + writing.indent;
    const entries = entriesOf(ref, map, writing);
    const places = new Places((typeof map === "object" && map !== null && keptOf(map)?.members) || []);
    let content = "";
    writing.line = inner;
    entries.forEach((entry, i) => {
      content += writing.keptElements(places.after(ITEMS, i - 1));
      if (isDropped(entry.value, entry.kept, writing)) return;
      writing.enter(depth, entry.step);
      writing.line = innermost;
      writing.descend();
      const key = writeKey(entry.key, entry.keptKey, writing, keyTag, "");
      const value = writeValue(entry.value, entry.kept, writing, valueTag, "");
      writing.level--;
      writing.line = inner;
      writing.depth = depth;
      content += inner + writing.element(entryTag, "", innermost + key + innermost + value, innermost);
    });
    content += writing.keptElements(places.rest());
    writing.line = line;
    writing.level--;
    return writing.element(tag, attributes + writing.keptAttributes(kept), content, inner);
  };
}
