import type { EnumMember } from "@leeway/core";
import { quote, withoutUndefined } from "@leeway/core/internal";
import { Names } from "../../names.js";
import { memberName } from "./member-name.js";
import type { XsdOptions } from "./options.js";
import { fail } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

export interface Spelling {
  wire: string;
  /** Where the schema gives one. */
  value?: number;
  description?: string;
}

export function spellingOf(facet: SchemaNode, wire: string): Spelling {
  const { enumerationValue: text, documentation: description } = facet;
  if (text !== undefined && !/^[+-]?\d{1,20}$/.test(text))
    fail(facet, `EnumerationValue must be an integer, got ${quote(text)}`);
  return { wire, description, value: text === undefined ? undefined : Number(text) };
}

function numberIn(wire: string): number | undefined {
  return /^[+-]?\d{1,15}$/.test(wire) ? Number(wire) + 0 : undefined;
}

/** WCF leaves out the annotation of a member whose number is its position, or for flags two to that power. */
export function enumMembers(given: Spelling[], numbers: XsdOptions["numbers"], flags: boolean): EnumMember[] {
  const byWire = new Map<string, Spelling>();
  for (const spelling of given) if (!byWire.has(spelling.wire)) byWire.set(spelling.wire, spelling);
  const spellings = [...byWire.values()];
  const spelled = spellings.map(({ wire }) => (numbers === "spelling" ? numberIn(wire) : undefined));
  const bySpelling = spelled.some((number) => number !== undefined);
  let highest = spelled.reduce<number>((most, number) => Math.max(most, number ?? most), -1);

  const names = new Names();
  return spellings.map(({ wire, value, description }, i) =>
    withoutUndefined({
      name: names.take(memberName(wire)),
      wire,
      value: value ?? (bySpelling ? (spelled[i] ?? ++highest) : flags ? 2 ** i : i),
      description,
    }),
  );
}
