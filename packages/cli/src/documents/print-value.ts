import { SCALARS } from "@leeway/core/internal";
import { escapeControls } from "../terminal.js";

/** JSON has no such numbers; these are the strings that .NET's JSON serializers use. */
function printNumber(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}

function print(value: unknown, line: string, indent: string): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return printNumber(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (value instanceof Uint8Array) return `"${SCALARS.base64Binary.print(value)}"`;
  if ("toJSON" in value && typeof value.toJSON === "function") return print(value.toJSON(), line, indent);
  if (value instanceof Map) return print(Object.fromEntries(value), line, indent);

  const inner = line + indent;
  let text = "";
  if (Array.isArray(value) || value instanceof Set) {
    for (const item of value) text += (text && ",") + inner + print(item, inner, indent);
    return text === "" ? "[]" : `[${text}${line}]`;
  }
  const colon = indent === "" ? ":" : ": ";
  for (const [key, field] of Object.entries(value)) {
    if (field === undefined) continue;
    text += (text && ",") + inner + JSON.stringify(key) + colon + print(field, inner, indent);
  }
  return text === "" ? "{}" : `{${text}${line}}`;
}

/** As `JSON.stringify`, but with every digit, bytes as base64, and no character that steers a terminal. */
export function printValue(value: unknown, indent = ""): string {
  return escapeControls(print(value, indent && "\n", indent));
}
