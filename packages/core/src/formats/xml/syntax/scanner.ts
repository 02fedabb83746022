import { ParseError } from "../../../errors/parse-error.js";
import { quote } from "../../../errors/wording.js";
import { isSpace } from "../../../scalars/white-space.js";
import { NC_NAME } from "../../../scalars/xml-names.js";

export const S = "[ \\t\\r\\n]";
export function sticky(pattern: string): RegExp {
  return new RegExp(pattern, "uy");
}

const INSTRUCTION = sticky(`<\\?(${NC_NAME})(?=${S}|\\?>)`);

/** Scans the rarer parts of a document for the tokenizer: the prolog, comments and processing instructions. */
export class MarkupScanner {
  index = 0;

  constructor(readonly text: string) {}

  moveTo(index: number): this {
    this.index = index;
    return this;
  }

  take(regex: RegExp): RegExpExecArray | null {
    regex.lastIndex = this.index;
    const match = regex.exec(this.text);
    if (match !== null) this.index = regex.lastIndex;
    return match;
  }

  sees(literal: string): boolean {
    return this.text.startsWith(literal, this.index);
  }

  skipSpace(): void {
    const { text } = this;
    while (this.index < text.length && isSpace(text.charCodeAt(this.index))) this.index++;
  }

  skipPast(end: string, what: string): void {
    const found = this.text.indexOf(end, this.index);
    if (found < 0) this.cutOff(what);
    this.index = found + end.length;
  }

  /** Passes one comment or processing instruction, if there is one. XML 1.0 calls these Misc. */
  skipMisc(): boolean {
    const start = this.index;
    const second = this.text[start + 1];
    if (second !== "!" && second !== "?") return false;
    if (this.sees("<!--")) {
      this.index += 4;
      this.skipPast("--", "a comment");
      if (this.index === this.text.length) this.cutOff("a comment");
      if (this.text[this.index++] !== ">") this.malformed('a comment cannot hold "--"', this.index - 3);
    } else if (this.sees("<?")) {
      const target = this.take(INSTRUCTION)?.[1] ?? this.unexpected("a processing instruction");
      if (target.toLowerCase() === "xml")
        this.malformed("the XML declaration is misplaced or misspelled", start);
      this.skipPast("?>", "a processing instruction");
    }
    return this.index > start;
  }

  skipSpaceAndMisc(): void {
    do this.skipSpace();
    while (this.skipMisc());
  }

  cutOff(inside: string): never {
    return this.malformed(`the document is cut off inside ${inside}`, this.text.length);
  }

  unexpected(expected: string): never {
    if (this.index >= this.text.length) this.malformed(`the document is cut off: expected ${expected}`);
    return this.malformed(`expected ${expected}, got ${quote(this.text.slice(this.index, this.index + 30))}`);
  }

  malformed(message: string, offset = this.index): never {
    throw new ParseError("malformed", message, offset);
  }
}
