/** Stands for every character beyond ASCII. */
const WIDE = 0x80;
/** Zeros after the text, so that a scan ends without a test for the end. */
const PADDING = 8;
const LARGEST_HELD = 2 * 1024 * 1024;

const encoder = new TextEncoder();
/** The memory of the last document. A large one is held only until the collector wants it. */
let spare: ByteView | WeakRef<ByteView> | undefined;

/** A text with one byte for each UTF-16 unit. Bytes are several times quicker to scan than a string. */
export class ByteView {
  readonly bytes: Uint8Array;
  /** The same, to compare four at a time. */
  readonly words: DataView;
  /** The text has no character beyond ASCII. */
  ascii = true;

  private constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.words = new DataView(this.bytes.buffer);
  }

  /** Reuses the memory of the last document, because fresh memory costs more than the scan. */
  static of(text: string): ByteView {
    const { length } = text;
    let units = spare instanceof ByteView ? spare : spare?.deref();
    spare = undefined;
    if (units === undefined || units.bytes.length < length + PADDING)
      units = new ByteView(Math.ceil(length * 1.1) + 4096);
    const { bytes } = units;
    const { read, written } = encoder.encodeInto(text, bytes);
    units.ascii = read === length && written === length;
    if (!units.ascii) {
      for (let i = 0; i < length; i++) bytes[i] = Math.min(text.charCodeAt(i), WIDE);
    }
    for (let i = length; i < length + PADDING; i++) bytes[i] = 0;
    return units;
  }

  release(): void {
    spare = this.bytes.length <= LARGEST_HELD ? this : new WeakRef(this);
  }
}
