import fc from "fast-check";

const SHARED = [
  ..."<>&\"'/\\ \t\r\n:=-0.é😀\0\x0b\x7f\u00a0\ufeff\uffff",
  "\r\n",
  "__proto__",
  "constructor",
  "1e400",
  "-0",
];

const XML = [
  ...[
    "<!--",
    "-->",
    "--",
    "<!-- c -->",
    "<![CDATA[",
    "]]>",
    "<![CDATA[<]]>",
    "<?",
    "?>",
    "<?p ' ?>",
    "<?xml?>",
    "<?a:b?>",
  ],
  ...["&amp;", "&nbsp;", "&#0;", "&#xD;", "&#xD800;", "&#x110000;", "&#X41;", "&#;", "&#65", "&#x1F600;"],
  ...[
    "<x>",
    "</x>",
    "<x/>",
    "</>",
    "<p:x/>",
    "<x y='>'/>",
    "<xml:x/>",
    "<xmlns:x/>",
    "<a\u1680b/>",
    "<é/>",
    "<x:/>",
    "/>",
  ],
  ...[' x="1"', " x='1' x='2'", " x", ' p:x="1"', ' xml:space="x"', ' __proto__="1"', '\nx\n=\n"\t"'],
  ...[
    ' xmlns=""',
    ' xmlns="urn:a"',
    ' xmlns:p=""',
    ' xmlns:a="urn:z"',
    ' xmlns:xml="urn:a"',
    ' xmlns:xmlns="urn:a"',
  ],
  ...[' xmlns:p="urn:z" xmlns:q="urn:z" p:x="" q:x=""', ' xmlns:__proto__="urn:z" y="__proto__:x"'],
  ...[
    'nil="true"',
    'nil="0"',
    'type="x"',
    'type="n:"',
    'type="a b"',
    'type="xml:x"',
    'schemaLocation="a b"',
  ].map((attribute) => ` xmlns:n="http://www.w3.org/2001/XMLSchema-instance" n:${attribute}`),
  ...[
    "<!DOCTYPE x>",
    '<!DOCTYPE x [<!ENTITY e "v">]>',
    "<!ELEMENT x ANY>",
    '<?xml version="1.0"?>',
    "%e;",
    "[",
    "]",
    "(",
    "|",
    "#",
  ],
];

const JSON_TOKENS = [
  ...[
    ..."{}[],",
    "{}",
    "[]",
    '""',
    "null",
    "true",
    "NaN",
    "-INF",
    "Infinity",
    "01",
    "1.",
    "+1",
    "1e3",
    "0.5",
    "9".repeat(30),
  ],
  ...["\\u0000", "\\ud800", "\\u12", "\\x41", "\\/", '\\"', "/* c */", "// c\n"],
  ...[
    '"x":1,',
    '"__proto__":{"x":1},',
    '"$type":"x",',
    '"$type":7,',
    '"__type":"x",',
    '"kind":null,',
    '"$id":"1",',
    '"Key":1,',
  ],
];

/** What a scalar may be mistaken for. */
export const NEAR_MISSES = [
  ...[
    "",
    " ",
    "0",
    "-0",
    "007",
    "+1",
    "1.0",
    "1e2",
    "1e400",
    "256",
    "9223372036854775808",
    "NaN",
    "INF",
    "true",
    "null",
  ],
  ...[
    "open",
    " Open ",
    "New",
    "Read New",
    "read, Read",
    "8",
    "-1",
    "a:b",
    "xml:b",
    "xsd:int",
    "{}a",
    "{urn:z}a",
    "AA==",
    "__proto__",
  ],
  ...[
    "2023-02-30",
    "24:00:00",
    "2024-01-01T24:00:00Z",
    "-0001-01-01T00:00:00",
    "999999-12-31T00:00:00+14:00",
    "/Date(0-9999)/",
  ],
  ...["P", "PT1.S", "P99999999999D", "1.00:00:00", "<a/>"],
  ...[
    "0001-01-01T00:00:00+14:00",
    "9999-12-31T23:59:59-14:00",
    "/Date(-62135596800000-0330)/",
    "/Date(253402300799999+0545)/",
  ],
  ...["True", "Infinity", "10:00", "2024-05-01 10:00:00+0200", "2024-05-01T00:00:00", "2024-05-01+02:00"],
];

/** One change to a text. Places are taken modulo its length. */
export interface Edit {
  kind:
    "insert" | "replace" | "delete" | "repeat" | "move" | "cut" | "revalue" | "drop" | "double" | "nullify";
  at: number;
  /** Move on to the next piece of markup, where an edit most often leaves the syntax whole. */
  snap: boolean;
  length: number;
  token: string;
}

export const places = fc.noBias(fc.nat(1 << 24));

export function edits(syntax: "xml" | "json"): fc.Arbitrary<Edit> {
  return fc.noBias(
    fc.record({
      kind: fc.constantFrom(
        "insert",
        "insert",
        "insert",
        "insert",
        "replace",
        "replace",
        "delete",
        "delete",
        "repeat",
        "move",
        "cut",
        "revalue",
        "revalue",
        "revalue",
        "revalue",
        "drop",
        "double",
        "nullify",
      ),
      at: places,
      snap: fc.boolean(),
      length: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 40 })),
      token: fc.constantFrom(...SHARED, ...(syntax === "xml" ? XML : JSON_TOKENS)),
    }),
  );
}

function find(text: string, from: number, markup: RegExp): number {
  return from + Math.max(0, text.slice(from).search(markup));
}

/** Scalars, and members that hold nothing but one. Editing a whole one keeps the syntax, and so reaches the binder. */
const SCALAR = {
  xml: /(?<=>)[^<]+(?=<\/)|(?<=\b(?<!xmlns[^=]{0,9})=")[^"]*/g,
  json: /(?<=[:[,]\s*)(?:"(?:[^"\\]|\\.)*"|[-\w.+]+)(?=\s*[,\]}])/g,
};
const MEMBER = {
  xml: /<[^<>]*\/>|<[^<>/!?]*>[^<]*<\/[^<>]*>| [\w:.-]+="[^"]*"/g,
  json: /"\w+":\s*(?:"[^"]*"|[-\w.+]+|\[\]|\{\}),/g,
};

/** Makes a scalar or an empty element null. */
function nullify(text: string, syntax: "xml" | "json", at: number): string {
  const leaves = syntax === "json" ? SCALAR.json : /<([^\s<>/!?]+)[^<>]*(?:\/>|>[^<]*<\/\1>)/g;
  const matches = [...text.matchAll(leaves)];
  if (matches.length === 0) return text;
  const { 0: part, 1: name, index } = matches[at % matches.length];
  const nil =
    syntax === "json"
      ? "null"
      : `<${name} xmlns:n="http://www.w3.org/2001/XMLSchema-instance" n:nil="true"/>`;
  return text.slice(0, index) + nil + text.slice(index + part.length);
}

function editWhole(text: string, { kind, at, snap }: Edit): string {
  const syntax = /^\s*[{[]/.test(text) ? "json" : "xml";
  if (kind === "nullify") return nullify(text, syntax, at);
  const matches = [...text.matchAll((kind === "revalue" ? SCALAR : MEMBER)[syntax])];
  if (matches.length === 0) return text;
  const { 0: part, index } = matches[at % matches.length];
  const value = NEAR_MISSES[(at >> 8) % NEAR_MISSES.length];
  const scalar =
    syntax === "xml"
      ? value.replace("<", "&lt;")
      : snap && /^(?:-?\d|null)/.test(value)
        ? value
        : JSON.stringify(value);
  return (
    text.slice(0, index) +
    (kind === "revalue" ? scalar : kind === "drop" ? "" : part + part) +
    text.slice(index + part.length)
  );
}

export function damage(text: string, edit: Edit): string {
  const { kind, at, snap, length, token } = edit;
  let start = at % (text.length + 1);
  let end = start + length;
  if (snap) {
    start = find(text, start, kind === "insert" && token[0] === " " ? /\/?>/ : /<|(?<=[>{[,:])/);
    end = find(text, start + length, /<|(?<=,)|[\]}]/);
  }
  const [before, part, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  switch (kind) {
    case "insert":
      return before + token + part + after;
    case "replace":
      return before + token + after;
    case "delete":
      return before + after;
    case "repeat":
      return before + part + part + after;
    case "move": {
      const stop = find(after, length, /<|(?<=,)/);
      return before + after.slice(0, stop) + part + after.slice(stop);
    }
    case "cut":
      return before;
    default:
      return editWhole(text, edit);
  }
}

export const ENCODINGS = ["utf-8", "utf-8 with a mark", "utf-16le", "utf-16be"] as const;

export function encode(text: string, encoding: (typeof ENCODINGS)[number]): Buffer {
  if (encoding.startsWith("utf-8")) return Buffer.from((encoding === "utf-8" ? "" : "\ufeff") + text);
  const bytes = Buffer.from(`\ufeff${text.replace(/(?<=encoding=["'])utf-8/, "utf-16")}`, "utf16le");
  return encoding === "utf-16le" ? bytes : bytes.swap16();
}
