// Documents that are large in one way each.
import { defineContract, defineEnum, defineFlags, defineType, field, subtypes, xs } from "@leeway/core";
import type { Contract, Format } from "@leeway/core";
import * as z from "zod";

export interface Shape {
  name: string;
  format: Format;
  contract: Contract;
  document(size: number): string;
  /** The code of the issue, where the document is refused. */
  refused?: string;
  /** The member to stream it by. */
  key?: string;
}

const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
const Rights = defineFlags("Rights", { Read: { value: 1 }, Write: { value: 2 } });
const Base: z.ZodType = defineType("Base", { in: z.lazy(() => family).optional(), v: z.array(xs.int) });
const family: z.ZodType = subtypes(Base, [defineType("Derived", {}, { base: Base })]);

const PATTERNS = ["(a+)+b", "(a|aa)*b", "(a*)*(a*)*b", "(.*a){20}b", "(a{1,40}){1,40}b*", "[ab]*a[ab]{30}c"];

const contract: Contract = defineContract({
  name: "growth",
  root: "R",
  schema: defineType("R", {
    s: z.array(Status.schema),
    i: z.array(xs.int),
    big: z.array(xs.integer),
    d: xs.decimal.optional(),
    span: xs.duration.optional(),
    at: xs.dateTime.optional(),
    bytes: xs.base64Binary.optional(),
    token: xs.token.optional(),
    t: z.string().optional(),
    f: Rights.schema.optional(),
    list: xs.list(Status.schema).optional(),
    union: z.array(xs.union([xs.int, Status.schema])),
    q: z.array(xs.QName),
    map: z.record(z.string(), xs.int).optional(),
    byStatus: z.partialRecord(Status.schema, xs.int).optional(),
    mixed: defineType("Mixed", {
      parts: z.array(xs.choice({ b: xs.int, text: field(z.string(), { xml: "text" }) })),
    }).optional(),
    open: defineType("Open", { any: z.array(xs.any()), attributes: xs.anyAttribute() }).optional(),
    node: z.array(family),
    ...Object.fromEntries(
      PATTERNS.map((pattern, i) => [`p${i}`, xs.restrict(xs.string, { pattern }).optional()]),
    ),
  }),
});

const times = (count: number, part: (i: number) => string, separator = ""): string =>
  Array.from({ length: count }, (_, i) => part(i)).join(separator);

type Extras = Pick<Shape, "refused" | "key">;

function xml(name: string, content: (size: number) => string, extras?: Extras): Shape {
  return { name, format: "xml", contract, document: (size) => `<R>${content(size)}</R>`, ...extras };
}

function onRoot(
  name: string,
  attributes: (size: number) => string,
  content: (size: number) => string = () => "",
): Shape {
  return {
    ...xml(name, content),
    document: (size) => `<R${attributes(size)}>${content(size)}</R>`,
    key: "i",
  };
}

function json(name: string, members: (size: number) => string, extras?: Extras): Shape {
  return { name, format: "json", contract, document: (size) => `{${members(size)}}`, ...extras };
}

const DEPTH = 200;
const declarations = (size: number): string => times(size, (i) => ` xmlns:p${i}="urn:${i}"`);
const nest = (open: string, middle: string, close: string): string =>
  open.repeat(DEPTH) + middle + close.repeat(DEPTH);
/** Letters in no short cycle, so that an automaton keeps meeting new states. */
const scrambled = (size: number): string => times(size, (i) => (Math.sin(i * i) > 0 ? "a" : "b"));

export const SHAPES: Shape[] = [
  xml("unknown values", (n) => times(n, (i) => `<s>V${i}</s>`), { key: "s" }),
  json("unknown values", (n) => `"s":[${times(n, (i) => `"V${i}"`, ",")}]`, { key: "s" }),
  xml("unknown values in a list", (n) => `<list>${times(n, (i) => `V${i} `)}</list>`),
  xml("unknown values in a union", (n) => times(n, (i) => `<union>V${i}</union>`)),
  xml("unknown elements", (n) => times(n, (i) => `<x${i}/>`)),
  xml("unknown elements between records", (n) => times(n, (i) => `<i>1</i><x${i}/>`), { key: "i" }),
  json("unknown keys", (n) => times(n, (i) => `"x${i}":1`, ",")),
  onRoot("unknown attributes", (n) => times(n, (i) => ` x${i}="1"`)),
  onRoot("attributes in a namespace each", (n) => declarations(n) + times(n, (i) => ` p${i}:x="1"`)),
  onRoot("namespace declarations", declarations, (n) => "<i>1</i>".repeat(n)),
  onRoot("prefixes in one value", (n) => `${declarations(n)} x="${times(n, (i) => `p${i}:v `)}"`),
  xml("one prefix declared anew", (n) => times(n, (i) => `<q xmlns:p="urn:${i}">p:v</q>`)),
  xml("attributes of an unknown element", (n) => `<x${declarations(n)}${times(n, (i) => ` p${i}:x="1"`)}/>`),
  xml("wildcard elements", (n) => `<open>${times(n, (i) => `<x${i}/>`)}</open>`),
  xml("wildcard attributes", (n) => `<open${times(n, (i) => ` x${i}="1"`)}/>`),
  xml("mixed content", (n) => `<mixed>${"a<b>1</b>".repeat(n)}</mixed>`),
  xml("unknown flags", (n) => `<f>${times(n, (i) => `F${i} Read `)}</f>`),
  json("unknown flags", (n) => `"f":"${times(n, (i) => `F${i}`, ", ")}"`),
  xml(
    "map keys",
    (n) =>
      `<map>${times(n, (i) => `<KeyValueOfstringint><Key>k${i}</Key><Value>1</Value></KeyValueOfstringint>`)}</map>`,
  ),
  json("map keys", (n) => `"map":{${times(n, (i) => `"k${i}":1`, ",")}}`),
  json("unknown map keys", (n) => `"byStatus":{${times(n, (i) => `"k${i}":1`, ",")}}`),
  xml("issues", (n) => "<i>x</i>\n".repeat(n), { refused: "invalid" }),
  json("issues", (n) => `"i":[${times(n, () => '"x"', ",\n")}]`, { refused: "invalid" }),
  xml("issues around the records", (n) => `<t>${"\n".repeat(n * 10)}</t>${"<big>x</big>".repeat(n / 100)}`, {
    refused: "invalid",
    key: "i",
  }),
  xml("deep nesting", (n) => `<node>${nest("<in>", "", "</in>")}</node>`.repeat(n / DEPTH)),
  xml("deep unknown nesting", (n) => nest("<x>", "", "</x>").repeat(n / DEPTH)),
  json(
    "deep nesting, the type last",
    (n) => `"node":[${nest('{"in":', `{"v":[${times(n, () => "1", ",")}]}`, ',"$type":"Derived"}')}]`,
  ),
  xml("nesting past the limit", (n) => "<x>".repeat(n) + "</x>".repeat(n), { refused: "limit" }),
  xml("text with references", (n) => `<t>${"a&amp;&#233;\r\n".repeat(n)}</t>`),
  xml("text with comments and CDATA", (n) => `<t>${"a<!--b--><![CDATA[c]]><?d?>".repeat(n)}</t>`, {
    key: "i",
  }),
  xml("unknown text with colons", (n) => `<x>${"abcdefghi:".repeat(n)}</x>`),
  json("text with escapes", (n) => `"t":"${"a\\n\\u00e9\\\\".repeat(n)}"`),
  xml("white space in a token", (n) => `<token>a${" ".repeat(n * 10)}b</token>`),
  onRoot("white space in a tag", (n) => `${" ".repeat(n * 10)}x="1"${" ".repeat(n * 10)}`),
  {
    ...xml("declarations in a DOCTYPE", () => ""),
    document: (n) => `<!DOCTYPE R [${"<!ELEMENT a (b, c)>".repeat(n)}]><R/>`,
  },
  {
    ...xml("white space in a DOCTYPE", () => ""),
    document: (n) => `<!DOCTYPE R [<!ELEMENT a${" ".repeat(n)}`,
    refused: "malformed",
  },
  xml("a long name", (n) => `<${"é".repeat(n * 10)}/>`),
  xml("long bytes", (n) => `<bytes>${"AAAA\n".repeat(n * 10)}</bytes>`),
  xml("a long number", (n) => `<big>${"9".repeat(n * 10)}</big>`, { refused: "limit" }),
  json("a long number", (n) => `"d":0.${"0".repeat(n * 10)}1e1`, { refused: "limit" }),
  json("numbers with large exponents", (n) => `"big":[${times(n / 10, () => "1e400", ",")}]`),
  json("a long fraction of a second", (n) => `"at":"2024-01-01T00:00:00.${"0".repeat(n * 10)}1Z"`),
  json("a long duration", (n) => `"span":"P${"9".repeat(n * 10)}D"`),
  ...PATTERNS.map((pattern, i) => {
    const text = pattern.startsWith("[") ? scrambled : (n: number): string => "a".repeat(n);
    return xml(`the pattern ${pattern.replaceAll("|", "\\|")}`, (n) => `<p${i}>${text(n)}</p${i}>`, {
      refused: "invalid",
    });
  }),
];
