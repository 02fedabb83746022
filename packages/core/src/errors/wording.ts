import type { Path } from "./issues.js";

const QUOTED_CHARACTERS = 80;
const LISTED_VALUES = 20;

export function shorten(text: string): string {
  if (text.length <= QUOTED_CHARACTERS) return text;
  return `${text.slice(0, QUOTED_CHARACTERS - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Whether text is a short ASCII word. Such text needs no escaping, which saves time in every notice. */
function isWord(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const letter = text.charCodeAt(i) | 32;
    if (letter < 97 || letter > 122 || i === QUOTED_CHARACTERS) return false;
  }
  return text !== "";
}

export function quote(text: string): string {
  return isWord(text) ? `"${text}"` : JSON.stringify(shorten(text));
}

export function quoteAll(texts: string[]): string {
  const rest = texts.length - LISTED_VALUES;
  return texts.slice(0, LISTED_VALUES).map(quote).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function countOf(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** Names a value that a program passed, without printing a whole payload. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${shorten(String(value))}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return shorten(String(value));
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (value instanceof Map || value instanceof Set) return `a ${value.constructor.name}`;
  return Array.isArray(value) ? "an array" : ArrayBuffer.isView(value) ? "bytes" : "an object";
}

export function describeName(name: string, namespace: string): string {
  return `${quote(name)} in ${namespace === "" ? "no namespace" : `namespace ${quote(namespace)}`}`;
}

export function describeCharacter(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `Lines[2].Price` */
export function formatPath(path: Path): string {
  let text = "";
  for (const step of path) {
    if (typeof step === "number") text += `[${step}]`;
    else if (isWord(step) || /^[\p{L}\d_$-]{1,80}$/u.test(step)) text += text === "" ? step : `.${step}`;
    else text += `[${quote(step)}]`;
  }
  return text;
}

export function withPath(path: Path, message: string): string {
  if (path.length > 0) return `${formatPath(path)}: ${message}`;
  return message.charAt(0).toUpperCase() + message.slice(1);
}

/** Reports misspelt options, which would otherwise be ignored. `known` lists the valid names, separated by spaces. */
export function strayOptions(where: string, options: object, known: string): string[] {
  const names = known.split(" ");
  const strays = Object.keys(options).filter((name) => !names.includes(name));
  return strays.map((name) => `${where}: there is no option ${name}; the options are ${names.join(", ")}`);
}
