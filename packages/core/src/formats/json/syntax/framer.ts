import { isSpace } from "../../../scalars/white-space.js";
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./cursor.js";

/**
 * Finds where one JSON value ends, in text that arrives in chunks. The scanner cannot do that, because it needs
 * the whole value. This checks nothing and never looks back, so it takes linear time however the text is cut.
 */
export class JsonFramer {
  private depth = 0;
  private inString = false;
  private escaped = false;

  /** Whether the value so far is a string, an object or an array that has not been closed. */
  get isOpen(): boolean {
    return this.inString || this.depth > 0;
  }

  /** Returns the index after the value, or -1 if it goes on in the next chunk. */
  pass(chunk: string, from: number): number {
    let { depth, inString, escaped } = this;
    let end = -1;
    for (let i = from; i < chunk.length && end < 0; i++) {
      const code = chunk.charCodeAt(i);
      if (inString) {
        inString = escaped || code !== QUOTE;
        escaped = !escaped && code === BACKSLASH;
        if (!inString && depth === 0) end = i + 1;
      } else if (code === QUOTE) {
        inString = true;
      } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
        depth++;
      } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
        if (depth === 0) end = i;
        else if (--depth === 0) end = i + 1;
      } else if (depth === 0 && (code === COMMA || isSpace(code))) {
        end = i;
      }
    }
    this.depth = depth;
    this.inString = inString;
    this.escaped = escaped;
    return end;
  }
}
