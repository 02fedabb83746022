import { addKey, addValue, emptyOutline } from "./outline.js";
import type { Outline } from "./outline.js";

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;
/** The indentation with the dashes of list items, then an optional key, and then the rest of the line. */
const LINE = new RegExp(String.raw`^((?: |- )*)(?:(${QUOTED}|[^\s"'#[{].*?):(?:[ \t]+|$))?(.*)$`, "gm");

function unquoted(text: string): string {
  return new RegExp(`^(?:${QUOTED})`).exec(text)?.[0].slice(1, -1) ?? text.replace(/\s#.*/, "").trim();
}

/** The outline of YAML in block style. What stands in brackets or braces counts as values on that line. */
export function yamlOutline(text: string): Outline {
  const outline = emptyOutline();
  const open = [{ indent: -1, node: outline.top }];
  let blockScalarIndent = Infinity;
  for (const { 1: lead, 2: key, 3: rest, index: offset } of text.matchAll(LINE)) {
    const isBlank = key === undefined && /^\s*(#|$)/.test(rest);
    if (isBlank || lead.length > blockScalarIndent) continue;
    while (open.at(-1)!.indent >= lead.length) open.pop();
    if (key !== undefined)
      open.push({ indent: lead.length, node: addKey(open.at(-1)!.node, unquoted(key), offset) });
    blockScalarIndent = /^[|>]/.test(rest) ? lead.length : Infinity;
    const values = /^[[{]/.test(rest) ? rest.split(/[[\]{},]|: /) : [rest];
    for (const value of values.map((each) => unquoted(each.trim())).filter(Boolean))
      addValue(outline, open.at(-1)!.node, value, offset);
  }
  return outline;
}
