import { deepStrictEqual } from "node:assert";
import { withoutFastPaths } from "../contract/create.js";
import type { Contract, ReadOptions } from "../index.js";
import { forComparison, outcomeOf } from "./outcome.js";

const references = new WeakMap<Contract, Contract>();

/** The same contract, reading with fast-xml-parser. */
function referenceOf(contract: Contract): Contract {
  if (!references.has(contract)) references.set(contract, withoutFastPaths(contract, ["tokenizer"]));
  return references.get(contract)!;
}

/** Throws where the tokenizer and fast-xml-parser give different outcomes. */
export function compareTokenizers(
  contract: Contract,
  input: string | Uint8Array,
  options: ReadOptions,
): void {
  const [actual, expected] = [contract, referenceOf(contract)].map((each) =>
    forComparison(
      outcomeOf(() => each.read(input, options)),
      "shown",
    ),
  );
  deepStrictEqual(actual, expected);
}

/** A read with each tokenizer, for `describe.each`. */
export const TOKENIZERS = [
  {
    tokenizer: "fast",
    read: (contract: Contract, input: string | Uint8Array): unknown => contract.read(input),
  },
  {
    tokenizer: "general",
    read: (contract: Contract, input: string | Uint8Array): unknown => referenceOf(contract).read(input),
  },
];
