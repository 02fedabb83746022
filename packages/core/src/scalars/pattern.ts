// Parses XSD patterns. xspattern decides what a character class holds. Groups and repeats run on our automaton,
// because xspattern takes about 0.3 ms for an IBAN, and can take seconds or overflow the stack on nested repeats.
// @ts-expect-error The package's "exports" leave out its type declarations.
import { compile } from "xspattern";
import { MAX_NODES, sizeOf } from "./automaton.js";
import type { Occurs, Particle } from "./particle.js";

/** One character of a pattern, such as `a`, `\d` or `[a-z-[q]]`. */
export interface CharacterClass {
  /** The class as the pattern spells it. */
  source: string;
  accepts(code: number): boolean;
}

const MAX_NESTING = 100;

const QUANTIFIER = /[?*+]|\{(\d+)(,(\d*))?\}/y;
const ATOM = /\\[pP]\{[^}]*\}|\\?[^]/uy;
const BEFORE_BARE_HYPHEN = /(\\[pP]\{[^}]*\}|\\[dDsSwWiIcC]|[^\\[\]^-]-[^\\[\]-])-(?![[\]])|\\[^]/gu;

/** Throws an `Error` that says why a pattern cannot be used. */
export function parsePattern(pattern: string): Particle<CharacterClass> {
  let index = 0;

  function choice(depth: number): Particle<CharacterClass> {
    if (depth > MAX_NESTING) throw new Error("its groups are nested too deeply");
    const branches: Particle<CharacterClass>[][] = [[]];
    while (index < pattern.length && pattern[index] !== ")") {
      if (pattern[index] === "|") {
        index++;
        branches.push([]);
      } else {
        branches[branches.length - 1].push({ ...atom(depth), ...quantifier() });
      }
    }
    return { choice: branches.map((sequence) => ({ sequence })) };
  }

  function atom(depth: number): Particle<CharacterClass> {
    const start = index;
    if (pattern.startsWith("(?", index))
      throw new Error('XSD has no group that begins with "(?"; write a plain "("');
    if (pattern[index] === "?")
      throw new Error('a "?" follows nothing that it can repeat; XSD has no lazy repeats such as "*?"');
    if (pattern[index] === "(") {
      index++;
      const group = choice(depth + 1);
      if (pattern[index++] !== ")") throw new Error("a group is not closed");
      return group;
    }
    let open = 0;
    do {
      ATOM.lastIndex = index;
      const part = ATOM.exec(pattern)?.[0];
      if (part === undefined) throw new Error("a character class is not closed");
      open += part === "[" ? 1 : part === "]" ? -1 : 0;
      index += part.length;
    } while (open > 0);
    const source = pattern.slice(start, index);
    return { source, accepts: characterClass(source) };
  }

  function quantifier(): Occurs {
    QUANTIFIER.lastIndex = index;
    const match = QUANTIFIER.exec(pattern);
    if (match === null) return {};
    const [text, low, comma, high] = match;
    index += text.length;
    if (low === undefined) return { min: text === "+" ? 1 : 0, max: text === "?" ? 1 : Infinity };
    const max = comma === undefined ? Number(low) : high === "" ? Infinity : Number(high);
    if (max < Number(low)) throw new Error(`the counts in ${text} are in the wrong order`);
    return { min: Number(low), max };
  }

  const expression = choice(0);
  if (index < pattern.length) throw new Error("a closing parenthesis has no opening one");
  if (!(sizeOf<CharacterClass>(expression) <= MAX_NODES))
    throw new Error(`its counted repeats expand to more than ${MAX_NODES} steps`);
  return expression;
}

/**
 * Schemas in use escape more punctuation than XSD allows (`\/`, `\$`) and leave hyphens bare (`[a-z-_]`).
 * .NET and libxml2 take both for the character itself.
 */
function tolerate(source: string): string {
  const unescaped = source.replace(/\\([^])/g, (escape, char) =>
    /[!"#$%&',/:;<=>@_`~ ]/.test(char) ? char : escape,
  );
  return unescaped.replace(BEFORE_BARE_HYPHEN, (whole, part?: string) =>
    part === undefined ? whole : `${part}\\-`,
  );
}

function characterClass(given: string): (code: number) => boolean {
  const source = tolerate(given);
  if (/^[^\\.?*+{[]$/u.test(source)) return (code) => code === source.codePointAt(0);
  const matches: (text: string) => boolean = compile(source);
  const known = new Map<number, boolean>();
  return (code) => {
    if (!known.has(code)) known.set(code, matches(String.fromCodePoint(code)));
    return known.get(code)!;
  };
}
