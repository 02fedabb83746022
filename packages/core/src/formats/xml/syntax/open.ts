import { ParseError } from "../../../errors/issues.js";
import { ByteView } from "./byte-view.js";
import type { Cursor, CursorOptions } from "./cursor.js";
import { GeneralParser } from "./general-parser.js";
import { Tokenizer } from "./tokenizer.js";

/** Tests and benchmarks ask for one cursor alone; `fast` then fails where it would decline. */
export type CursorChoice = "fast" | "general";

/**
 * Calls `walk` with a cursor at the start of the root element. It must walk to the root's end, and may be
 * called a second time, with the general cursor, when the fast one declines.
 */
export function walkXml<T>(
  text: string,
  options: CursorOptions,
  walk: (cursor: Cursor) => T,
  only?: CursorChoice,
): T {
  const run = (cursor: Cursor): T => {
    cursor.next("", false);
    return walk(cursor);
  };
  if (only !== "general") {
    const units = ByteView.of(text);
    try {
      return run(new Tokenizer(text, units, options));
    } catch (thrown) {
      if (only === "fast" || !(thrown instanceof ParseError) || thrown.offset < 0) throw thrown;
    } finally {
      units.release();
    }
  }
  return run(new GeneralParser(text, options));
}
