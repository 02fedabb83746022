// What to do with an enum value that the contract does not have is decided here, for every format.
import { spellingOf } from "../keeping/kept.js";
import type { Kept, Spelling } from "../keeping/kept.js";
import type { EnumType, Policy } from "../model/model.js";
import { FAILED } from "../report/session.js";
import type { Finding, Reading, Writing } from "../report/session.js";
import { quote, quoteAll, shorten } from "../report/wording.js";
import { tableOf } from "./table.js";
import type { EnumTable } from "./table.js";

/** How the place being written can say an enum value. */
export type Voice = "text" | "number" | "text-or-number";

export interface EnumCodec {
  readText(text: string, reading: Reading): unknown;
  /** Takes the digits of an integer. */
  readNumber(digits: string, reading: Reading): unknown;
  /** Gives a spelling, or a number. */
  write(value: unknown, kept: Kept | undefined, voice: Voice, writing: Writing): string | bigint;
}

export function unknownValue(
  table: EnumTable,
  received: string,
  isNumber: boolean,
  outcome: string,
): Finding {
  const { name, flags } = table.type;
  return {
    received,
    problem: `${isNumber ? shorten(received) : quote(received)} is not a ${flags ? "flag" : "value"} of ${name}`,
    outcome,
    expected: () => `; expected one of ${quoteAll(table.spellings())}`,
  };
}

export function respelled(received: string, used: string): Finding {
  return {
    received,
    used,
    problem: `${quote(received)} is in another letter case`,
    outcome: `read as ${used}`,
  };
}

interface Unknown {
  finding: Finding;
  kept: { spelling: Spelling };
}

const MOST_REMEMBERED = 32;
const LONGEST_REMEMBERED = 80;

export class SingleCodec implements EnumCodec {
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

  readText(text: string, reading: Reading): unknown {
    const exact = this.table.bySpelling.get(text);
    if (exact !== undefined) return exact.name;
    const seen = this.seen.get(text);
    if (seen !== undefined) return this.tolerate(seen, reading);
    const match = this.table.match(text);
    if (match === undefined) {
      const digits = this.table.numberIn(text);
      return digits === undefined ? this.unknown(text, "name", reading) : this.readNumber(digits, reading);
    }
    const used = match.member.name;
    if (match.by === "case") reading.notice("respelled", respelled(text, used));
    if (match.by !== "spelling") {
      reading.kept = { spelling: { kind: match.by === "case" ? "respelled" : "form", text, used } };
    }
    return used;
  }

  readNumber(digits: string, reading: Reading): unknown {
    if (reading.isTooLong(digits)) return FAILED;
    return this.table.byValue.get(BigInt(digits))?.name ?? this.unknown(digits, "number", reading);
  }

  private unknown(given: string, kind: "name" | "number", reading: Reading): unknown {
    const { table, policy } = this;
    const used = "strict" in policy ? null : policy.fallback;
    const remember = kind === "name" && given.length <= LONGEST_REMEMBERED;
    // A copy, because a slice would keep its whole document in memory.
    const text = remember ? [...given].join("") : given;
    const finding = unknownValue(table, text, kind === "number", `read as ${used}`);
    if (this.place === "key") finding.outcome = "its entry is left out of the value";
    else finding.used = used;
    const unwritable = used === null ? this.place !== "nullable" : table.byName.get(used)!.wire === null;
    const unknown = { finding, kept: { spelling: { kind, text, used, unwritable } } };
    if (this.seen.size >= MOST_REMEMBERED) this.seen.clear();
    if (remember) this.seen.set(text, unknown);
    return this.tolerate(unknown, reading);
  }

  private tolerate({ finding, kept }: Unknown, reading: Reading): unknown {
    const strict = "strict" in this.policy;
    reading.tolerate("unknown-enum", finding, strict);
    if (strict) return FAILED;
    reading.kept = kept;
    return kept.spelling.used;
  }

  write(value: unknown, kept: Kept | undefined, voice: Voice, writing: Writing): string | bigint {
    const { table } = this;
    const spelling = kept && spellingOf(value, kept);
    if (spelling !== undefined && !writing.drop) {
      const { kind, text } = spelling;
      if (kind === "name") {
        if (voice === "number")
          writing.keeps(false, `the unknown value ${quote(text)} as a number; enums: "text" keeps it`);
        return text;
      }
      if (kind === "number") {
        const sayable = voice !== "text" || table.type.acceptNumbers === true;
        writing.keeps(sayable, `the unknown number ${shorten(text)}, whose spelling is not known`);
        return BigInt(text);
      }
      if (kind !== "absent" && voice !== "number") return text;
    }

    if (spelling?.unwritable) {
      writing.fail(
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
      return writing.refuse(expected, value);
    }
    if (member.wire === null) {
      writing.fail(
        "invalid",
        `${member.name} is only for readers of ${table.type.name}: it has no spelling to write`,
      );
      return "";
    }
    if (voice !== "number") return member.wire;
    return member.value === undefined
      ? writing.refuse("a member that has a number", value)
      : BigInt(member.value);
  }
}
