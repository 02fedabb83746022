import { quote } from "../../errors/wording.js";
import type { Member, Model, NamingPolicy, ObjectRef, ObjectType, TypeRef } from "../../model/model.js";
import { hasType, objectType, refsOf, tagKeyOf } from "../../model/queries.js";
import type { WireMember } from "../../model/wire-member.js";
import type { Definition } from "../../runtime/definition.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import type { WriteContext } from "../../runtime/write-context.js";
import type { ScalarName } from "../../scalars/types.js";
import type { CompositeScalar } from "../composite-scalar.js";
import type { FormatTraits, Naming } from "../format.js";
import { applyPolicy } from "./naming-policy.js";

/** What tells one JSON format from another. All of them share one reader, one writer and one splitter. */
export interface JsonDialect extends Naming {
  readonly name: string;
  readonly traits: FormatTraits;
  discriminator(ref: ObjectRef | undefined): string;
  /** The JSON text of a type's name. */
  printTypeName(type: ObjectType): string;
  printString(text: string): string;
  /** The JSON text of the scalars whose form differs between dialects. Each takes the value and its XSD text. */
  readonly printers: Partial<Record<ScalarName, ScalarPrinter>>;
  compositeOf(ref: TypeRef): CompositeScalar | undefined;
  /** A map is an array of `{ "Key": …, "Value": … }`. */
  readonly mapsAsPairs: boolean;
  /** Documents may hold `NaN` and `INF` without quotes, though JSON does not allow that. */
  readonly hasBareNonFinite: boolean;
  /** A contract's `exactJson` applies. */
  readonly followsJsonSchema?: boolean;
}

export function isExact(
  { model }: Pick<Definition, "model">,
  dialect: Pick<JsonDialect, "followsJsonSchema">,
): boolean {
  return model.exactJson === true && dialect.followsJsonSchema === true;
}

export type ScalarPrinter = (
  text: string,
  value: unknown,
  context: WriteContext,
  kept: UnknownData | undefined,
) => string;

/** The fast path for a type in JSON, if it has one. */
export function jsonFastPath(
  definition: Definition,
  dialect: JsonDialect,
  ref: TypeRef,
): ScalarFastPath | undefined {
  const isSpecial =
    (ref.kind === "scalar" && ref.type in dialect.printers) || dialect.compositeOf(ref) !== undefined;
  return isSpecial ? undefined : ScalarFastPath.of(definition, ref);
}

/** Places members under the keys that `nameOf` gives. Members whose keys would clash use their own keys instead. */
export function jsonMembers(type: ObjectType, nameOf: (member: Member) => string): WireMember[] {
  const names = type.members.map(nameOf);
  const clashes = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return type.members.map((member, index) => {
    const name = clashes(names[index]) ? member.key : names[index];
    return { ...member, name, namespace: "", kind: "key", index, repeated: false };
  });
}

/** Reports each member of a polymorphic type that has the key which names subtypes. */
export function validateDiscriminators(model: Model, dialect: JsonDialect): string[] {
  return [...refsOf(model)].flatMap(({ where, ref }) => {
    if (ref.kind !== "object" || !ref.subtypes?.length) return [];
    const key = dialect.discriminator(ref);
    return [ref.id, ...ref.subtypes]
      .filter(
        (id) =>
          hasType(model, id, "object") &&
          objectType(model, id).members.some((member) => (member.json?.name ?? jsonNameOf(member)) === key),
      )
      .map(
        (id) =>
          `${where}: ${id} has a member ${quote(key)}, but JSON uses that key to name the subtype; remove the member, and read the value's $type instead`,
      );
  });
}

export function jsonNameOf(member: Member): string {
  return member.jsonName ?? member.name;
}

/** The key that names an object's type. A naming policy changes only the tag of a discriminated union. */
export function discriminatorUnder(
  policy: NamingPolicy | undefined,
  model: Model,
  dialect: JsonDialect,
  ref: ObjectRef,
): string {
  const key = dialect.discriminator(ref);
  return policy !== undefined && key === tagKeyOf(model, ref) ? applyPolicy(policy, key) : key;
}
