import * as z from "zod";
import { isRecord } from "../model/records.js";
import type { SmallIntegerName, TextName, WideIntegerName } from "../scalars/types.js";
import type { TypeNameOf } from "./subtypes.js";
import { tag } from "./tags.js";

/** An enum, flags or a type from `defineType`. */
type Known = z.core.$ZodType | { readonly name: string; readonly schema: z.core.$ZodType };

type Typed<T> = T extends z.core.$ZodType
  ? { type: TypeNameOf<T>; value: z.output<T> }
  : T extends { name: infer Name; schema: z.core.$ZodType }
    ? { type: Name; value: z.output<T["schema"]> }
    : never;

/** The value of an `anyValue` member. Its `type` is `"unknown"` if the contract does not have the type that was sent. */
export type AnyValue<Types = never> =
  | { type: TextName; value: string }
  | { type: SmallIntegerName | "float" | "double"; value: number }
  | { type: WideIntegerName; value: bigint }
  | { type: "boolean"; value: boolean }
  | { type: "base64Binary"; value: Uint8Array }
  | { type: "unknown"; value: null }
  | Typed<Types>;

export interface AnyValueOptions<Types> {
  known?: Types;
  /**
   * The key of a sibling member that holds the name of an enum. That enum's values are then read from
   * numbers, and written as `xsd:int`, as .NET Framework does.
   */
  typeFrom?: string;
}

/** Defines a member that can hold any scalar or one of the `known` types, like a .NET member of type `object`. */
export function anyValue<const Types extends readonly Known[] = []>(
  options: AnyValueOptions<Types> = {},
): z.ZodType<AnyValue<Types[number]>, AnyValue<Types[number]>> {
  const known = (options.known ?? []).map((type: Known) => ("schema" in type ? type.schema : type));
  const schema = z.custom((value) => isRecord(value) && typeof value.type === "string" && "value" in value);
  return tag(schema, { anyValue: { known, typeFrom: options.typeFrom } }) as never;
}
