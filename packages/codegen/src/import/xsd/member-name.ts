import { isIdentifier } from "../../names.js";

const WORDS = new Map(
  (
    "! bang \" quote # hash $ dollar % percent & and ' apostrophe ( open ) close * star + plus , comma " +
    "- minus . dot / slash : colon ; semicolon < lt = eq > gt ? question @ at [ lbracket \\ backslash " +
    "] rbracket ^ caret _ low ` backtick { lbrace | bar } rbrace ~ tilde ° degree"
  )
    .match(/\S \w+/g)!
    .map((pair) => [pair[0], pair.slice(2)]),
).set(" ", "space");

/** A run of letters and digits, which may have single hyphens and spaces inside; or any one character. */
const PIECE = /((?:(?!_)\p{ID_Continue})+(?:[- ](?:(?!_)\p{ID_Continue})+)*)|[^]/gu;

/**
 * The name of an enum member. It depends on the spelling alone, so that no later value can change it: a
 * spelling that is a name stays, and every other name begins with `_`, which no such spelling does.
 */
export function memberName(spelling: string): string {
  if (isIdentifier(spelling) && spelling[0] !== "_") return spelling;
  const pieces = [...spelling.matchAll(PIECE)].map(
    ([piece, run]) =>
      run?.replaceAll("-", "_").replaceAll(" ", "__") ??
      WORDS.get(piece) ??
      `u${piece.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`,
  );
  return `_${pieces.join("_") || "empty"}`;
}
