import { Refusal } from "../report/errors.js";
import type { Cursor, CursorOptions } from "./cursor.js";
import { FastCursor } from "./fast-cursor.js";
import { GeneralCursor } from "./general-cursor.js";
import { Units } from "./units.js";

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
    const units = Units.of(text);
    try {
      return run(new FastCursor(text, units, options));
    } catch (thrown) {
      if (only === "fast" || !(thrown instanceof Refusal) || thrown.offset < 0) throw thrown;
    } finally {
      units.release();
    }
  }
  return run(new GeneralCursor(text, options));
}
