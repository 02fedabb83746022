import type { MatrixCell } from "../matrix.js";
import { causesOf } from "./causes.js";
import { count } from "./phrases.js";

/** Why a cell has a worse verdict than its counts suggest. */
export interface Surprise {
  explanation: string;
  /** The messages of the findings that give the verdict, one for each cause. */
  messages: string[];
}

const MESSAGES_SHOWN = 3;

/** Gives `undefined` for a cell whose counts show its verdict. */
export function surpriseOf(cell: MatrixCell, documents: number): Surprise | undefined {
  const { verdict, tolerant, strict, findings } = cell;
  if (verdict === "safe" || (verdict === "breaking" ? tolerant : strict) < documents) return undefined;
  const causes = causesOf(findings.filter((finding) => finding.verdict === verdict));
  const messages = causes.slice(0, MESSAGES_SHOWN).map(([[{ message }]]) => message);
  if (causes.length > MESSAGES_SHOWN)
    messages.push(`And ${count(causes.length - MESSAGES_SHOWN, "more cause")}.`);
  const limit =
    verdict === "breaking"
      ? "The counts do not show a value that is lost or misread, or one that no generated document holds."
      : "The counts do not show a change that affects only .NET or a validator, or a value that no generated document holds.";
  return {
    explanation: `Every document was read without an error, but the verdict comes from comparing the contracts. ${limit}`,
    messages,
  };
}
