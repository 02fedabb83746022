import { StringBuilder } from "../../runtime/string-builder.js";
import { isSpace } from "../../scalars/white-space.js";
import { BACKSLASH, QUOTE } from "./scanner.js";

/** Lays valid JSON out as `JSON.stringify` would, without touching its numbers. */
export function indentJson(json: string, indent: string): string {
  const out = new StringBuilder();
  let line = "\n";
  let opened = false;
  for (let i = 0; i < json.length; i++) {
    const char = json[i];
    if (isSpace(json.charCodeAt(i))) continue;
    if (char === "}" || char === "]") {
      line = line.slice(0, -indent.length);
      out.add(opened ? char : line + char);
    } else {
      if (opened) out.add(line);
      const start = i;
      if (char === '"') while (json.charCodeAt(++i) !== QUOTE) if (json.charCodeAt(i) === BACKSLASH) i++;
      out.add(char === "," ? char + line : char === ":" ? ": " : json.slice(start, i + 1));
    }
    opened = char === "{" || char === "[";
    if (opened) line += indent;
  }
  return out.end();
}
