import type { Kept } from "../keeping/kept.js";
import type { EnumMember, EnumType } from "../model/model.js";
import { FAILED } from "../report/session.js";
import type { Reading, Writing } from "../report/session.js";
import { quoteAll } from "../report/wording.js";
import { respelled, unknownValue } from "./codec.js";
import type { EnumCodec, Voice } from "./codec.js";
import { FlagBits, splitFlags } from "./flag-bits.js";
import { tableOf } from "./table.js";
import type { EnumTable } from "./table.js";

export class FlagsCodec implements EnumCodec {
  private readonly table: EnumTable;
  private readonly bits: FlagBits;

  constructor(
    type: EnumType,
    private readonly strict: boolean,
    private readonly separator: string,
  ) {
    this.table = tableOf(type);
    this.bits = new FlagBits(this.table);
  }

  readText(text: string, reading: Reading): unknown {
    const { table } = this;
    const exact = table.bySpelling.get(text);
    if (exact !== undefined) return this.bits.partsOf(exact).slice();
    const digits = table.numberIn(text);
    if (digits !== undefined && table.match(text) === undefined) return this.readNumber(digits, reading);

    const tokens = splitFlags(text);
    const names: string[] = [];
    const unknownNames: string[] = [];
    let keep = false;
    for (const token of tokens) {
      const match = table.match(token);
      if (match === undefined) {
        reading.tolerate(
          "unknown-flag",
          unknownValue(table, token, false, "left out of the value"),
          this.strict,
        );
        unknownNames.push(token);
      } else {
        if (match.by === "case") reading.notice("respelled", respelled(token, match.member.name));
        for (const name of this.bits.partsOf(match.member)) if (!names.includes(name)) names.push(name);
      }
      keep ||= match?.by !== "spelling";
    }
    if (keep) reading.kept = { flags: { tokens, used: names.slice(), unknownNames, unknownBits: 0n } };
    return names;
  }

  readNumber(digits: string, reading: Reading): unknown {
    if (reading.isTooLong(digits)) return FAILED;
    const { names, rest } = this.bits.split(BigInt(digits));
    if (rest !== 0n) {
      const finding = unknownValue(this.table, digits, true, "left out of the value");
      finding.problem = `the bits ${rest} of ${digits} are no flag of ${this.table.type.name}`;
      reading.tolerate("unknown-flag", finding, this.strict);
      reading.kept = { flags: { tokens: [], used: names.slice(), unknownNames: [], unknownBits: rest } };
    }
    return names;
  }

  write(value: unknown, kept: Kept | undefined, voice: Voice, writing: Writing): string | bigint {
    const { table } = this;
    if (!Array.isArray(value)) return writing.refuse(`an array of ${table.type.name} flags`, value);
    const members: EnumMember[] = [];
    for (const name of value) {
      const member = table.byName.get(name);
      if (member === undefined) {
        return writing.refuse(`a flag of ${table.type.name} (${quoteAll([...table.byName.keys()])})`, name);
      }
      if (!members.includes(member)) members.push(member);
    }

    const flags = writing.drop ? undefined : kept?.flags;
    if (flags !== undefined && flags.unknownBits !== 0n) {
      const sayable = voice !== "text" || table.type.acceptNumbers === true;
      writing.keeps(sayable, `the unknown flag bits ${flags.unknownBits}, whose spellings are not known`);
      return this.bits.join(members) | flags.unknownBits;
    }
    const unknown = flags?.unknownNames ?? [];
    if (voice === "number") {
      if (unknown.length > 0) writing.keeps(false, `the unknown flags ${quoteAll(unknown)} as a number`);
      return this.bits.join(members);
    }
    if (flags?.used.length === value.length && flags.used.every((name, i) => name === value[i])) {
      return flags.tokens.join(this.separator);
    }
    let text = "";
    for (const { wire } of members) text += text === "" ? wire : this.separator + wire;
    for (const name of unknown) text += text === "" ? name : this.separator + name;
    // With no member for zero, .NET writes nothing in XML and the number in JSON.
    return text || (this.bits.zero?.wire ?? (this.separator === " " ? "" : 0n));
  }
}
