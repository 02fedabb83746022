// What to do with an enum value that the contract does not have is decided here, for every format.
import { quote, quoteAll, shorten } from "../../errors/wording.js";
import { tableOf } from "../../model/enum-table.js";
import type { EnumTable } from "../../model/enum-table.js";
import type { EnumType, Policy } from "../../model/model.js";
import { FAILED } from "../context.js";
import type { Deviation, ReadContext, WriteContext } from "../context.js";
import { lexicalFormOf } from "../unknown/unknown-data.js";
import type { LexicalForm, UnknownData } from "../unknown/unknown-data.js";

/** How the place being written can say an enum value. */
export type EnumEncoding = "text" | "number" | "text-or-number";

export interface EnumCodec {
  readText(text: string, context: ReadContext): unknown;
  /** Takes the digits of an integer. */
  readNumber(digits: string, context: ReadContext): unknown;
  /** Gives a spelling, or a number. */
  write(
    value: unknown,
    kept: UnknownData | undefined,
    encoding: EnumEncoding,
    context: WriteContext,
  ): string | bigint;
}

export function unknownValue(
  table: EnumTable,
  received: string,
  isNumber: boolean,
  outcome: string,
): Deviation {
  const { name, flags } = table.type;
  return {
    received,
    problem: `${isNumber ? shorten(received) : quote(received)} is not a ${flags ? "flag" : "value"} of ${name}`,
    outcome,
    expected: () => `; expected one of ${quoteAll(table.spellings())}`,
  };
}

export function respelled(received: string, used: string): Deviation {
  return {
    received,
    used,
    problem: `${quote(received)} is in another letter case`,
    outcome: `read as ${used}`,
  };
}

interface Unknown {
  deviation: Deviation;
  kept: { spelling: LexicalForm };
}

const MOST_REMEMBERED = 32;
const LONGEST_REMEMBERED = 80;

export class SingleEnumCodec implements EnumCodec {
  /** A newer program sends the same few new values again and again. */
  private readonly seen = new Map<string, Unknown>();
  private readonly table: EnumTable;

  constructor(
    type: EnumType,
    private readonly policy: Policy,
    private readonly place: "value" | "nullable" | "key",
  ) {
    this.table = tableOf(type);
  }

  readText(text: string, context: ReadContext): unknown {
    const exact = this.table.bySpelling.get(text);
    if (exact !== undefined) return exact.name;
    const seen = this.seen.get(text);
    if (seen !== undefined) return this.tolerate(seen, context);
    const match = this.table.match(text);
    if (match === undefined) {
      const digits = this.table.numberIn(text);
      return digits === undefined ? this.unknown(text, "name", context) : this.readNumber(digits, context);
    }
    const used = match.member.name;
    if (match.by === "case") context.notice("respelled", respelled(text, used));
    if (match.by !== "spelling") {
      context.kept = { spelling: { kind: match.by === "case" ? "respelled" : "form", text, used } };
    }
    return used;
  }

  readNumber(digits: string, context: ReadContext): unknown {
    if (context.isTooLong(digits)) return FAILED;
    return this.table.byValue.get(BigInt(digits))?.name ?? this.unknown(digits, "number", context);
  }

  private unknown(given: string, kind: "name" | "number", context: ReadContext): unknown {
    const { table, policy } = this;
    const used = "strict" in policy ? null : policy.fallback;
    const remember = kind === "name" && given.length <= LONGEST_REMEMBERED;
    // A copy, because a slice would keep its whole document in memory.
    const text = remember ? [...given].join("") : given;
    const deviation = unknownValue(table, text, kind === "number", `read as ${used}`);
    if (this.place === "key") deviation.outcome = "its entry is left out of the value";
    else deviation.used = used;
    const unwritable = used === null ? this.place !== "nullable" : table.byName.get(used)!.wire === null;
    const unknown = { deviation, kept: { spelling: { kind, text, used, unwritable } } };
    if (this.seen.size >= MOST_REMEMBERED) this.seen.clear();
    if (remember) this.seen.set(text, unknown);
    return this.tolerate(unknown, context);
  }

  private tolerate({ deviation, kept }: Unknown, context: ReadContext): unknown {
    const strict = "strict" in this.policy;
    context.tolerate("unknown-enum", deviation, strict);
    if (strict) return FAILED;
    context.kept = kept;
    return kept.spelling.used;
  }

  write(
    value: unknown,
    kept: UnknownData | undefined,
    encoding: EnumEncoding,
    context: WriteContext,
  ): string | bigint {
    const { table } = this;
    const spelling = kept && lexicalFormOf(value, kept);
    if (spelling !== undefined && !context.drop) {
      const { kind, text } = spelling;
      if (kind === "name") {
        if (encoding === "number")
          context.keeps(false, `the unknown value ${quote(text)} as a number; enums: "text" keeps it`);
        return text;
      }
      if (kind === "number") {
        const isRepresentable = encoding !== "text" || table.type.acceptNumbers === true;
        context.keeps(isRepresentable, `the unknown number ${shorten(text)}, whose spelling is not known`);
        return BigInt(text);
      }
      if (kind !== "absent" && encoding !== "number") return text;
    }

    if (spelling?.unwritable) {
      context.fail(
        "invalid",
        `the unknown value ${quote(spelling.text)} is dropped, and its fallback ${value} cannot be written`,
      );
      return "";
    }

    const member = table.byName.get(value as string);
    if (member === undefined) {
      const names = table.type.members.filter(({ wire }) => wire !== null).map(({ name }) => name);
      const spelled = table.bySpelling.get(value as string);
      const expected = spelled
        ? `the member's name ${quote(spelled.name)}, not its spelling`
        : `a member of ${table.type.name} (${quoteAll(names)})`;
      return context.refuse(expected, value);
    }
    if (member.wire === null) {
      context.fail(
        "invalid",
        `${member.name} is only for readers of ${table.type.name}: it has no spelling to write`,
      );
      return "";
    }
    if (encoding !== "number") return member.wire;
    return member.value === undefined
      ? context.refuse("a member that has a number", value)
      : BigInt(member.value);
  }
}
