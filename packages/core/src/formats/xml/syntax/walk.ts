import { ByteView } from "./byte-view.js";
import type { Cursor, CursorOptions } from "./cursor.js";
import { GeneralParser } from "./general-parser.js";
import { Tokenizer } from "./tokenizer.js";

/** Options for a document that no contract describes. */
export function untypedOptions(maxDepth: number): CursorOptions {
  return { maxDepth, namespaces: new Map() };
}

/** Calls `use` with a tokenizer at the root's start tag. Throws a `ParseError`. */
export function withTokenizer<T>(text: string, options: CursorOptions, use: (tokenizer: Tokenizer) => T): T {
  const view = ByteView.of(text);
  try {
    return use(new Tokenizer(text, view, options));
  } finally {
    view.release();
  }
}

function walkToEnd<T>(cursor: Cursor, walk: (cursor: Cursor) => T): T {
  const result = walk(cursor);
  // Otherwise the rest of the document would go unread and unchecked.
  if (cursor.depth !== 0) throw new Error("An XML reader did not stop at the end of the document.");
  return result;
}

/** Calls `walk` once, with a cursor at the root's start tag. It must walk to the root's end. Throws a `ParseError`. */
export function walkXml<T>(text: string, options: CursorOptions, walk: (cursor: Cursor) => T): T {
  return withTokenizer(text, options, (tokenizer) => walkToEnd(tokenizer, walk));
}

/** The same, over the tree that fast-xml-parser builds. */
export function walkXmlTree<T>(text: string, options: CursorOptions, walk: (cursor: Cursor) => T): T {
  // fast-xml-parser accepts documents that are cut off or mismatched, and does not say where an element stands.
  const starts = walkXml(text, options, (cursor) => {
    const offsets = [cursor.offset];
    while (cursor.depth > 0) if (cursor.next(false)) offsets.push(cursor.offset);
    return offsets;
  });
  return walkToEnd(new GeneralParser(text, starts, options), walk);
}
