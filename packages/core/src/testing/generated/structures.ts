// The parts that hold others.
import type { TypeOptions } from "../../define/define-type.js";
import { anyValue, defineType, field, subtypes, xs } from "../../index.js";
import fc from "fast-check";
import * as z from "zod";
import { anyType } from "./members.js";
import type { Member } from "./members.js";
import { below, few, isXml, objectOf, orElse } from "./part.js";
import type { Part, Place } from "./part.js";
import { enumPart, flags, typedScalars } from "./simple-parts.js";

const KEYS = ["Id", "Preț", "constructor", "toString", "URLValue", "x-y", "Größe", "name"];

interface Members {
  shape: Record<string, z.ZodType>;
  values: [string, fc.Arbitrary<unknown>][];
}

function buildMembers(members: Member[], place: Place, suffix = ""): Members {
  const built = members.flatMap((member, i) => {
    // The value of an `xs.anyType` holds its element's name as it was written, so that name must need no escape.
    const key = ((member !== anyType && KEYS[i]) || `M${i}`) + suffix;
    const each = member.build(below(place, i), key);
    return each === undefined ? [] : [{ key, ...each }];
  });
  return {
    shape: Object.fromEntries(built.map(({ key, schema }) => [key, schema])),
    values: built.map(({ key, values }) => [key, values]),
  };
}

function sketchOf(members: Member[], namespace?: string): string {
  return `{ ${members.map(({ sketch }) => sketch).join("; ")} }${namespace === undefined ? "" : ` in "${namespace}"`}`;
}

export type Trait = "struct" | "generic" | "inheritsNamespace";

function optionsOf({ id, namespace }: Place, trait: Trait | undefined, members: Member[]): TypeOptions {
  // The value of an `xs.anyType` holds the namespace of its element, which must then be known here.
  if (trait === "inheritsNamespace" && !members.includes(anyType)) return { inheritsNamespace: true };
  if (trait === "struct") return { namespace, dataContract: { struct: true } };
  if (trait === "generic")
    return { namespace, dataContract: { name: `Page${id}`, typeArguments: [xs.int.nullable()] } };
  return { namespace };
}

export function object(members: Member[], namespace?: string, trait?: Trait): Part {
  return {
    sketch: `${trait ?? ""}${sketchOf(members, namespace)}`,
    build(outer) {
      const place = { ...outer, namespace: namespace ?? outer.namespace };
      const { shape, values } = buildMembers(members, place);
      return {
        schema: defineType(`Type${place.id}`, shape, optionsOf(place, trait, members)),
        values: objectOf(values),
      };
    },
  };
}

export function recursive(members: Member[]): Part {
  return {
    sketch: `recursive ${sketchOf(members)}`,
    build(place) {
      const { shape, values } = buildMembers(members, place);
      const schema: z.ZodType = defineType(
        `Node${place.id}`,
        { ...shape, Next: z.lazy(() => schema).optional(), Child: z.array(z.lazy(() => schema)) },
        { namespace: place.namespace },
      );
      const nodes = (depth: number): fc.Arbitrary<unknown> =>
        objectOf([
          ...values,
          ["Next", depth === 0 ? fc.constant(undefined) : orElse(nodes(depth - 1), undefined)],
          ["Child", depth === 0 ? fc.constant([]) : fc.array(nodes(depth - 1), { maxLength: 2 })],
        ]);
      return { schema, values: nodes(2) };
    },
  };
}

/**
 * A base, a subtype, and a subtype of that which is new in the newer version.
 * With `namesItems`, the part is an array of them, in which the first two have element names of their own.
 */
export function family(
  levels: Member[][],
  namespace?: string,
  discriminator?: string,
  namesItems?: boolean,
): Part {
  return {
    sketch: `subtypes(${levels.map((members) => sketchOf(members)).join(" < ")}, ${JSON.stringify({ namespace, discriminator, namesItems })})`,
    build(outer) {
      const types: z.ZodType[] = [];
      const inherited: Members["values"] = [];
      const values = levels.slice(0, outer.older ? -1 : undefined).map((members, level) => {
        const place = {
          ...below(outer, level),
          namespace: (level > 0 ? namespace : undefined) ?? outer.namespace,
        };
        const own = buildMembers(members, place, `${level}`);
        const id = `Kind${place.id}`;
        // Another discriminator value, which the older version reads too but does not write by itself.
        const names = level === 1 &&
          discriminator && { jsonName: outer.older ? "one" : 1, jsonAliases: [outer.older ? 1 : "one"] };
        types.push(defineType(id, own.shape, { namespace: place.namespace, base: types.at(-1), ...names }));
        inherited.push(...own.values);
        return objectOf([["$type", fc.constant(id)], ...inherited]);
      });
      const schema = subtypes(types[0], types.slice(1), { discriminator });
      if (!namesItems) return { schema, values: fc.oneof(...values) };
      const item = { [`Kind${outer.id}_0`]: "base", [`Kind${outer.id}_1`]: "derived" };
      return { schema: field(z.array(schema), { item }), values: few(fc.oneof(...values)) };
    },
  };
}

/** A discriminated union whose options share the first members. The last option is new in the newer version. */
export function tagged([shared, ...own]: Member[][]): Part {
  return {
    sketch: `z.discriminatedUnion(${[shared, ...own].map((members) => sketchOf(members)).join(" | ")})`,
    build(place) {
      const common = buildMembers(shared, below(place, 0), "0");
      const options = [[], ...own].slice(0, place.older ? -1 : undefined).map((members, i) => {
        const { shape, values } = buildMembers(members, below(place, i + 1), `${i + 1}`);
        const tag = `option ${place.id}_${i}`;
        return {
          schema: z.object({ kind: z.literal(tag), ...common.shape, ...shape }),
          values: objectOf([["kind", fc.constant(tag)], ...common.values, ...values]),
        };
      });
      const [first, ...others] = options.map(({ schema }) => schema);
      return {
        schema: field(z.discriminatedUnion("kind", [first, ...others]), { fallback: `option ${place.id}_0` }),
        values: fc.oneof(...options.map(({ values }) => values)),
      };
    },
  };
}

export const freeForm: Part = {
  sketch: "z.json()",
  build: () => ({
    schema: z.json(),
    values: fc.constantFrom<unknown>(null, "", "<\0>", 1.5, [], [[true], null], {
      $type: 1,
      $unknown: { v: 1 },
      Id: {},
    }),
  }),
};

/** The older version knows neither `added` nor the flags. */
export function anyOf(known: Part, added: Part): Part {
  return {
    sketch: `anyValue(${known.sketch}, added ${added.sketch})`,
    build(place) {
      const kinds = {
        Type0: known,
        Enum1: enumPart("Open"),
        ...(!place.older && { Type2: added, Flags3: flags }),
      };
      const built = Object.entries(kinds).map(([kind, part], i) => ({
        type: `${kind.slice(0, -1)}${below(place, i).id}`,
        ...part.build(below(place, i)),
      }));
      // In JSON, an enum looks like a string or a number.
      const named = built.filter(({ type }) => isXml(place.format) || type.startsWith("Type"));
      return {
        schema: anyValue({ known: built.map(({ schema }) => schema) }),
        values: fc.oneof(
          ...typedScalars(place),
          ...named.map(({ type, values }) => values.map((value) => ({ type, value }))),
        ),
      };
    },
  };
}

export function nullable(part: Part): Part {
  return {
    sketch: `${part.sketch}.nullable()`,
    build(place) {
      const { schema, values } = part.build(place);
      return { schema: schema.nullable(), values: orElse(values, null) };
    },
  };
}

export function wrapped(item: Part): Part {
  return {
    sketch: `wrapped(${item.sketch})`,
    build(place) {
      const { schema, values } = item.build(place);
      return { schema: field(z.array(schema), { item: "Entry" }), values: few(values) };
    },
  };
}

/** A class with `CollectionDataContract`, whose items have a namespace of their own in `xml` too. */
export function namedCollection(item: Part): Part {
  return {
    sketch: `named(${item.sketch})`,
    build(place) {
      const { schema, values } = item.build(place);
      const dataContract = { collection: `Bag${place.id}`, namespace: "urn:bags", item: "Thing" };
      const items = z.array(field(schema, { namespace: "urn:things" }));
      return { schema: field(items, { item: "Thing", dataContract }), values: few(values) };
    },
  };
}

export function nested(item: Part): Part {
  return {
    sketch: `wrapped(z.array(${item.sketch}))`,
    build(place) {
      const { schema, values } = item.build(place);
      return { schema: field(z.array(z.array(schema)), { item: "Row" }), values: few(few(values)) };
    },
  };
}

export function map(key: Part, value: Part): Part {
  return {
    sketch: `map(${key.sketch}, ${value.sketch})`,
    build(place) {
      const [keys, values] = [key, value].map((part, i) => part.build(below(place, i)));
      return {
        schema: z.partialRecord(keys.schema as z.ZodString, values.schema),
        values: few(fc.tuple(keys.values, values.values)).map(Object.fromEntries),
      };
    },
  };
}
