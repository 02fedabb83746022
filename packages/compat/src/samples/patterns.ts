// Generates text that a pattern is likely to match. The caller validates it against the real type.
import type { Facets, Particle } from "@leeway/core";
import { occursOf, parsePattern } from "@leeway/core/internal";
import type { CharacterClass } from "@leeway/core/internal";

const PLAIN = [..."aA1bB20zZ9"].map((character) => character.charCodeAt(0));
const PRINTABLE = Array.from({ length: 95 }, (_, i) => 126 - i);
const LONGEST = 2000;
const VARIANTS = 12;

const alphabets = new WeakMap<object, number[]>();

function alphabetOf(accepts: (code: number) => boolean): number[] {
  let codes = alphabets.get(accepts);
  if (codes === undefined) {
    codes = [...new Set([...PLAIN, ...PRINTABLE])].filter(accepts);
    for (let code = 0xa0; codes.length === 0 && code < 0xd800; code++) if (accepts(code)) codes.push(code);
    alphabets.set(accepts, codes);
  }
  return codes;
}

/** Variant 0 is the shortest and plainest. Later ones take other branches and characters, and repeat more. */
function spell(expression: Particle<CharacterClass>, variant: number, room: { left: number }): string {
  const extra = variant < VARIANTS - 1 ? variant : 40;
  const { min, max } = occursOf(expression);
  let text = "";
  for (let i = 0; i < Math.min(min + extra, max) && room.left-- > 0; i++) {
    if ("accepts" in expression) {
      const codes = alphabetOf(expression.accepts);
      const code = codes[(variant < 4 ? variant : variant * 7) % codes.length];
      text += code === undefined ? "" : String.fromCodePoint(code);
    } else {
      const parts =
        "choice" in expression
          ? [expression.choice[variant % expression.choice.length]]
          : expression.sequence;
      text += parts.map((part) => spell(part, variant, room)).join("");
    }
  }
  return text;
}

/** The XSD pattern nearest to a JavaScript one: no anchors, look-arounds or lazy repeats. */
function approximate(source: string): string {
  return source
    .replace(/\(\?<?[=!](?:\\.|[^()\\])*\)/g, "")
    .replace(/\[(?:\\.|[^\]\\])*\]|\\.|\(\?(?::|<\w+>)|[*+?}]\?|[$^]/g, (token) => {
      if (token[0] === "[") return token.replace(/\\([/$'"_@:#])/g, "$1");
      if (token[0] === "\\")
        return /[bB]/.test(token[1]) ? "" : /[/$'"_@:#]/.test(token[1]) ? token[1] : token;
      return token.length === 1 ? "" : token[0];
    });
}

export function textsForPatterns({ patterns = [], regexes = [] }: Facets): string[] {
  return [...patterns, ...regexes.map(({ source }) => approximate(source))].flatMap((pattern) => {
    let expression: Particle<CharacterClass>;
    try {
      expression = parsePattern(pattern);
    } catch {
      // Only an approximated pattern can be invalid, and the stock texts may still match the original.
      return [];
    }
    return Array.from({ length: VARIANTS }, (_, variant) => spell(expression, variant, { left: LONGEST }));
  });
}
