// An object whose type is named by one of its members may become a discriminated union, as when a schema gains its
// first subtype. In JSON, the member and the union's tag are then the same key.
import type { Member, ObjectRef } from "@leeway/core";
import { isRequired, objectType, policyOf, refusesUnknownTags, tagKeyOf } from "@leeway/core/internal";
import type { FlatField } from "../content/particles.js";
import type { Version } from "../version.js";
import type { Exchange } from "./exchange.js";
import { wireFields } from "./members.js";

/** Every value of the member that the version can write, `"any"` for free text, or `undefined` for another type. */
function spellingsOf(version: Version, { type }: Member, { format }: Exchange): string[] | "any" | undefined {
  if (type.kind === "scalar") return type.type === "string" && type.facets === undefined ? "any" : undefined;
  if (type.kind !== "enum") return undefined;
  const enumeration = version.enumIn(format, type.id);
  if (enumeration.flags || version.writesNumbers(format, enumeration, false)) return undefined;
  return enumeration.members.flatMap(({ wire }) => wire ?? []);
}

function readsAnyText({ model }: Version, { type }: Member): boolean {
  return type.kind !== "enum" || "fallback" in policyOf(model, type);
}

interface TagMember {
  /** The member of the object that is not a union. */
  field: FlatField;
  /** The pairs of the writer's and the reader's types that can meet in a document. */
  types: [writer: string, reader: string][];
}

/**
 * Finds the member that stands for the tag, if just one of the two is a discriminated union. Returns `undefined`
 * unless the writer always sends that key and the reader takes whatever text it holds.
 */
export function tagMemberOf(writer: ObjectRef, reader: ObjectRef, exchange: Exchange): TagMember | undefined {
  const sides = [
    { version: exchange.writer, ref: writer },
    { version: exchange.reader, ref: reader },
  ];
  const union = sides.find(({ version, ref }) => tagKeyOf(version.model, ref) !== undefined);
  const plain = sides.find(({ ref }) => ref.subtypes === undefined);
  if (union === undefined || plain === undefined) return undefined;
  const key = union.version.discriminatorIn(exchange.format, union.ref);
  const found = wireFields(plain.version, plain.version.sampler.flatType(plain.ref.id), exchange).find(
    ({ wire }) => wire.name === key && wire.within === undefined,
  );
  if (found === undefined) return undefined;

  const { field, member } = found;
  const spellings = spellingsOf(plain.version, member, exchange);
  const options = union.version.sampler.concrete(union.ref);
  const tagOf = (id: string): unknown => objectType(union.version.model, id).tag?.value;
  if (spellings === undefined || member.fixed !== undefined) return undefined;
  if (options.some((id) => typeof tagOf(id) !== "string")) return undefined;
  const writerIsUnion = union === sides[0];
  if (writerIsUnion)
    return readsAnyText(plain.version, member)
      ? { field, types: options.map((id) => [id, reader.id]) }
      : undefined;

  if (!isRequired(member) || member.type.nullable || refusesUnknownTags(union.version.model, reader))
    return undefined;
  const named = options.filter((id) => spellings === "any" || spellings.includes(tagOf(id) as string));
  return { field, types: [...new Set([...named, reader.id])].map((id) => [writer.id, id]) };
}
