import * as z from "zod";
import { definitionError } from "../errors/issues.js";
import type { Wildcard } from "../model/model.js";
import { withoutUndefined } from "../model/records.js";
import { isElement } from "../runtime/xml-element.js";
import type { XmlElement } from "../runtime/xml-element.js";
import { isBytes } from "../scalars/base64.js";
import { compileFacets } from "../scalars/facets.js";
import { PatternBudget } from "../scalars/pattern-matcher.js";
import { SCALARS } from "../scalars/table.js";
import type { Facets, ScalarName, SmallIntegerName, TextName, WideIntegerName } from "../scalars/types.js";
import { validateFacets } from "../scalars/validate-facets.js";
import { tag } from "./tags.js";
import { tagsOf } from "./zod-adapter.js";

/** XSD's facets. Bounds are text, so that they keep every digit. */
export interface Restriction {
  length?: number;
  minLength?: number;
  maxLength?: number;
  minInclusive?: string;
  maxInclusive?: string;
  minExclusive?: string;
  maxExclusive?: string;
  totalDigits?: number;
  fractionDigits?: number;
  whiteSpace?: "replace" | "collapse";
  /** An XSD pattern, or several that must all match. */
  pattern?: string | readonly string[];
}

type OneOf<Options extends z.core.$ZodLooseShape> = {
  [Key in keyof Options]: { [Chosen in Key]: z.output<Options[Key]> };
}[keyof Options];

type Both<T> = z.ZodType<T, T>;

type Scalars = { readonly [Name in TextName]: z.ZodString } & {
  readonly [Name in SmallIntegerName | "float" | "double"]: z.ZodNumber;
} & { readonly [Name in WideIntegerName]: z.ZodBigInt } & {
  readonly boolean: z.ZodBoolean;
  readonly base64Binary: Both<Uint8Array>;
};

interface Structures {
  /** Adds XSD facets, such as `maxLength`, to a scalar, a list or a union. */
  restrict<T extends z.core.$ZodType>(schema: T, restriction: Restriction): T;
  /** An `xs:list`. Its items are separated by spaces in the `xml` format, and form an array in the others. */
  list<T extends z.core.$ZodType>(item: T): z.ZodArray<T>;
  /** An `xs:union`. Text is read as the first of these types that accepts it. */
  union<const T extends readonly z.core.$ZodType[]>(members: T): z.ZodUnion<T>;
  /**
   * One of several elements, as an object with one key. In an array it is a repeated choice that keeps
   * its order; with an option in `xml: "text"`, it is mixed content.
   */
  choice<Options extends z.core.$ZodLooseShape>(options: Options, name?: string): Both<OneOf<Options>>;
  /** An `xs:any`, which accepts an element that no other member declares. */
  any(namespaces?: Wildcard): Both<XmlElement>;
  /** An `xs:anyAttribute`, which holds the attributes that no other member declares. Its keys are `{namespace}name`. */
  anyAttribute(namespaces?: Wildcard): z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>>;
  /** An element with any content, as a raw `XmlElement`. */
  readonly anyType: Both<XmlElement>;
}

/** A check for zod's own `parse`. Readers and writers make the same check themselves, and skip this one. */
function nativeCheck(problem: (value: unknown) => string | undefined): z.core.$ZodCheck<unknown> {
  const check = z.check((payload) => {
    const expected = problem(payload.value);
    if (expected !== undefined)
      payload.issues.push({ code: "custom", input: payload.value, message: `Expected ${expected}` });
  });
  return tag(check, { native: true });
}

function scalar(name: ScalarName): z.ZodType {
  const { family, expectedValue, print, wide } = SCALARS[name];
  const numeric = family === "integer" || family === "float";
  const base: z.ZodType =
    family === "bytes"
      ? z.custom(isBytes)
      : family === "boolean"
        ? z.boolean()
        : wide
          ? z.bigint()
          : numeric
            ? z.number()
            : z.string();
  return tag(base.check(nativeCheck((value) => (print(value) === undefined ? expectedValue : undefined))), {
    scalar: name,
  });
}

function restrict(schema: z.ZodType, { length, pattern, ...rest }: Restriction): z.ZodType {
  const { scalar: name, list, union, facets: inherited } = tagsOf(schema);
  if (!(name ?? list ?? union))
    throw definitionError(["xs.restrict takes a scalar such as xs.string, an xs.list() or an xs.union()"]);
  const patterns = [...(inherited?.patterns ?? []), ...[pattern ?? []].flat()];
  const facets: Facets = {
    ...inherited,
    ...withoutUndefined({
      minLength: length,
      maxLength: length,
      patterns: patterns.length > 0 ? patterns : undefined,
    }),
    ...withoutUndefined(rest),
  };
  // Mistakes in the facets are reported with all others, by defineContract.
  const problem = (value: unknown): string | undefined => {
    const text = name && SCALARS[name].print(value);
    if (text === undefined) return undefined;
    const [mistake] = validateFacets(facets, name);
    return mistake ?? compileFacets(facets, name)!(value, text, new PatternBudget());
  };
  return tag(schema.check(nativeCheck(problem)), { facets });
}

const structures = {
  restrict,
  list: (item: z.ZodType) => tag(z.array(item), { list: item }),
  union: (members: z.ZodType[]) => tag(z.union(members), { union: members }),
  choice(shape: z.ZodRawShape, id?: string) {
    const schema = z.lazy(() =>
      z.union(Object.keys(shape).map((key) => z.strictObject({ [key]: shape[key] }))),
    );
    return tag(schema, { type: { id, shape, options: { anonymous: true }, choice: true } });
  },
  any: (namespaces?: Wildcard) =>
    tag(z.custom(isElement), { xml: true, wildcard: { placement: "any", namespaces } }),
  anyAttribute: (namespaces?: Wildcard) =>
    tag(z.record(z.string(), z.string()), { wildcard: { placement: "anyAttribute", namespaces } }).optional(),
  anyType: tag(z.custom(isElement), { xml: true }),
};

/** Schemas for the scalar types of XSD and .NET, which lose no digits, and for the XSD structures that zod lacks. */
export const xs = Object.freeze({
  ...Object.fromEntries(Object.keys(SCALARS).map((name) => [name, scalar(name as ScalarName)])),
  ...structures,
}) as unknown as Scalars & Structures;
