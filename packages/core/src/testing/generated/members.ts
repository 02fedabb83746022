// The ways for a part to be a member of a type.
import type { FieldOptions } from "../../define/field.js";
import { field, xs } from "../../index.js";
import fc from "fast-check";
import * as z from "zod";
import { FOREIGN, elements, withoutTextRuns } from "./elements.js";
import { below, few, objectOf, orElse } from "./part.js";
import type { Built, Part, Place } from "./part.js";
import { texts } from "./scalar-values.js";

/** Gives nothing where the older version lacks the member. */
export interface Member {
  sketch: string;
  build(place: Place, key: string): Built | undefined;
}

/** A "nullish" member may be null in the newer version, and is only optional in the older. */
export type Presence = "required" | "optional" | "default" | "added" | "nullish";

/** The options that bind some formats only, for a member with this id. */
export const BINDINGS = {
  xmlName: (id) => ({ xmlName: `Xml${id}` }),
  "json.name": (id) => ({ json: { name: `JSON key${id}` } }),
  "dataContract.name": (id) => ({ dataContract: { name: `<Ț${id}>k__BackingField` } }),
  "dataContract.order": (id) => ({ dataContract: { order: 9 - Number(id.at(-1)) } }),
  xmlOrder: (id) => ({ xmlOrder: 9 - Number(id.at(-1)) }),
} satisfies Record<string, (id: string) => FieldOptions>;

export interface Placing {
  xml: "element" | "attribute" | "text";
  presence: Presence;
  renamed?: boolean;
  namespace?: string;
  binding?: keyof typeof BINDINGS;
}

export function member(part: Part, { xml, presence, renamed, namespace, binding }: Placing): Member {
  const notes = [
    xml,
    presence,
    binding,
    renamed && "renamed",
    namespace !== undefined && `in "${namespace}"`,
  ];
  return {
    sketch: `${part.sketch} [${notes.filter(Boolean).join(", ")}]`,
    build(place) {
      if (presence === "added" && place.older) return undefined;
      const { schema, values } = part.build(place);
      const options = {
        xml,
        namespace,
        ...(renamed && { name: `now.${place.id}`, aliases: [`Was${place.id}`] }),
        ...(binding && BINDINGS[binding](place.id)),
      };
      if (presence === "required") return { schema: field(schema, options), values };
      // The `xml` format refuses `xsi:nil` on a member that is not nullable.
      if (presence === "nullish" && !place.older && place.format !== "xml")
        return { schema: field(schema.nullish(), options), values: orElse(orElse(values, null), undefined) };
      if (presence !== "default")
        return { schema: field(schema.optional(), options), values: orElse(values, undefined) };
      const [standIn] = fc.sample(part.build({ ...place, older: true }).values, { seed: 1, numRuns: 1 });
      return {
        schema: field(schema.default(standIn), options),
        values: fc.oneof(values, fc.constant(standIn)),
      };
    },
  };
}

export function repeated(item: Part, wrapped: boolean, added: boolean): Member {
  return {
    sketch: `z.array(${item.sketch})${wrapped ? " [wrapped]" : ""}${added ? " [added]" : ""}`,
    build(place) {
      if (added && place.older) return undefined;
      const { schema, values } = item.build(place);
      return { schema: field(z.array(schema), wrapped ? { item: "Item" } : {}), values: few(values) };
    },
  };
}

/** A repeated choice, whose last option is new in the newer version. */
export function choice(options: Part[], mixed: boolean): Member {
  return {
    sketch: `z.array(xs.choice(${options.map(({ sketch }) => sketch).join(" | ")}${mixed ? " | text" : ""}))`,
    build(place) {
      const known = place.older && options.length > 1 ? options.slice(0, -1) : options;
      const built = known.map((option, i): [string, Built] => [
        `Option${place.id}_${i}`,
        option.build(below(place, i)),
      ]);
      if (mixed)
        built.push(["text", { schema: field(z.string(), { xml: "text" }), values: texts(place.format, 1) }]);
      const items = fc.oneof(...built.map(([key, { values }]) => objectOf([[key, values]])));
      return {
        schema: z.array(xs.choice(Object.fromEntries(built.map(([key, { schema }]) => [key, schema])))),
        values: few(items).map((all) => withoutTextRuns(all, (item) => "text" in item)),
      };
    },
  };
}

export const anyType: Member = {
  sketch: "xs.anyType",
  build: ({ namespace }, name) => ({ schema: xs.anyType, values: elements([{ name, namespace }]) }),
};

export const anyElements: Member = {
  sketch: "z.array(xs.any())",
  build: () => ({ schema: z.array(xs.any({ only: [FOREIGN] })), values: few(elements()) }),
};

export const anyAttributes: Member = {
  sketch: "xs.anyAttribute()",
  build({ format }) {
    const keys = fc.constantFrom(`{${FOREIGN}}mark`, "{urn:other}mark", "__proto__", "free");
    const entries = few(fc.tuple(keys, texts(format)), 1);
    return { schema: xs.anyAttribute(), values: orElse(entries.map(Object.fromEntries), undefined) };
  },
};
