import { deepStrictEqual, ok } from "node:assert";
import type { Contract, ReadOptions } from "../index.js";
import { forComparison, outcomeOf } from "./outcome.js";

/** Throws where `readParsed` and `read` disagree on the same JSON. Says whether the text could be parsed at all. */
export function compareParsed(contract: Contract, sent: string, options: ReadOptions): boolean {
  let data: unknown;
  try {
    data = JSON.parse(sent);
  } catch {
    return false;
  }
  // JSON.parse loses digits and repeated keys, so both readers get what is left.
  const text = JSON.stringify(data);
  data = JSON.parse(text);
  const [actual, expected] = [
    outcomeOf(() => contract.readParsed(data, options)),
    outcomeOf(() => contract.read(text, options)),
  ];
  deepStrictEqual(JSON.stringify(data), text, "readParsed changed its input.");
  const hasWideNumber = /\d{16}|\de\+\d\d/.test(text);
  if (actual.issues?.some(({ message }) => message.includes("beyond 2^53"))) {
    ok(hasWideNumber, "readParsed refuses a number that has all its digits.");
    return true;
  }
  const [got, wanted] = [actual, expected].map(({ result, issues }) =>
    forComparison(
      result ??
        issues.map(({ code, path, message }) => [
          code,
          path,
          message.replace(/ \(line \d+, column \d+\)/, ""),
        ]),
      // Unknown data that has such a number is marked, so that it cannot be written.
      hasWideNumber ? "hidden" : "shown",
    ),
  );
  deepStrictEqual(got, wanted);
  return true;
}
