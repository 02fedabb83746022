const CHUNK = 16_384;

/** The same text in one piece, for a constant that is joined to others again and again. */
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
    // A large part was joined further down.
    this.done += text.length < CHUNK ? [this.open, text].join("") : this.open + text;
    this.open = "";
  }

  end(): string {
    return this.done + this.open;
  }
}
