import * as z from "zod";
import { tag } from "./tags.js";
import type { MemberSchemas } from "./tags.js";
import { isSchema, tagsOf } from "./zod-adapter.js";

export interface TypeOptions {
  /** The type that this one extends. A member with one of its keys replaces that member. */
  base?: z.core.$ZodType;
  /** The type restricts `base`, as in XSD. Its shape lists every member, and none is inherited. */
  restricts?: boolean;
  /** Only subtypes can be written. */
  abstract?: boolean;
  /** The type's name in `xsi:type` and in an XSD. Default: the first argument. */
  name?: string;
  /** The namespace of the type and of its elements. Default: the contract's. */
  namespace?: string;
  /** The type and its elements are in the namespace of the element that holds it, as for a class without `XmlType`. */
  inheritsNamespace?: boolean;
  /** XSD's `elementFormDefault="unqualified"`: the elements are in no namespace. */
  unqualified?: boolean;
  /** The type has no name of its own in an XSD. */
  anonymous?: boolean;
  /** XSD's `xs:all`, for exports and checks. Leeway itself reads elements in any order. */
  unordered?: boolean;
  /** Which elements may occur together, by their keys and in the notation of a DTD: `"(pitch | rest), duration?"`. */
  content?: string;
  /** The value of `$type` in the `json` format, such as `"Shop.Card, Shop"`. Default: the name. */
  jsonName?: string | number;
  /** Other values of `$type` that a reader accepts for this type. */
  jsonAliases?: readonly (string | number)[];
  dataContract?: {
    /** For a generic class: its name without arguments, or a template such as `"PageOf{0}{#}"`. */
    name?: string;
    namespace?: string;
    /** The type is a struct. That changes the names of collections in which it is nullable. */
    struct?: boolean;
    /** The type arguments of a generic class, from which its name and hash are computed. */
    typeArguments?: readonly z.core.$ZodType[];
  };
  description?: string;
}

/** What `defineType` returns: a zod object that also has a type name. */
export interface TypeSchema<
  Name extends string = string,
  Members extends z.core.$ZodShape = z.core.$ZodLooseShape,
> extends z.ZodObject<Members> {
  /** For the compiler only. */
  readonly "~typeName"?: Name;
}

/** Defines an object type that has a name, from a zod shape. For recursion, use a getter or `z.lazy`, as in zod. */
export function defineType<
  const Name extends string,
  Members extends z.core.$ZodLooseShape,
  Inherited extends z.core.$ZodLooseShape,
>(
  name: Name,
  shape: Members,
  options: TypeOptions & { base: z.ZodObject<Inherited, z.core.$ZodObjectConfig>; restricts?: false },
): TypeSchema<Name, z.core.util.Extend<Inherited, Members>>;
export function defineType<const Name extends string, Members extends z.core.$ZodLooseShape>(
  name: Name,
  shape: Members,
  options?: TypeOptions,
): TypeSchema<Name, Members>;
export function defineType(id: string, shape: MemberSchemas, options: TypeOptions = {}): z.ZodObject {
  const { base, restricts } = options;
  const inherited =
    isSchema(base) && !restricts ? (tagsOf(base).type?.wholeShape ?? (base as z.ZodObject).shape) : {};
  // Descriptors are copied, so that a getter does not run before the type that it names exists.
  const wholeShape: MemberSchemas = Object.defineProperties(
    {},
    { ...Object.getOwnPropertyDescriptors(inherited ?? {}), ...Object.getOwnPropertyDescriptors(shape) },
  );
  return tag(z.object(wholeShape), { type: { id, shape, options, wholeShape } });
}
