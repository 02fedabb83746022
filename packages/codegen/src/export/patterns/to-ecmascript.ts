// XML Schema 1.0 part 2, appendix F, into ECMAScript with the `u` flag, which JSON Schema asks for.
import type { Particle } from "@leeway/core";
import { childrenOf, parsePattern } from "@leeway/core/internal";
import type { CharacterClass } from "@leeway/core/internal";
import { NoEquivalent } from "./code-points.js";

/** Characters, as what stands between the brackets of an ECMAScript class. */
interface CharacterSet {
  body: string;
  negated: boolean;
}

// XML 1.0 (fifth edition) productions 4 and 4a.
const NAME_START = String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;

const CLASS_ESCAPES: Record<string, CharacterSet | undefined> = {
  s: { body: String.raw` \t\n\r`, negated: false },
  d: { body: String.raw`\p{Nd}`, negated: false },
  w: { body: String.raw`\p{P}\p{Z}\p{C}`, negated: true },
  i: { body: NAME_START, negated: false },
  c: { body: String.raw`${NAME_START}\-.0-9\xB7\u0300-\u036F\u203F\u2040`, negated: false },
};

/** ECMAScript has no Unicode blocks. These two have never changed. */
const BLOCKS: Record<string, string | undefined> = {
  IsBasicLatin: String.raw`\x00-\x7F`,
  "IsLatin-1Supplement": String.raw`\x80-\xFF`,
};

/** The items inside one character class, which core's parser leaves as text. */
const TOKEN = /\\[pP]\{[^}]*\}|\\?[^]/gu;

/** Escapes text so that a regular expression matches just that. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function setOf(token: string): CharacterSet | undefined {
  if (token[0] !== "\\") return undefined;
  const letter = token[1].toLowerCase();
  const complement = letter !== token[1];
  if (letter !== "p") {
    const set = CLASS_ESCAPES[letter];
    return set && { body: set.body, negated: set.negated !== complement };
  }
  const name = token.slice(3, -1);
  const body = name.startsWith("Is") ? BLOCKS[name] : `\\p{${name}}`;
  if (body === undefined) throw new NoEquivalent();
  return { body, negated: complement };
}

function printSet({ body, negated }: CharacterSet): string {
  return !negated && /^\\p\{\w+\}$/.test(body) ? body : `[${negated ? "^" : ""}${body}]`;
}

/** Takes the tokens after an opening bracket, to the closing one. */
function characterClass(tokens: string[]): string {
  const negated = tokens.at(-1) === "^" && tokens.pop() !== undefined;
  const complements: string[] = [];
  let body = "";
  let subtracted: string | undefined;
  for (let token = tokens.pop(); token !== "]"; token = tokens.pop()) {
    if (token === undefined) throw new NoEquivalent();
    const set = setOf(token);
    if (token === "-" && tokens.at(-1) === "[") {
      tokens.pop();
      subtracted = characterClass(tokens);
    } else if (set?.negated) {
      complements.push(printSet(set));
    } else if (set !== undefined) {
      body += set.body;
    } else if (tokens.at(-1) === "-" && tokens.at(-2) !== "[" && tokens.at(-2) !== "]") {
      tokens.pop();
      body += `${inClass(token)}-${inClass(tokens.pop() ?? "")}`;
    } else {
      body += inClass(token);
    }
  }

  let own = `[${negated ? "^" : ""}${body}]`;
  if (complements.length > 0) {
    // Without the `v` flag, one class cannot hold another's complement. The lookaheads keep the
    // alternatives apart, so that a repeat of them does not backtrack.
    const parts = body === "" ? complements : [`[${body}]`, ...complements];
    own = `(?:(?${negated ? "!" : "="}${parts.join("|")})[\\s\\S])`;
  }
  return subtracted === undefined ? own : `(?:(?!${subtracted})${own})`;
}

/** .NET and libxml2 take an escape before any punctuation, which the `u` flag does not. */
function unescaped(token: string): string | undefined {
  return /^\\?([^\w])$/u.exec(token)?.[1];
}

function inClass(token: string): string {
  return unescaped(token)?.replace(/[\\[\]^-]/, "\\$&") ?? token;
}

function printClass(source: string): string {
  const [token, ...rest] = source.match(TOKEN)!;
  const set = setOf(token);
  if (set !== undefined) return printSet(set);
  if (token === "[") return characterClass(rest.reverse());
  if (token === ".") return String.raw`[^\n\r]`;
  if (token === "^" || token === "$") return literal(token);
  return token[0] === "\\" && unescaped(token) !== undefined ? literal(token.slice(1)) : token;
}

/** Both languages write groups and quantifiers alike, so a quantifier keeps its spelling, such as `{2,2}`. */
function printPattern(pattern: string): string {
  let index = 0;

  function printBranches(group: Particle<CharacterClass>): string {
    const branches = childrenOf<CharacterClass>(group).map((branch) => {
      const text = childrenOf<CharacterClass>(branch).map(printPiece).join("");
      index++; // A branch ends at a "|" or a ")".
      return text;
    });
    return branches.join("|");
  }

  function printPiece(piece: Particle<CharacterClass>): string {
    index += "source" in piece ? piece.source.length : 1;
    const atom = "source" in piece ? printClass(piece.source) : `(${printBranches(piece)})`;
    if (piece.min === undefined) return atom;
    const start = index;
    index = pattern[start] === "{" ? pattern.indexOf("}", start) + 1 : start + 1;
    return atom + pattern.slice(start, index);
  }

  return printBranches(parsePattern(pattern));
}

/** Takes a valid XSD pattern. Returns `undefined` if ECMAScript has no equivalent. */
export function toEcmaScript(pattern: string): string | undefined {
  try {
    const body = printPattern(pattern);
    const source = body.includes("|") ? `^(?:${body})$` : `^${body}$`;
    new RegExp(source, "u");
    return source;
  } catch (error) {
    if (error instanceof NoEquivalent || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
