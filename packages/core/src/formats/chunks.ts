const CHUNK = 16_384;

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
    // Reading a character makes the engine flatten the string. A large part was flattened further down.
    if (text.length < CHUNK) this.open.charCodeAt(0);
    this.done += this.open;
    this.open = "";
  }

  end(): string {
    return this.done + this.open;
  }
}
