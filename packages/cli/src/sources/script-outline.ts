import { addKey, addNode, addValue, emptyOutline } from "./outline.js";
import type { Outline, OutlineNode } from "./outline.js";

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60(?:[^\x60\\]|\\[^])*\x60`;
/** A slash begins a regular expression only where a value is expected. */
const REGEX = String.raw`/(?<=[(,=:[]\s*/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/`;
const WORD = String.raw`[\p{ID_Continue}$]+`;
const TOKEN = new RegExp(`(?<skipped>${COMMENT}|${REGEX})|(?<string>${STRING})|(?<word>${WORD})|\\S`, "gu");

const DECLARING = ["const", "let", "var", "function", "enum"];

interface Token {
  kind: "string" | "word" | "punctuation";
  /** As the file spells it. */
  source: string;
  /** Without a string's quotes. */
  text: string;
  offset: number;
}

/** One pair of brackets. */
interface Level {
  /** What the brackets belong to. */
  owner: OutlineNode;
  /** The key or the constant whose value is being read, or else the owner. */
  current: OutlineNode;
}

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].flatMap(({ 0: source, index: offset, groups }): Token | [] => {
    if (groups!.skipped !== undefined) return [];
    if (groups!.string !== undefined) return { kind: "string", source, text: source.slice(1, -1), offset };
    return { kind: groups!.word === undefined ? "punctuation" : "word", source, text: source, offset };
  });
}

/** The outline of TypeScript, JavaScript or JSON: its constants, its keys and its calls such as `defineType("Line"`. */
export function scriptOutline(source: string): Outline {
  const outline = emptyOutline();
  const levels: Level[] = [{ owner: outline.top, current: outline.top }];
  const tokens = tokensOf(source);
  for (const [i, { kind, text, offset }] of tokens.entries()) {
    const level = levels.at(-1)!;
    const [callee, previous, next] = [i - 2, i - 1, i + 1].map((index) => tokens[index]?.source ?? "");
    const isInList = previous === "{" || previous === ",";
    if (kind === "punctuation") {
      if ("{[(".includes(text)) levels.push({ owner: level.current, current: level.current });
      else if ("}])".includes(text) && levels.length > 1) levels.pop();
      else if (text === "," || text === ";") level.current = level.owner;
    } else if (isInList && next === ":") {
      level.current = addKey(level.owner, text, offset);
    } else if (kind === "word" && DECLARING.includes(previous)) {
      level.current = addNode(level.owner, text, "type", offset);
    } else if (kind === "word") {
      // In `{ Status }` the word is a key as well as a constant.
      const isShorthand = isInList && (next === "," || next === "}");
      (isShorthand ? addKey(level.owner, text, offset) : level.current).references.push(text);
    } else if (previous === "from" || previous === "import" || ["require", "import"].includes(callee)) {
      outline.imports.push(text);
    } else if (previous === "(" && /^define[A-Z]/.test(callee)) {
      level.owner = level.current = addNode(level.owner, text, "type", offset);
    } else {
      addValue(outline, level.current, text, offset);
    }
  }
  return outline;
}
