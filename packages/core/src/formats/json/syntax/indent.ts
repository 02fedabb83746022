import { StringBuilder } from "../../../runtime/string-builder.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from "./cursor.js";
import { JsonScanner } from "./scanner.js";

/** Lays out valid JSON as `JSON.stringify` would, but copies its strings and numbers as they are. */
export function indentJson(text: string, indent: string): string {
  const json = new JsonScanner(text, Infinity);
  const out = new StringBuilder();

  function copyValue(line: string): void {
    const code = json.peek();
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return out.add(json.skip(true));
    const close = code === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
    const inner = line + indent;
    let separator = "";
    out.add(String.fromCharCode(code));
    for (let more = json.open(close); more; more = json.more(close)) {
      out.add(separator + inner);
      separator = ",";
      if (code === OPEN_OBJECT) {
        out.add(`${json.skip()}: `);
        json.colon();
      }
      copyValue(inner);
    }
    out.add((separator && line) + String.fromCharCode(close));
  }

  copyValue("\n");
  return out.end();
}
