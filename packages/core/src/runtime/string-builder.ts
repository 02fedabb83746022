const CHUNK = 16_384;

/** Makes the engine store text in one piece. Use it for a constant that is concatenated again and again. */
export function flat(text: string): string {
  return text.split("").join("");
}

/**
 * Joins many strings. An engine holds a concatenation as a tree of its parts, and the collector copies
 * that tree again and again; joining it into one piece now and then keeps writing linear.
 */
export class StringBuilder {
  private done = "";
  private open = "";

  add(text: string): void {
    if (this.open.length + text.length < CHUNK) {
      this.open += text;
      return;
    }
    // A large part has been joined already, by the builder that made it.
    this.done += text.length < CHUNK ? [this.open, text].join("") : this.open + text;
    this.open = "";
  }

  end(): string {
    return this.done + this.open;
  }
}

/** The UTF-16 code units of a text. A scanner compares them quicker than it does the characters of a string. */
export function codesOf(text: string): number[] {
  return text.split("").map((char) => char.charCodeAt(0));
}

/** The engine's one copy of a text. Two such copies compare at once, and neither holds on to a larger string. */
export function intern(text: string): string {
  return Object.keys({ [text]: true })[0];
}
