import type * as z from "zod";

// Each type alias here ends in a conditional, so that declaration files spell it out and need not import its name.

/** What `subtypes` returns: a schema that also knows what `write` takes for it. */
export interface WithInput<Output, Input> extends z.ZodType<Output, Output> {
  /** For the compiler only. */
  readonly "~input"?: [Input];
}

type Wrapping<Type, Inner> = { _zod: { def: { type: Type; innerType: Inner } } };

/** Whether a writer fills in a member of this schema that a value lacks. */
type IsFilledIn<Schema> =
  Schema extends Wrapping<"default" | "prefault" | "optional", unknown>
    ? true
    : Schema extends Wrapping<"nullable" | "readonly", infer Inner>
      ? IsFilledIn<Inner>
      : Schema extends { _zod: { def: { type: "array" } } } | { _zod: { optout: "optional" } }
        ? true
        : false;

type ObjectInput<Shape> = {
  -readonly [Key in keyof Shape as IsFilledIn<Shape[Key]> extends true ? never : Key]: SchemaInput<
    Shape[Key]
  >;
} & {
  -readonly [Key in keyof Shape as IsFilledIn<Shape[Key]> extends true ? Key : never]?:
    SchemaInput<Shape[Key]> | undefined;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** What `write` takes for a schema: its output type, in which defaults and lists may be left out. */
export type SchemaInput<Schema> = Schema extends { _zod: { def: infer Definition } }
  ? "~input" extends keyof Schema
    ? NonNullable<Schema["~input"]> extends [infer Input]
      ? Input
      : never
    : Definition extends { type: "object"; shape: infer Shape }
      ? string extends keyof Shape
        ? z.output<Schema>
        : ObjectInput<Shape>
      : Definition extends { type: "array"; element: infer Item }
        ? readonly SchemaInput<Item>[]
        : Definition extends { type: "nullable"; innerType: infer Inner }
          ? SchemaInput<Inner> | null
          : Definition extends {
                type: "optional" | "default" | "prefault" | "readonly";
                innerType: infer Inner;
              }
            ? SchemaInput<Inner>
            : Definition extends { type: "union"; options: readonly (infer Option)[] }
              ? SchemaInput<Option>
              : Definition extends { type: "record"; keyType: infer Key; valueType: infer Value }
                ? { [Name in z.output<Key> & PropertyKey]?: SchemaInput<Value> }
                : z.output<Schema>
  : never;
