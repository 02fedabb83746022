import { splitOnSpace, trim } from "../scalars/white-space.js";
import { foldCase, numberOf, storeNumber } from "./enum-table.js";
import type { EnumTable } from "./enum-table.js";
import type { EnumMember } from "./model.js";
import { withoutUndefined } from "./records.js";

function bitsOf(member: EnumMember): bigint {
  return numberOf(member) ?? 0n;
}

/** Numbers flags that are known only by their spellings. By .NET's convention, `None` is the empty set. */
export function withBits(members: EnumMember[]): EnumMember[] {
  let count = 0n;
  return members.map((member) => {
    const bits = foldCase(member.wire!) === "none" ? 0n : 1n << count++;
    return withoutUndefined({ ...member, ...storeNumber(bits) });
  });
}

/**
 * Splits text into the spellings of flags. JSON separates them with commas, so there a spelling may hold spaces.
 * XML separates them with spaces, so there only a declared spelling can span several words.
 */
export function splitFlags(text: string, table: EnumTable, byCommas: boolean): string[] {
  const tokens: string[] = [];
  for (const part of text.includes(",") ? text.split(",") : [text]) {
    const words = splitOnSpace(part);
    const found = words.length > 1 && table.hasSpaces ? joinSpellings(words, table) : words;
    // Known flags are also taken with only spaces between them.
    const isOneFlag = byCommas && found.length > 1 && found.some((word) => table.match(word) === undefined);
    if (isOneFlag) tokens.push(trim(part));
    else for (const token of found) tokens.push(token);
  }
  return tokens;
}

const MOST_WORDS = 16;

/** Joins each longest run of words that is a spelling. */
function joinSpellings(words: string[], table: EnumTable): string[] {
  const tokens: string[] = [];
  for (let start = 0; start < words.length;) {
    let end = Math.min(words.length, start + MOST_WORDS);
    while (end > start + 1 && table.match(words.slice(start, end).join(" ")) === undefined) end--;
    tokens.push(words.slice(start, end).join(" "));
    start = end;
  }
  return tokens;
}

/**
 * The arithmetic of one flags enum. A value lists single flags only: `None` reads as `[]`, and a combination as its
 * parts.
 */
export class FlagBits {
  /** The members that have a bit which no smaller member has. One such as `All = ~0` also includes other singles. */
  readonly singles: EnumMember[];
  readonly zero: EnumMember | undefined;
  private readonly hasInclusions: boolean;
  private readonly parts = new Map<EnumMember, string[]>();

  constructor(table: EnumTable) {
    const primaries = [...table.byValue.values()].filter((member) => bitsOf(member) !== 0n);
    this.zero = table.byValue.get(0n);
    this.singles = primaries.filter((member) => {
      const bits = bitsOf(member);
      const inside = primaries.map(bitsOf).filter((other) => other !== bits && (other & bits) === other);
      return inside.reduce((all, other) => all | other, 0n) !== bits;
    });
    for (const member of table.type.members) {
      const same = table.byValue.get(bitsOf(member))!;
      const { names } = this.split(bitsOf(member));
      this.parts.set(
        member,
        names.map((name) => (name === same.name ? member.name : name)),
      );
    }
    this.hasInclusions = this.singles.some((member) => this.partsOf(member).length > 1);
  }

  partsOf(member: EnumMember): string[] {
    return this.parts.get(member)!;
  }

  /** Leaves out the members that a listed single includes, so that `["Read", "All"]` is written as `All`. */
  withoutIncluded(members: EnumMember[]): EnumMember[] {
    if (!this.hasInclusions) return members;
    const includes = (outer: EnumMember, { name }: EnumMember): boolean =>
      outer.name !== name && this.partsOf(outer).includes(outer.name) && this.partsOf(outer).includes(name);
    return members.filter((member) => !members.some((other) => includes(other, member)));
  }

  split(bits: bigint): { names: string[]; rest: bigint } {
    const found = this.singles.filter((member) => (bits & bitsOf(member)) === bitsOf(member));
    return { names: found.map(({ name }) => name), rest: bits & ~this.join(found) };
  }

  join(members: EnumMember[]): bigint {
    return members.reduce((bits, member) => bits | bitsOf(member), 0n);
  }
}
