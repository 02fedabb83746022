// Prints pieces of TypeScript. Whatever comes from a schema goes through `literal`, `propertyName` or `comment`.
import { isIdentifier } from "../../names.js";

const WIDTH = 100;
/** Controls, line separators, and the marks that make an editor show text in another order. */
const UNSEEN = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function literal(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value).replace(
      UNSEEN,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Uint8Array) return `new Uint8Array(${literal([...value])})`;
  if (Array.isArray(value)) return list(value.map(literal));
  if (typeof value === "object" && value !== null) return object(entriesOf(value));
  return Object.is(value, -0) ? "-0" : String(value);
}

export function propertyName(key: string): string {
  if (key === "__proto__") return `["__proto__"]`;
  return isIdentifier(key) ? key : literal(key);
}

export function entriesOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : [`${propertyName(key)}: ${literal(value)}`],
  );
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** One item a line, so that a later version's addition is one line of a diff. */
export function lines(items: string[], separator = ",", [open, close] = "{}"): string {
  if (items.length === 0) return open + close;
  return `${open}\n${items.map((item) => `${indent(item)}${separator}\n`).join("")}${close}`;
}

function fits(text: string, width: number): boolean {
  return text.length <= width && !text.includes("\n");
}

export function object(entries: string[]): string {
  const short = `{ ${entries.join(", ")} }`;
  return entries.length > 0 && fits(short, WIDTH - 20) ? short : lines(entries);
}

export function list(items: string[]): string {
  const short = `[${items.join(", ")}]`;
  return fits(short, WIDTH - 30) ? short : lines(items, ",", "[]");
}

/** `options` are a last argument, which is left out where there are none. */
export function call(name: string, args: string[], options: string[] = []): string {
  return `${name}(${[...args, ...(options.length === 0 ? [] : [object(options)])].join(", ")})`;
}

/** A type alias for one of several types. */
export function unionAlias(name: string, types: string[]): string {
  const short = `export type ${name} = ${types.join(" | ") || "never"};`;
  return fits(short, WIDTH)
    ? short
    : `export type ${name} =\n${indent(types.map((type) => `| ${type}`).join("\n"))};`;
}

function wrap(line: string): string[] {
  const rows = [""];
  for (const word of line.split(" ").filter((each) => each !== "")) {
    const last = rows.at(-1)!;
    if (last !== "" && last.length + word.length >= WIDTH) rows.push(word);
    else rows[rows.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return rows;
}

/** A doc comment with its line end. Its text can neither end it nor act as a tag or a compiler directive. */
export function comment(text: string | undefined): string {
  if (!text) return "";
  const safe = text.replaceAll("*/", "*\\/").replace(/(?<!\w)@/g, "\\@");
  const rows = safe.split("\n").flatMap((line) => wrap(line.replace(UNSEEN, " ")));
  if (rows.length === 1) return `/** ${rows[0]} */\n`;
  return `/**\n${rows.map((row) => ` * ${row}`.trimEnd()).join("\n")}\n */\n`;
}
