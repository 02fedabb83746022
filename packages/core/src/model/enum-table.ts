import { isDecimal, isInteger, parseDouble, splitDecimal } from "../scalars/numbers.js";
import { SCALARS } from "../scalars/table.js";
import { trim } from "../scalars/white-space.js";
import type { EnumMember, EnumType } from "./model.js";

export interface EnumMatch {
  member: EnumMember;
  /** `form` is another way to write the same value of the enum's XSD base type, such as `01` for `1`. */
  by: "spelling" | "form" | "case";
}

/** Upper case first, so that `ß`, `ſ` and the two sigmas fold as their capitals do. */
export function foldCase(text: string): string {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) return text.toUpperCase().toLowerCase();
  return text.toLowerCase();
}

/** A member's exact number. A member that only readers use has none. */
export function numberOf({
  value,
  exactValue,
}: Pick<EnumMember, "value" | "exactValue">): bigint | undefined {
  return value === undefined ? undefined : BigInt(exactValue ?? value);
}

/** How the model holds a member's number. */
export function storeNumber(number: number | bigint | undefined): Pick<EnumMember, "value" | "exactValue"> {
  const value = typeof number === "bigint" ? Number(number) : number;
  return {
    value,
    exactValue: typeof number === "bigint" && !Number.isSafeInteger(value) ? String(number) : undefined,
  };
}

export function spellingsOf(member: EnumMember): string[] {
  return [...(member.wire === null ? [] : [member.wire]), ...(member.aliases ?? [])];
}

/** The look-ups of one enum, built once. */
export class EnumTable {
  readonly byName = new Map<string, EnumMember>();
  readonly bySpelling = new Map<string, EnumMember>();
  readonly byValue = new Map<bigint, EnumMember>();
  /** Some spelling holds a space. */
  readonly hasSpaces: boolean;
  private readonly byForm = new Map<string, EnumMember>();
  private readonly byFoldedCase = new Map<string, EnumMember>();

  constructor(readonly type: EnumType) {
    let folds = !type.caseSensitive;
    for (const member of type.members) {
      this.byName.set(member.name, member);
      const number = numberOf(member);
      if (number !== undefined && !this.byValue.has(number)) this.byValue.set(number, member);
      for (const spelling of spellingsOf(member)) {
        this.bySpelling.set(spelling, member);
        if (type.base !== undefined) this.byForm.set(this.canonical(spelling), member);
        if ((this.byFoldedCase.get(foldCase(spelling)) ?? member) !== member) folds = false;
        this.byFoldedCase.set(foldCase(spelling), member);
      }
    }
    if (!folds) this.byFoldedCase.clear();
    this.hasSpaces = [...this.bySpelling.keys()].some((spelling) => spelling.includes(" "));
  }

  match(text: string): EnumMatch | undefined {
    const trimmed = trim(text);
    let member = this.bySpelling.get(text) ?? (trimmed === text ? undefined : this.bySpelling.get(trimmed));
    if (member !== undefined) return { member, by: "spelling" };
    if (this.byForm.size > 0) member = this.byForm.get(this.canonical(trimmed));
    if (member !== undefined) return { member, by: "form" };
    member = this.byFoldedCase.get(foldCase(trimmed));
    return member && { member, by: "case" };
  }

  /** If the enum has `acceptNumbers` and the text is an integer, returns its digits. */
  numberIn(text: string): string | undefined {
    return this.type.acceptNumbers && isInteger(trim(text)) ? trim(text) : undefined;
  }

  /** The wire spellings, for messages. */
  spellings(): string[] {
    return this.type.members.flatMap(({ wire }) => wire ?? []);
  }

  private canonical(text: string): string {
    const scalar = SCALARS[this.type.base!];
    const normal = scalar.normalize?.(text) ?? text;
    if (scalar.family === "float") return String(parseDouble(normal) ?? normal);
    if (
      (scalar.family === "integer" && isInteger(normal)) ||
      (scalar.family === "decimal" && isDecimal(normal))
    ) {
      return JSON.stringify(splitDecimal(normal));
    }
    return normal;
  }
}

const tables = new WeakMap<EnumType, EnumTable>();

export function tableOf(type: EnumType): EnumTable {
  let table = tables.get(type);
  if (table === undefined) {
    table = new EnumTable(type);
    tables.set(type, table);
  }
  return table;
}
