import type { Remedy } from "../errors/remedy.js";
import { describe, describeCharacter, quote } from "../errors/wording.js";
import type { TypeRef } from "../model/model.js";
import { scalarOf } from "../scalars/table.js";
import { trim } from "../scalars/white-space.js";
import { FORBIDDEN_CHARACTER } from "../scalars/xml-names.js";
import { FAILED } from "./context.js";
import type { Definition } from "./definition.js";
import type { ReadContext } from "./read-context.js";
import type { TextCodec, TextStyle } from "./scalar-codec.js";
import { bareValue } from "./unknown/annotated.js";

export const LENIENT: Remedy = { kind: "option", name: "lenient", value: true, purpose: "accept it" };

const COERCE: Remedy = {
  kind: "advice",
  text: "z.coerce has no effect in a contract; use z.codec() to convert the value.",
};

/** The advice for a value that a scalar refuses, if the scalar was defined with `z.coerce`. */
export function coerceRemedies({ hooks }: Definition, ref: TypeRef): Remedy[] {
  return hooks.coerced?.has(ref) ? [COERCE] : [];
}

/** Returns what `read` makes of a misspelling, with a notice. A reader that is not lenient refuses it and says so. */
export function coerce(
  received: string,
  expected: string,
  context: ReadContext,
  read: () => unknown,
): unknown {
  const problem = `expected ${expected}, got ${quote(received)}`;
  if (!context.lenient) return context.fail("invalid", problem, [], [LENIENT]);
  const used = bareValue(read());
  if (used === FAILED) return used;
  const outcome = `read as ${used === undefined ? "absent" : describe(used)}`;
  context.notice("coerced", { received, used, problem, outcome });
  return used;
}

/** Lets a lenient reader take blank text for an absent or null value, where the type has no blank value of its own. */
export function withBlankAsAbsent(
  ref: TypeRef,
  mayBeAbsent: boolean,
  read: TextCodec["read"],
): TextCodec["read"] {
  if (ref.kind !== "scalar" || !(mayBeAbsent || ref.nullable)) return read;
  const { parse, expected } = scalarOf(ref);
  if (parse("") !== undefined || ref.type === "char") return read;
  return (text, context) =>
    !(text.charCodeAt(0) > 32) && trim(text) === ""
      ? coerce(text, expected, context, () => (ref.nullable ? null : undefined))
      : read(text, context);
}

/** Gives a notice if XML text has a character that only a lenient reader takes. */
export function noteControlCharacters(text: string, context: ReadContext): void {
  const character = FORBIDDEN_CHARACTER.exec(text)?.[0];
  if (character === undefined) return;
  context.hasControlCharacters = true;
  const problem = `XML does not allow ${describeCharacter(character.charCodeAt(0))}`;
  context.notice("coerced", { received: text, problem, outcome: "accepted anyway" });
}

/** The same for a whole document, if no value has given that notice. The character may be in a comment or a namespace. */
export function noteOtherControlCharacters(document: string, style: TextStyle, context: ReadContext): void {
  if (!context.lenient || context.hasControlCharacters) return;
  const decoded = style.holdsControlCharacters
    ? document
    : document.replace(
        /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|&#(x[\da-fA-F]+|\d+);/g,
        (whole, digits?: string) => {
          const code = Number(`0${digits}`);
          return code < 32 || code === 0xfffe || code === 0xffff ? String.fromCharCode(code) : whole;
        },
      );
  noteControlCharacters(FORBIDDEN_CHARACTER.exec(decoded)?.[0] ?? "", context);
}
