import type { WriteContext } from "../context.js";
import type { ObjectBinding } from "../object-binding.js";
import { flat } from "../string-builder.js";
import type { ScalarFastPath } from "./scalar-fast-path.js";

/** Constant text, or the place of a member's value. */
export type TemplatePart = string | { index: number; fastPath: ScalarFastPath | undefined };

/**
 * Writes an object of scalars alone, such as a row, as values between constant texts. Like a `ScalarFastPath`, it
 * gives `undefined` for whatever is not usual: an absent or stray member. Its caller sees to it that nothing was kept.
 */
export class Template {
  private readonly texts = [""];
  private readonly indexes: number[] = [];
  private readonly fastPaths: ScalarFastPath[] = [];

  private constructor(private readonly binding: ObjectBinding) {}

  static of(binding: ObjectBinding, parts: TemplatePart[]): Template | undefined {
    if (!binding.isPlain || binding.keys.length === 0) return undefined;
    const template = new Template(binding);
    const { texts, indexes, fastPaths } = template;
    for (const part of parts) {
      if (typeof part === "string") {
        texts.push(flat(texts.pop() + part));
      } else {
        if (part.fastPath === undefined) return undefined;
        indexes.push(part.index);
        fastPaths.push(part.fastPath);
        texts.push("");
      }
    }
    return template;
  }

  write(object: Record<string, unknown>, { limits, level, numbers }: WriteContext): string | undefined {
    const { texts, indexes, fastPaths } = this;
    const values = this.binding.accessors.extract(object);
    if (values[indexes.length] !== indexes.length || level >= limits.depth) return undefined;
    let text = texts[0];
    for (let i = 0; i < indexes.length; i++) {
      const usual = fastPaths[i].print(values[indexes[i]], limits.digits, numbers);
      if (usual === undefined) return undefined;
      text = text + usual + texts[i + 1];
    }
    return text;
  }
}
