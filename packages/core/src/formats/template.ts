import type { Shape } from "../binding/shape.js";
import type { Shortcut } from "../binding/shortcut.js";
import type { Writing } from "../report/session.js";
import { flat } from "./chunks.js";

/** Constant text, or the place of a member's value. */
export type TemplatePart = string | { index: number; shortcut: Shortcut | undefined };

/**
 * Writes an object of scalars alone, such as a row, as values between constant texts. Like a `Shortcut`, it
 * gives `undefined` for whatever is not usual: an absent or stray member. Its caller sees to it that nothing was kept.
 */
export class Template {
  private readonly texts = [""];
  private readonly indexes: number[] = [];
  private readonly shortcuts: Shortcut[] = [];

  private constructor(private readonly shape: Shape) {}

  static of(shape: Shape, parts: TemplatePart[]): Template | undefined {
    if (!shape.isPlain || shape.keys.length === 0) return undefined;
    const template = new Template(shape);
    const { texts, indexes, shortcuts } = template;
    for (const part of parts) {
      if (typeof part === "string") {
        texts.push(flat(texts.pop() + part));
      } else {
        if (part.shortcut === undefined) return undefined;
        indexes.push(part.index);
        shortcuts.push(part.shortcut);
        texts.push("");
      }
    }
    return template;
  }

  write(object: Record<string, unknown>, { limits, level, numbers }: Writing): string | undefined {
    const { texts, indexes, shortcuts } = this;
    const values = this.shape.accessors.extract(object);
    if (values[indexes.length] !== indexes.length || level >= limits.depth) return undefined;
    let text = texts[0];
    for (let i = 0; i < indexes.length; i++) {
      const usual = shortcuts[i].print(values[indexes[i]], limits.digits, numbers);
      if (usual === undefined) return undefined;
      text = text + usual + texts[i + 1];
    }
    return text;
  }
}
