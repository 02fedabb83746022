// Whatever is read can be written, and reads back the same. The only exceptions are those in docs/reference/formats.md.
import { deepStrictEqual } from "node:assert";
import type { Contract, ReadOptions, WriteOptions } from "../index.js";
import { forComparison, outcomeOf } from "./outcome.js";

/**
 * Two values read back in another form: in mixed content, texts that only a member outside the choice
 * stood between become one; and in JSON, a whole decimal in an `anyValue` looks like an integer.
 */
function changesForm(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if ("type" in value && value.type === "decimal" && "value" in value)
    return /^-?\d+$/.test(String(value.value));
  const parts = Object.values(value);
  return parts.some(
    (part, i) => (part?.text !== undefined && parts[i + 1]?.text !== undefined) || changesForm(part),
  );
}

/** Writes a value in the format that it was read from. */
export function writeBack(contract: Contract, value: unknown, options: WriteOptions): string {
  // An unknown name has no number, which is how datacontract-json says an enum unless told otherwise.
  const text =
    options.format === "datacontract-json"
      ? outcomeOf(() => contract.write(value, options)).result
      : undefined;
  return text ?? contract.write(value, { ...options, enums: "text" });
}

/** Throws unless a value that was read with these options can be written and read again. Gives the document. */
export function checkWriteBack(
  contract: Contract,
  value: unknown,
  options: Pick<ReadOptions, "format" | "lenient">,
): string {
  const text = writeBack(contract, value, options);
  const again = contract.read(text, options).value;
  if (!changesForm(value)) deepStrictEqual(forComparison(again, "hidden"), forComparison(value, "hidden"));
  return text;
}
