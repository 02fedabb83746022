import type { EnumMember } from "@leeway/core";
import { quote, storeNumber, withoutUndefined } from "@leeway/core/internal";
import { Names } from "../../names.js";
import { memberName } from "./member-name.js";
import type { XsdOptions } from "./options.js";
import { fail } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

/** The widest enum of .NET has 64 bits, which take up to 20 digits. */
const INTEGER = /^[+-]?\d{1,20}$/;

export interface Spelling {
  wire: string;
  /** Where the schema gives one. */
  value?: bigint;
  description?: string;
}

export function spellingOf(facet: SchemaNode, wire: string): Spelling {
  const { enumerationValue: text, documentation: description } = facet;
  if (text !== undefined && !INTEGER.test(text))
    fail(facet, `EnumerationValue must be an integer, got ${quote(text)}`);
  return { wire, description, value: text === undefined ? undefined : BigInt(text) };
}

function numberIn(wire: string): bigint | undefined {
  return INTEGER.test(wire) ? BigInt(wire) : undefined;
}

/** WCF leaves out the annotation of a member whose number is its position, or for flags two to that power. */
export function enumMembers(
  given: Spelling[],
  { numbers, names: style }: XsdOptions,
  flags: boolean,
): EnumMember[] {
  const byWire = new Map<string, Spelling>();
  for (const spelling of given) if (!byWire.has(spelling.wire)) byWire.set(spelling.wire, spelling);
  const spellings = [...byWire.values()];
  const spelled = spellings.map(({ wire }) => (numbers === "spelling" ? numberIn(wire) : undefined));
  const bySpelling = spelled.some((number) => number !== undefined);
  let highest = spelled.reduce<bigint>((most, number = most) => (number > most ? number : most), -1n);

  const names = new Names();
  return spellings.map(({ wire, value, description }, i) =>
    withoutUndefined({
      name: names.take(style === "plain" ? wire : memberName(wire)),
      wire,
      ...storeNumber(value ?? (bySpelling ? (spelled[i] ?? ++highest) : flags ? 2n ** BigInt(i) : BigInt(i))),
      description,
    }),
  );
}
