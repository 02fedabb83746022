import * as z from "zod";
import type { SchemaInput, WithInput } from "./input-type.js";
import { tag } from "./tags.js";
import { tagsOf } from "./zod-adapter.js";

export type TypeNameOf<T> = T extends { "~typeName"?: infer Name extends string } ? Name : string;

type Named<T> = T extends z.core.$ZodType ? { $type: TypeNameOf<T> } & z.output<T> : never;

type DerivedInput<T> = T extends z.core.$ZodType ? { $type: TypeNameOf<T> } & SchemaInput<T> : never;

export interface SubtypesOptions {
  /** The key that names the type in the `json` format. Default: `$type`. */
  discriminator?: string;
}

/** Accepts `base` or one of the `derived` types. The value's `$type` says which. An unknown subtype is read as `base`. */
export function subtypes<Base extends z.core.$ZodType, const Derived extends readonly z.core.$ZodType[]>(
  base: Base,
  derived: Derived,
  options: SubtypesOptions = {},
): WithInput<
  Named<Base | Derived[number]>,
  ({ $type?: TypeNameOf<Base> } & SchemaInput<Base>) | DerivedInput<Derived[number]>
> {
  const schema = z.lazy(() =>
    z.union(
      [base, ...derived].map((type) => z.object({ $type: z.literal(tagsOf(type).type?.id) }).and(type)),
    ),
  );
  return tag(schema, { subtypes: { base, derived, discriminator: options.discriminator } }) as never;
}
