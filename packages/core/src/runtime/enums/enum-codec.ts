// Decides, for every format, what happens to an enum value that the contract does not have.
import type { Remedy } from "../../errors/remedy.js";
import { quote, quoteAll, shorten } from "../../errors/wording.js";
import { numberOf, tableOf } from "../../model/enum-table.js";
import type { EnumTable } from "../../model/enum-table.js";
import type { EnumType, Policy } from "../../model/model.js";
import { FAILED } from "../context.js";
import type { Deviation, ReadContext } from "../read-context.js";
import { flat } from "../string-builder.js";
import { Annotated, withForm } from "../unknown/annotated.js";
import { STORED, lexicalFormOf } from "../unknown/unknown-data.js";
import type { UnknownData } from "../unknown/unknown-data.js";
import type { WriteContext } from "../write-context.js";

/** How an enum value is to be written. With `text-or-number`, a value that has no known spelling may be a number. */
export type EnumEncoding = "text" | "number" | "text-or-number";

export interface EnumCodec {
  readText(text: string, context: ReadContext): unknown;
  /** Takes the digits of an integer. */
  readNumber(digits: string, context: ReadContext): unknown;
  /** Takes null for an unknown value. Flags have no fallback that could stand in for it. */
  readNull?(context: ReadContext): unknown;
  /** Returns a spelling or a number. */
  write(
    value: unknown,
    context: WriteContext,
    kept: UnknownData | undefined,
    encoding: EnumEncoding,
  ): string | bigint;
}

export const ENUMS_AS_TEXT: Remedy = { kind: "option", name: "enums", value: "text", purpose: "keep it" };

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

/** The report of an unknown value, and the reader's result for it. */
interface UnknownValue {
  deviation: Deviation;
  result: Annotated;
}

export const MOST_REMEMBERED = 32;
export const LONGEST_REMEMBERED = 80;

export class SingleEnumCodec implements EnumCodec {
  private readonly table: EnumTable;
  /** A fast path: a newer program sends the same few unknown values again and again. */
  private readonly remembered = new Map<string, UnknownValue>();

  constructor(
    type: EnumType,
    private readonly policy: Policy,
    private readonly role: "value" | "nullable" | "key",
    private readonly remembers: boolean,
  ) {
    this.table = tableOf(type);
  }

  readText(text: string, context: ReadContext): unknown {
    const remembered = this.remembered.get(text);
    if (remembered !== undefined) return this.tolerate(remembered, context);
    const match = this.table.match(text);
    if (match === undefined) {
      const digits = this.table.numberIn(text);
      return digits === undefined ? this.unknown(text, "name", context) : this.readNumber(digits, context);
    }
    const { name } = match.member;
    if (match.by === "spelling") return name;
    if (match.by === "form") return withForm(name, "form", text);
    context.notice("respelled", respelled(text, name));
    return withForm(name, "respelled", text);
  }

  readNumber(digits: string, context: ReadContext): unknown {
    if (context.hasTooManyDigits(digits)) return FAILED;
    const member = this.table.type.encoding === "text" ? undefined : this.table.byValue.get(BigInt(digits));
    return member?.name ?? this.unknown(digits, "number", context);
  }

  readNull(context: ReadContext): unknown {
    const result = this.unknown("null", "number", context);
    if (!(result instanceof Annotated)) return result;
    return new Annotated(result.value, {
      spelling: { ...result.kept.spelling!, kind: "name", isNull: true },
    });
  }

  private unknown(given: string, kind: "name" | "number", context: ReadContext): unknown {
    const { table, policy, role } = this;
    const remembers = this.remembers && kind === "name" && given.length <= LONGEST_REMEMBERED;
    // A slice of the document would keep the whole document in memory, so remembered text is copied.
    const text = remembers ? flat(given) : given;
    const used = "strict" in policy ? null : policy.fallback;
    const outcome = role === "key" ? "its entry is left out of the value" : `read as ${used}`;
    const deviation = unknownValue(table, text, kind === "number", outcome);
    if (role !== "key") deviation.used = used;
    const unwritable = used === null ? role !== "nullable" : table.byName.get(used)!.wire === null;
    const unknown = {
      deviation,
      result: new Annotated(used, { spelling: { kind, text, used, unwritable } }),
    };
    if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
    if (remembers) this.remembered.set(text, unknown);
    return this.tolerate(unknown, context);
  }

  private tolerate({ deviation, result }: UnknownValue, context: ReadContext): unknown {
    const strict = "strict" in this.policy;
    context.tolerate("unknown-enum", deviation, strict);
    return strict ? FAILED : result;
  }

  write(
    value: unknown,
    context: WriteContext,
    kept: UnknownData | undefined,
    encoding: EnumEncoding,
  ): string | bigint {
    const { table } = this;
    const form = lexicalFormOf(value, kept);
    if (form !== undefined && !context.dropUnknown) {
      const { kind, text } = form;
      if (kind === "name") {
        // The JSON writer writes such a null itself.
        if (form.isNull) context.keeps(context.format === STORED, "the unknown value null");
        else if (encoding === "number")
          context.keeps(false, `the unknown value ${quote(text)}, whose number is not known,`, ENUMS_AS_TEXT);
        else if (
          form.isName &&
          context.format !== STORED &&
          table.type.members.some(({ name, wire }) => wire !== null && wire !== name)
        )
          context.keeps(false, `the unknown value ${quote(text)}, whose spelling is not known,`);
        return text;
      }
      if (kind === "number") {
        const isRepresentable = encoding !== "text" || table.type.acceptNumbers === true;
        context.keeps(isRepresentable, `the unknown number ${shorten(text)}, whose spelling is not known,`);
        return BigInt(text);
      }
      if ((kind === "respelled" || kind === "form") && encoding !== "number") return text;
    }

    if (form?.unwritable) {
      const problem = `the unknown value ${quote(form.text)} is dropped, and its fallback ${value} cannot be written`;
      context.fail("invalid", problem, [], [{ kind: "fallback" }]);
      return "";
    }

    const member = table.byName.get(value as string);
    if (member === undefined) {
      const names = table.type.members.filter(({ wire }) => wire !== null).map(({ name }) => name);
      const spelled = table.bySpelling.get(value as string);
      const expected = spelled
        ? `the member's name ${quote(spelled.name)} instead of its spelling`
        : `a member of ${table.type.name} (${quoteAll(names)})`;
      return context.refuse(expected, value);
    }
    if (member.wire === null) {
      context.fail(
        "invalid",
        `${member.name} is a reader-only member of ${table.type.name}, and no original value is kept to write in its place. Give it a real member, or keep the original. That is lost when you copy the member alone, assign to it, or pass its object through plain, JSON.stringify or structuredClone`,
      );
      return "";
    }
    if (encoding !== "number") return member.wire;
    // 9223372036854775807 as a JavaScript number is 2^63, which no `long` holds.
    if (member.exactValue === undefined && member.value !== undefined && member.value >= 2 ** 63) {
      context.fail(
        "invalid",
        `the number of ${table.type.name}.${member.name} was rounded by JavaScript; define it as a bigint`,
      );
    }
    return numberOf(member) ?? context.refuse("a member that has a number", value);
  }
}
