import { ok } from "node:assert";
import type { Findings } from "./findings.js";
import type { Campaign } from "./fuzz-readers.js";
import { xmllintErrors } from "./xmllint.js";

type Entry = Parameters<NonNullable<Campaign["onXml"]>>;

/** Errors of xmllint that we pass over on purpose. */
const LENIENCIES: ((error: string, text: string) => boolean)[] = [
  (error, text) =>
    error.includes("declaration allowed only at the start") && /^\ufeff?[ \t\r\n]+<\?xml\s/.test(text),
  // A byte-order mark counts for more than the declaration, and so do bytes that cannot be UTF-16.
  (error, text) => /encoding/i.test(error) && text.startsWith("\ufeff"),
  (error) => error.includes("labelled UTF-16 but has UTF-8 content"),
  // "… is not a valid URI", which may run over several lines. A namespace name is only ever compared.
  (error) => /^xmlns(?::\S+)?: '/.test(error),
];

/**
 * Where xmllint accepts what XML 1.0 does not: production 28 wants a space, production 26 a digit after "1.",
 * and U+0000 ends no document.
 */
const XMLLINT_IS_LAX = /<!DOCTYPE[^ \t\r\n]|version=["']1\.["']|>\s*\0/;

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

/** Holds our verdicts on XML against xmllint's. */
export class XmlJudge {
  private readonly entries: Entry[] = [];

  readonly add = (...entry: Entry): void => void this.entries.push(entry);

  async settle(findings: Findings): Promise<void> {
    const entries = this.entries.splice(0);
    const errors = xmllintErrors(entries.map(([bytes]) => bytes));
    for (const [i, [bytes, shown, verdict]] of entries.entries()) {
      const text = decode(bytes);
      const [error] = errors[i].filter((each) => !LENIENCIES.some((excuses) => excuses(each, text)));
      await findings.check(`xmllint agrees: ${verdict}`, shown, () => {
        if (verdict === "malformed")
          ok(errors[i].length > 0 || XMLLINT_IS_LAX.test(text), "xmllint accepts it");
        else ok(error === undefined, `xmllint says: ${error}`);
      });
    }
  }
}
