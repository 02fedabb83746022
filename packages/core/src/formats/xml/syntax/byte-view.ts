/** Stands for every character beyond ASCII that XML allows. */
export const WIDE = 0x80;
/** Stands for every character beyond ASCII that XML forbids. A scan stops at it, as at any control character. */
const FORBIDDEN = 1;
const HIGH_BITS = 0x80808080 | 0;
/** The number of zeros after the text. They end every scan, so a scan needs no test for the end. */
const PADDING = 8;
/** A spare buffer larger than this is held weakly. */
const LARGEST_HELD = 2 * 1024 * 1024;

// Jest's jsdom environment has none.
const encoder = typeof TextEncoder === "undefined" ? undefined : new TextEncoder();
let spare: ByteView | WeakRef<ByteView> | undefined;

/** A text as one byte for each UTF-16 unit, at the same indexes. Bytes are quicker to scan than a string. */
export class ByteView {
  readonly bytes: Uint8Array;
  /** The same bytes, to compare four at a time. */
  readonly words: DataView;

  private constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.words = new DataView(this.bytes.buffer);
  }

  /** Reuses the buffer of the last document, because a fresh one costs more than the scan. */
  static of(text: string): ByteView {
    const { length } = text;
    let view = spare instanceof ByteView ? spare : spare?.deref();
    spare = undefined;
    if (view === undefined || view.bytes.length < length + PADDING)
      view = new ByteView(Math.ceil(length * 1.1) + 4096);
    const { bytes } = view;
    const { read, written } = encoder?.encodeInto(text, bytes) ?? { read: 0, written: 0 };
    if (read < length || written - length > length >> 5) narrow(text, bytes, 0, length);
    else if (written > length) view.closeUp(text, written);
    for (let i = length; i < length + PADDING; i++) bytes[i] = 0;
    return view;
  }

  /**
   * Turns UTF-8 that is nearly all ASCII into one byte for each unit, by moving the ASCII between the other
   * characters.
   */
  private closeUp(text: string, written: number): void {
    const { bytes, words } = this;
    for (let from = 0, to = 0; from < written;) {
      let end = from;
      while (
        end + 8 <= written &&
        ((words.getInt32(end, true) | words.getInt32(end + 4, true)) & HIGH_BITS) === 0
      )
        end += 8;
      while (end < written && bytes[end] < WIDE) end++;
      bytes.copyWithin(to, from, end);
      const start = (to += end - from);
      for (from = end; from < written && bytes[from] >= WIDE;) from++;
      while (text.charCodeAt(to) >= WIDE) to++;
      narrow(text, bytes, start, to);
    }
  }

  release(): void {
    spare = this.bytes.length <= LARGEST_HELD ? this : new WeakRef(this);
  }
}

function narrow(text: string, bytes: Uint8Array, from: number, to: number): void {
  for (let i = from; i < to; i++) {
    const code = text.charCodeAt(i);
    if (code < 0xd800) {
      bytes[i] = code < WIDE ? code : WIDE;
    } else if (text.codePointAt(i)! > 0xffff) {
      bytes[i++] = WIDE;
      bytes[i] = WIDE;
    } else {
      bytes[i] = code >= 0xe000 && code < 0xfffe ? WIDE : FORBIDDEN;
    }
  }
}
