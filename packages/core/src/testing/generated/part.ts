import type { Format } from "../../index.js";
import fc from "fast-check";
import type * as z from "zod";

export const FORMATS: Format[] = ["xml", "json", "datacontract-xml", "datacontract-json"];

export function isXml(format: Format): boolean {
  return format.endsWith("xml");
}

/** Where in a contract a part is being built. */
export interface Place {
  /** Unique in the contract, and the same in both of its versions. */
  id: string;
  /** That of the type around it. */
  namespace: string;
  /** Leave out what the newer version added. */
  older: boolean;
  /** The format that the values must fit. */
  format: Format;
}

export interface Built {
  schema: z.ZodType;
  values: fc.Arbitrary<unknown>;
}

/** A piece of a generated contract. */
export interface Part {
  /** A sketch of its definition, for the report of a failure. */
  sketch: string;
  build(place: Place): Built;
}

export function below(place: Place, step: string | number): Place {
  return { ...place, id: `${place.id}_${step}` };
}

/** A plain object with the same keys in the same order, less those that are `undefined`. */
export function objectOf(members: [string, fc.Arbitrary<unknown>][]): fc.Arbitrary<Record<string, unknown>> {
  return fc
    .tuple(...members.map(([, values]) => values))
    .map((values) =>
      Object.fromEntries(members.flatMap(([key], i) => (values[i] === undefined ? [] : [[key, values[i]]]))),
    );
}

export function few<T>(values: fc.Arbitrary<T>, minLength = 0): fc.Arbitrary<T[]> {
  return fc.array(values, { minLength, maxLength: 3 });
}

export function orElse<T>(
  values: fc.Arbitrary<T>,
  nil: null | undefined,
): fc.Arbitrary<T | null | undefined> {
  return fc.option(values, { nil, freq: 3 });
}
