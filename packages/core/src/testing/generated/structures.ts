// The parts that hold others.
import { anyValue, defineType, field, subtypes } from "../../index.js";
import fc from "fast-check";
import * as z from "zod";
import type { Member } from "./members.js";
import { below, few, isXml, objectOf, orElse } from "./part.js";
import type { Part, Place } from "./part.js";
import { enumPart, flags, typedScalars } from "./simple-parts.js";

const KEYS = ["Id", "name", "constructor", "toString", "Value", "x-y", "Größe", "Z"];

interface Members {
  shape: Record<string, z.ZodType>;
  values: [string, fc.Arbitrary<unknown>][];
}

function buildMembers(members: Member[], place: Place, suffix = ""): Members {
  const built = members.flatMap((member, i) => {
    const key = (KEYS[i] ?? `M${i}`) + suffix;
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

export function object(members: Member[], namespace?: string): Part {
  return {
    sketch: sketchOf(members, namespace),
    build(outer) {
      const place = { ...outer, namespace: namespace ?? outer.namespace };
      const { shape, values } = buildMembers(members, place);
      return {
        schema: defineType(`Type${place.id}`, shape, { namespace: place.namespace }),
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

/** A base, a subtype, and a subtype of that which is new in the newer version. */
export function family(levels: Member[][], namespace?: string, discriminator?: string): Part {
  return {
    sketch: `subtypes(${levels.map((members) => sketchOf(members)).join(" < ")}, ${JSON.stringify({ namespace, discriminator })})`,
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
        types.push(defineType(id, own.shape, { namespace: place.namespace, base: types.at(-1) }));
        inherited.push(...own.values);
        return objectOf([["$type", fc.constant(id)], ...inherited]);
      });
      return { schema: subtypes(types[0], types.slice(1), { discriminator }), values: fc.oneof(...values) };
    },
  };
}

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
