import { START, advance } from "../../errors/position.js";
import type { Locator, Position } from "../../errors/position.js";

/** The text of a stream without its records. It remembers where each stretch stood, so that issues can be located. */
export class Envelope {
  text = "";
  /** Where the stream has got to. */
  position: Position = START;
  /** White space between two records is dropped, so that the envelope does not grow with the stream. */
  private space: { text: string; position: Position } | undefined;
  private afterRecord = false;
  private readonly stretches: { offset: number; position: Position }[] = [{ offset: 0, position: START }];

  add(text: string): void {
    if (this.afterRecord && !/[^ \t\r\n]/.test(text)) {
      this.space = { text: (this.space?.text ?? "") + text, position: this.space?.position ?? this.position };
    } else {
      this.resume();
      this.text += text;
    }
    this.position = advance(this.position, text);
  }

  get size(): number {
    return this.text.length + (this.space?.text.length ?? 0);
  }

  /** Passes a record or a separator. */
  skip(text: string): void {
    this.afterRecord = true;
    this.space = undefined;
    this.position = advance(this.position, text);
  }

  /** Starts a new stretch, if records have been passed since the last one. */
  resume(): void {
    if (!this.afterRecord) return;
    this.stretches.push({ offset: this.text.length, position: this.space?.position ?? this.position });
    this.text += this.space?.text ?? "";
    this.afterRecord = false;
    this.space = undefined;
  }

  /** The last position that was found. The next search continues from it. */
  private found = this.stretches[0];

  readonly locate: Locator = (offset) => {
    const stretch = this.stretches.findLast((each) => each.offset <= offset)!;
    const from = this.found.offset > stretch.offset && this.found.offset <= offset ? this.found : stretch;
    this.found = { offset, position: advance(from.position, this.text, from.offset, offset) };
    return this.found.position;
  };
}
