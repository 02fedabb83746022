const CHUNK = 16_384;

/** The same text in one piece: searching a string makes the engine join its parts. */
export function flat(text: string): string {
  return text.lastIndexOf("\0", 0) < 0 ? text : text.slice(0);
}

/**
 * Joins many strings. An engine holds a concatenation as a tree of its parts, and the collector copies
 * that tree again and again; flattening it now and then keeps writing linear.
 */
export class Chunks {
  private done = "";
  private open = "";

  add(text: string): void {
    this.open += text;
    if (this.open.length < CHUNK) return;
    // A large part was flattened further down.
    this.done += text.length < CHUNK ? flat(this.open) : this.open;
    this.open = "";
  }

  end(): string {
    return this.done + this.open;
  }
}
