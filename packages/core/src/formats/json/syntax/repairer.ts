import { describeCharacter } from "../../../errors/wording.js";
import type { ReadContext } from "../../../runtime/read-context.js";
import { StringBuilder } from "../../../runtime/string-builder.js";
import { isSpace } from "../../../scalars/white-space.js";
import type { Repairer } from "../../format.js";

type RepairerState = "tokens" | "string" | "escape" | "slash" | "line" | "block" | "star";

/** A comma is not held back beyond this much white space, so that memory stays bounded. */
const LONGEST_HELD = 1 << 16;

/**
 * For a lenient reader, turns comments and trailing commas into white space, and escapes control characters in
 * strings. Any other fault is left for the scanner.
 */
export class JsonRepairer implements Repairer {
  private state: RepairerState = "tokens";
  /** A comma that may be a trailing one, with the white space after it. */
  private held = "";
  private previous = "";
  private out = new StringBuilder();

  constructor(private readonly context: ReadContext) {}

  push(text: string, last: boolean): string {
    for (const char of text) this.take(char);
    if (last && this.state === "slash") this.token("/");
    if (last && (this.state === "block" || this.state === "star")) this.token("/*");
    if (last) this.token("");
    const repaired = this.out.end();
    this.out = new StringBuilder();
    return repaired;
  }

  private take(char: string): void {
    const { state } = this;
    if (state === "tokens") {
      if (char === "/") this.state = "slash";
      else if (isSpace(char.charCodeAt(0))) this.blank(char);
      else this.token(char);
    } else if (state === "string" || state === "escape") {
      this.state =
        state === "escape" ? "string" : char === "\\" ? "escape" : char === '"' ? "tokens" : "string";
      const isControl = state === "string" && char < " ";
      if (isControl)
        this.report(char, `JSON needs ${describeCharacter(char.charCodeAt(0))} escaped`, "accepted anyway");
      this.out.add(isControl ? JSON.stringify(char).slice(1, -1) : char);
    } else if (state === "slash") {
      this.state = char === "/" ? "line" : char === "*" ? "block" : "tokens";
      if (this.state === "tokens") return this.token(`/${char}`);
      this.report(`/${char}`, "JSON has no comments", "left out");
      this.blank("  ");
    } else {
      const endsLine = char === "\n" || char === "\r";
      if (state === "line") this.state = endsLine ? "tokens" : "line";
      else this.state = state === "star" && char === "/" ? "tokens" : char === "*" ? "star" : "block";
      this.blank(endsLine ? char : " ".repeat(char.length));
    }
  }

  private blank(space: string): void {
    if (this.held === "") this.out.add(space);
    else this.held += space;
    if (this.held.length > LONGEST_HELD) this.token("");
  }

  private token(text: string): void {
    const isTrailing = this.held !== "" && (text === "]" || text === "}");
    if (isTrailing) this.report(",", `JSON allows no comma before "${text}"`, "left out");
    this.out.add(isTrailing ? ` ${this.held.slice(1)}` : this.held);
    this.held = text === "," && !"[{,:".includes(this.previous) ? text : "";
    if (this.held === "") this.out.add(text);
    if (text === '"') this.state = "string";
    this.previous = text;
  }

  private report(received: string, problem: string, outcome: string): void {
    this.context.notice("coerced", { received, problem, outcome });
  }
}
