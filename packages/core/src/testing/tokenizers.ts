import { deepStrictEqual } from "node:assert";
import type { Contract, ReadOptions } from "../index.js";
import { engineOf } from "../contract/create.js";
import { endedEarly, forComparison, outcomeOf } from "./outcome.js";

/** Throws where the choice of cursor shows in the outcome. Gives the cursor that a plain read ends on. */
export function compareCursors(
  contract: Contract,
  input: string | Uint8Array,
  options: ReadOptions,
): "fast" | "general" {
  const [usual, general, fast] = [undefined, "general" as const, "fast" as const].map((cursor) =>
    outcomeOf(() => engineOf(contract).read(input, options, cursor)),
  );
  const reference = forComparison(general, "shown");
  deepStrictEqual(forComparison(usual, "shown"), reference);
  if (endedEarly(fast)) return "general";
  deepStrictEqual(forComparison(fast, "shown"), reference);
  return "fast";
}

/** A read with each tokenizer, for `describe.each`. */
export const TOKENIZERS = ([undefined, "general"] as const).map((cursor) => ({
  tokenizer: cursor ?? "fast",
  read: (contract: any, input: string | Uint8Array): any => engineOf(contract).read(input, {}, cursor),
}));
