// The parts whose values are one piece of text.
import { defineEnum, defineFlags, field, xs } from "../../index.js";
import type { ScalarName } from "../../scalars/types.js";
import fc from "fast-check";
import * as z from "zod";
import { FORMATS, few, isXml } from "./part.js";
import type { Built, Part, Place } from "./part.js";
import { scalarValues } from "./scalar-values.js";

const VALUES = new Map(FORMATS.map((format) => [format, scalarValues(format)]));

export const SCALAR_NAMES = Object.keys(VALUES.get("xml")!) as ScalarName[];

export function scalar(name: ScalarName): Part {
  return {
    sketch: `xs.${name}`,
    build: ({ format }) => ({ schema: xs[name], values: VALUES.get(format)![name] }),
  };
}

function fixed(sketch: string, schema: z.ZodType, values: fc.Arbitrary<unknown>): Part {
  return { sketch, build: () => ({ schema, values }) };
}

export function enumPart(fallback: "Open" | "Unknown" | null): Part {
  return {
    sketch: `enum(fallback ${fallback})`,
    build({ id, older }) {
      const known = {
        Unknown: { wire: null },
        Open: { value: 1 },
        Coded: { wire: "035" },
        Odd: { wire: "<&$" },
        NoLimit: { value: 2n ** 63n - 1n },
      };
      const added = { Held: { value: 10 }, Euro: { wire: '€"' }, Least: { value: -(2n ** 63n) } };
      const members = older ? known : { ...known, ...added };
      return {
        schema: defineEnum(`Enum${id}`, members, { fallback }).schema,
        values: fc.constantFrom(...Object.keys(members).slice(1)),
      };
    },
  };
}

export const flags: Part = {
  sketch: "flags",
  build({ id, older }) {
    const known = { Read: { value: 1 }, Write: { value: 4, wire: "W&" } };
    const wide = { Far: { value: 2n ** 61n } };
    const members = older
      ? { ...known, ...wide }
      : { Read: known.Read, Purge: { value: 2 }, Write: known.Write, ...wide, Farther: { value: 2n ** 62n } };
    // A number has no order, so the flags come in that of their bits.
    return { schema: defineFlags(`Flags${id}`, members).schema, values: fc.subarray(Object.keys(members)) };
  },
};

const point = z.codec(z.string(), z.object({ x: z.number(), y: z.number() }), {
  decode: (text) => ({ x: Number(text.split(";")[0]), y: Number(text.split(";")[1]) }),
  encode: ({ x, y }) => `${x};${y}`,
});

/** A model holds no code, so a contract with this part cannot be run from its snapshot. */
export const codec = fixed(
  "codec",
  point,
  fc.tuple(fc.integer(), fc.integer()).map(([x, y]) => ({ x, y })),
);

const dates = fc.date({
  min: new Date("0001-01-01T00:00:00Z"),
  max: new Date("9999-12-31T23:59:59Z"),
  noInvalidDate: true,
});

const fromZod = fc.constantFrom<Part>(
  { sketch: "z.string()", build: (place) => ({ ...scalar("string").build(place), schema: z.string() }) },
  fixed("z.number()", z.number(), fc.double({ noNaN: true, noDefaultInfinity: true })),
  fixed("z.int()", z.int(), fc.maxSafeInteger()),
  fixed("z.bigint()", z.bigint(), fc.bigInt()),
  fixed("z.boolean()", z.boolean(), fc.boolean()),
  fixed("z.date()", z.date(), dates),
  fixed("z.enum()", z.enum(["a", "b c"]), fc.constantFrom("a", "b c")),
  fixed(
    "z.string().regex()",
    z
      .string()
      .regex(/^[A-Z]+$/)
      .max(3),
    fc.constantFrom("A", "EUR"),
  ),
  fixed("xs.int of three digits", xs.restrict(xs.int, { pattern: "\\d{3}" }), fc.nat(999)),
);

/** Scalars that have another XSD type in the `xml` format alone. */
function withDataType(name: ScalarName, dataType: ScalarName, inXml?: string[]): Part {
  return {
    sketch: `xs.${name} as ${dataType}`,
    build(place) {
      const { schema, values } = scalar(name).build(place);
      return {
        schema: field(schema, { dataType }),
        values: inXml && place.format === "xml" ? fc.constantFrom(...inXml) : values,
      };
    },
  };
}

// As a date, `xml` has only the day of a dateTime, and as a time only its clock.
const dataTypes = fc.constantFrom(
  withDataType("base64Binary", "hexBinary"),
  withDataType("dateTime", "date", ["0001-01-01T00:00:00", "2024-02-29T00:00:00"]),
  withDataType("dateTime", "time", ["0001-01-01T00:00:00Z", "0001-01-01T23:59:59.5-03:30"]),
  withDataType("string", "positiveInteger", ["1", "007"]),
);

export const enums = fc.constantFrom("Open" as const, "Unknown" as const, null).map(enumPart);

function list(item: Part): Part {
  return {
    sketch: `xs.list(${item.sketch})`,
    build(place) {
      const { schema, values } = item.build(place);
      return { schema: xs.list(schema), values: few(values) };
    },
  };
}

/** No text fits two of the members: the first that accepts it would give the value. */
function union(...members: Part[]): Part {
  return {
    sketch: `xs.union([${members.map(({ sketch }) => sketch).join(", ")}])`,
    build(place: Place): Built {
      const built = members.map((member) => member.build(place));
      return {
        schema: xs.union(built.map(({ schema }) => schema)),
        values: fc.oneof(...built.map(({ values }) => values)),
      };
    },
  };
}

const unions = fc.constantFrom(
  union(scalar("int"), scalar("date")),
  union(scalar("boolean"), scalar("guid")),
  union(scalar("long"), scalar("time")),
  union(scalar("double"), scalar("duration")),
  union(scalar("decimal"), scalar("gMonthDay")),
  union(scalar("date"), enumPart("Unknown")),
  union(enumPart("Open"), scalar("guid")),
  union(scalar("date"), list(scalar("int"))),
);

const WORDS: ScalarName[] = [
  "int",
  "long",
  "double",
  "decimal",
  "boolean",
  "NMTOKEN",
  "QName",
  "dateTime",
  "char",
];
const lists = fc.oneof(fc.constantFrom(...WORDS).map(scalar), enums).map(list);

export function simpleParts(codecs: boolean): fc.Arbitrary<Part> {
  return fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...SCALAR_NAMES).map(scalar) },
    { weight: 2, arbitrary: fromZod },
    { weight: 3, arbitrary: enums },
    { weight: 1, arbitrary: fc.constant(flags) },
    { weight: 1, arbitrary: lists },
    { weight: 1, arbitrary: unions },
    { weight: 1, arbitrary: dataTypes },
    { weight: codecs ? 1 : 0, arbitrary: fc.constant(codec) },
  );
}

/** The scalars that an `anyValue` can hold. JSON names no type, so there a value's looks must tell it. */
export function typedScalars({ format }: Place): fc.Arbitrary<unknown>[] {
  const names: ScalarName[] = isXml(format) ? SCALAR_NAMES : ["string", "boolean", "int"];
  const all = VALUES.get(format)!;
  const typed = (type: ScalarName, values = all[type]): fc.Arbitrary<unknown> =>
    values.map((value) => ({ type, value }));
  return [
    fc.oneof(...names.map((name) => typed(name))),
    typed("long", fc.bigInt({ min: 2n ** 31n, max: 2n ** 63n - 1n })),
    typed("double", fc.double({ noNaN: true, noDefaultInfinity: true })),
  ];
}
