const QUOTE = 34;
const APOSTROPHE = 39;
const SLASH = 47;
const GT = 62;
const BRACKET = 91;

/** Markup that runs to a fixed closer, by how it opens. */
const CLOSERS = new Map([
  ["<!--", "-->"],
  ["<![", "]]>"],
  ["<?", "?>"],
]);

/** `open` is the "<" of any markup. The others are the ">" of a tag. */
export type Boundary = "open" | "start" | "empty" | "end";

/**
 * Finds where tags begin and end in text that arrives in chunks. The tokenizer cannot do that, because it needs
 * a whole element. This checks nothing and never looks back, so it takes linear time however the text is cut.
 */
export class XmlFramer {
  boundary: Boundary = "open";
  private state: "text" | "opening" | "start" | "end" | "declaration" = "text";
  /** The first characters of the present markup, until they tell its kind. */
  private opener = "";
  /** What ends the present comment, CDATA section, processing instruction or quoted value. */
  private closer = "";
  /** The last characters before this chunk, where a closer may have begun. */
  private tail = "";
  private previous = 0;

  /** Returns the index after the next boundary, or -1 at the end of the chunk. */
  next(chunk: string, from: number): number {
    for (let i = from; i >= 0 && i < chunk.length;) {
      if (this.closer !== "") {
        i = this.passCloser(chunk, i);
      } else if (this.state === "text") {
        i = chunk.indexOf("<", i);
        if (i < 0) break;
        this.state = "opening";
        this.opener = "<";
        this.boundary = "open";
        return i + 1;
      } else if (this.state === "opening") {
        this.open(chunk[i++]);
      } else if (this.endsTag(chunk.charCodeAt(i++))) {
        return i;
      }
    }
    return -1;
  }

  private open(char: string): void {
    this.previous = 0;
    if (this.opener === "<" && char !== "!" && char !== "?") {
      this.state = char === "/" ? "end" : "start";
      return;
    }
    this.opener += char;
    this.closer = CLOSERS.get(this.opener) ?? "";
    if (this.closer !== "") this.state = "text";
    else if (!"<!--".startsWith(this.opener)) this.state = "declaration";
  }

  private endsTag(code: number): boolean {
    const { state, previous } = this;
    this.previous = code;
    if ((code === QUOTE || code === APOSTROPHE) && state !== "end") this.closer = String.fromCharCode(code);
    if (code !== GT && !(code === BRACKET && state === "declaration")) return false;
    this.state = "text";
    this.boundary = state === "end" ? "end" : previous === SLASH ? "empty" : "start";
    return state !== "declaration";
  }

  private passCloser(chunk: string, from: number): number {
    const { closer, tail } = this;
    const text = tail === "" ? chunk : tail + chunk;
    const index = text.indexOf(closer, from);
    if (index < 0) {
      this.tail = text.slice(Math.max(from, text.length - closer.length + 1));
      return -1;
    }
    this.closer = "";
    this.tail = "";
    return index + closer.length - tail.length;
  }
}
