import { ok } from "node:assert";
import type { Findings } from "./findings.js";
import type { Campaign } from "./fuzz-readers.js";
import { xmllintErrors } from "./xmllint.js";

type Entry = Parameters<NonNullable<Campaign["onXml"]>>;

/** Errors of xmllint that we pass over on purpose. */
const LENIENCIES: ((error: string, text: string) => boolean)[] = [
  (error, text) =>
    /XML declaration allowed only at the start/.test(error) && /^[^<]*[ \t\r\n]\0?<\0?\?/.test(text),
  // A byte-order mark counts for more than the declaration.
  (error, text) => /encoding/i.test(error) && /^\(bytes\) (?:ï»¿|ÿþ|þÿ)/.test(text),
  (error) => /is not a valid URI/.test(error),
];

/** Where xmllint accepts what XML 1.0 does not: production 28 wants a space. */
const XMLLINT_IS_LAX = /<!DOCTYPE[^ \t\r\n]/;

/** Holds our verdicts on XML against xmllint's. */
export class XmlJudge {
  private entries: Entry[] = [];

  readonly add = (...entry: Entry): void => void this.entries.push(entry);

  async settle(findings: Findings): Promise<void> {
    const entries = this.entries.splice(0);
    const errors = xmllintErrors(entries.map(([bytes]) => bytes));
    for (const [i, [, text, verdict]] of entries.entries()) {
      const [error] = errors[i].filter((each) => !LENIENCIES.some((excuses) => excuses(each, text)));
      await findings.check(`xmllint agrees: ${verdict}`, text, () => {
        if (verdict === "malformed")
          ok(errors[i].length > 0 || XMLLINT_IS_LAX.test(text.replaceAll("\0", "")), "xmllint accepts it");
        else ok(error === undefined, `xmllint says: ${error}`);
      });
    }
  }
}
