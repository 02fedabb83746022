import { quote, quoteAll } from "../../errors/wording.js";
import { tableOf } from "../../model/enum-table.js";
import type { EnumTable } from "../../model/enum-table.js";
import { FlagBits, splitFlags } from "../../model/flag-bits.js";
import type { EnumMember, EnumType } from "../../model/model.js";
import { isInteger } from "../../scalars/numbers.js";
import { splitOnSpace } from "../../scalars/white-space.js";
import { FAILED } from "../context.js";
import type { ReadContext } from "../read-context.js";
import type { TextStyle } from "../scalar-codec.js";
import { flat } from "../string-builder.js";
import { Annotated, annotationOf, bareValue } from "../unknown/annotated.js";
import type { UnknownData } from "../unknown/unknown-data.js";
import type { WriteContext } from "../write-context.js";
import { ENUMS_AS_TEXT, LONGEST_REMEMBERED, MOST_REMEMBERED, respelled, unknownValue } from "./enum-codec.js";
import type { EnumCodec, EnumEncoding } from "./enum-codec.js";

export class FlagsCodec implements EnumCodec {
  private readonly table: EnumTable;
  private readonly bits: FlagBits;
  private readonly separatesByCommas: boolean;
  /** A fast path: the same few combinations come again and again. */
  private readonly remembered = new Map<string, string[]>();

  constructor(
    type: EnumType,
    private readonly strict: boolean,
    private readonly style: TextStyle,
    private readonly remembers: boolean,
  ) {
    this.table = tableOf(type);
    this.bits = new FlagBits(this.table);
    this.separatesByCommas = style.flagSeparator.includes(",");
  }

  readText(text: string, context: ReadContext): unknown {
    const { table } = this;
    if (table.type.encoding === "number" && isInteger(text)) return this.readQuotedNumber(text, context);
    const remembered = this.remembered.get(text);
    if (remembered !== undefined) return remembered.slice();
    const exact = table.bySpelling.get(text);
    if (exact !== undefined && !table.hasSpaces) return this.bits.partsOf(exact).slice();
    const digits = table.numberIn(text);
    if (digits !== undefined && table.match(text) === undefined) return this.readNumber(digits, context);

    const tokens = splitFlags(text, table, this.separatesByCommas);
    const names: string[] = [];
    const unknownNames: string[] = [];
    let keep = false;
    for (const token of tokens) {
      const match = table.match(token);
      if (match === undefined) {
        context.tolerate(
          "unknown-flag",
          unknownValue(table, token, false, "left out of the value"),
          this.strict,
        );
        unknownNames.push(token);
      } else {
        if (match.by === "case") context.notice("respelled", respelled(token, match.member.name));
        for (const name of this.bits.partsOf(match.member)) if (!names.includes(name)) names.push(name);
      }
      keep ||= match?.by !== "spelling" || (!this.separatesByCommas && token.includes(" "));
    }
    if (
      !keep &&
      this.remembers &&
      this.remembered.size < MOST_REMEMBERED &&
      text.length <= LONGEST_REMEMBERED
    ) {
      this.remembered.set(flat(text), names.slice());
    }
    return keep
      ? new Annotated(names, { flags: { tokens, used: names.slice(), unknownNames, unknownBits: 0n } })
      : names;
  }

  /** The text is kept, so that the number goes back in its quotes. */
  private readQuotedNumber(text: string, context: ReadContext): unknown {
    const result = this.readNumber(text, context);
    const names = bareValue(result);
    if (!Array.isArray(names)) return result;
    const flags = { used: names.slice(), unknownNames: [], unknownBits: 0n, ...annotationOf(result)?.flags };
    return new Annotated(names, { flags: { ...flags, tokens: [text] } });
  }

  readNumber(digits: string, context: ReadContext): unknown {
    if (context.hasTooManyDigits(digits)) return FAILED;
    const bits = BigInt(digits);
    const { names, rest } =
      this.table.type.encoding === "text" ? { names: [], rest: bits } : this.bits.split(bits);
    if (rest === 0n) return names;
    const deviation = unknownValue(this.table, digits, true, "left out of the value");
    deviation.problem = `the bits ${rest} of ${digits} are not a flag of ${this.table.type.name}`;
    context.tolerate("unknown-flag", deviation, this.strict);
    return new Annotated(names, {
      flags: { tokens: [], used: names.slice(), unknownNames: [], unknownBits: rest },
    });
  }

  write(
    value: unknown,
    context: WriteContext,
    kept: UnknownData | undefined,
    encoding: EnumEncoding,
  ): string | bigint {
    const { table } = this;
    if (!Array.isArray(value)) return context.refuse(`an array of ${table.type.name} flags`, value);
    const members: EnumMember[] = [];
    for (const name of value) {
      const member = table.byName.get(name);
      if (member === undefined) {
        return context.refuse(`a flag of ${table.type.name} (${quoteAll([...table.byName.keys()])})`, name);
      }
      if (!members.includes(member)) members.push(member);
    }

    const flags = context.dropUnknown ? undefined : kept?.flags;
    const isUnchanged =
      flags?.used.length === value.length && flags.used.every((name, i) => name === value[i]);
    if (table.type.encoding === "number" && isUnchanged && flags.tokens.length > 0)
      return flags.tokens.join(this.style.flagSeparator);
    if (flags !== undefined && flags.unknownBits !== 0n) {
      const isRepresentable =
        (encoding !== "text" || table.type.acceptNumbers === true) &&
        (table.type.encoding !== "text" || members.length === 0);
      context.keeps(
        isRepresentable,
        `the unknown flag bits ${flags.unknownBits}, whose spellings are not known,`,
      );
      return this.bits.join(members) | flags.unknownBits;
    }
    const unknown = flags?.unknownNames ?? [];
    if (encoding === "number") {
      if (unknown.length > 0)
        context.keeps(
          false,
          `the unknown flags ${quoteAll(unknown)}, whose numbers are not known,`,
          ENUMS_AS_TEXT,
        );
      return this.bits.join(members);
    }
    const tokens = isUnchanged ? flags.tokens : this.bits.withoutIncluded(members).map(({ wire }) => wire!);
    if (!isUnchanged) for (const name of unknown) tokens.push(name);
    let text = "";
    for (const token of tokens) text += text === "" ? token : this.style.flagSeparator + token;
    if (!this.separatesByCommas && (table.hasSpaces || unknown.length > 0))
      this.checkSpaces(tokens, unknown, isUnchanged, context);
    // With no member for zero, .NET writes nothing in XML and the number in JSON.
    return text || (this.bits.zero?.wire ?? (this.style.hasNumbers ? 0n : ""));
  }

  /** Where spaces separate flags, .NET writes a spelling that holds one but cannot read it. It is only relayed. */
  private checkSpaces(tokens: string[], unknown: string[], isRelayed: boolean, context: WriteContext): void {
    const spaced = tokens.find((token) => splitOnSpace(token).length > 1);
    if (spaced === undefined) return;
    if (isRelayed && String(splitFlags(tokens.join(" "), this.table, false)) === String(tokens)) return;
    if (unknown.includes(spaced))
      context.keeps(false, `the unknown flag ${quote(spaced)}, which holds a space,`);
    else
      context.fail("invalid", `the flag ${quote(spaced)} holds a space, and XML separates flags with spaces`);
  }
}
