import { isSpace } from "../scalars/white-space.js";
import type { EnumTable } from "./enum-table.js";
import type { EnumMember } from "./model.js";

const COMMA = 44;

export function bitsOf(member: EnumMember): bigint {
  return BigInt(member.value ?? 0);
}

/** XML separates flags with spaces and JSON with commas. No spelling of a flag holds either. */
export function splitFlags(text: string): string[] {
  const tokens: string[] = [];
  for (let start = 0, i = 0; i <= text.length; i++) {
    if (i < text.length && text.charCodeAt(i) !== COMMA && !isSpace(text.charCodeAt(i))) continue;
    if (i > start) tokens.push(text.slice(start, i));
    start = i + 1;
  }
  return tokens;
}

/** The arithmetic of one flags enum. A value lists single flags only: `None` reads as `[]`, and `All` as its parts. */
export class FlagBits {
  /** The members that are not made of others. */
  readonly singles: EnumMember[];
  readonly zero: EnumMember | undefined;
  private readonly parts = new Map<EnumMember, string[]>();

  constructor(table: EnumTable) {
    const primaries = [...table.byValue.values()].filter((member) => member.value !== 0);
    this.zero = table.byValue.get(0n);
    this.singles = primaries.filter((member) => {
      const bits = bitsOf(member);
      const inside = primaries.map(bitsOf).filter((other) => other !== bits && (other & bits) === other);
      return inside.reduce((all, other) => all | other, 0n) !== bits;
    });
    for (const member of table.type.members) {
      const same = table.byValue.get(bitsOf(member))!;
      this.parts.set(member, this.singles.includes(same) ? [member.name] : this.split(bitsOf(member)).names);
    }
  }

  partsOf(member: EnumMember): string[] {
    return this.parts.get(member)!;
  }

  split(bits: bigint): { names: string[]; rest: bigint } {
    const found = this.singles.filter((member) => (bits & bitsOf(member)) === bitsOf(member));
    return { names: found.map(({ name }) => name), rest: bits & ~this.join(found) };
  }

  join(members: EnumMember[]): bigint {
    return members.reduce((bits, member) => bits | bitsOf(member), 0n);
  }
}
