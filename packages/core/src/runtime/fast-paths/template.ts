import { usesFastPath } from "../definition.js";
import type { Definition } from "../definition.js";
import type { ObjectBinding } from "../object-binding.js";
import { flat } from "../string-builder.js";
import type { WriteContext } from "../write-context.js";
import type { ScalarFastPath } from "./scalar-fast-path.js";

/** Constant text, or the place of a member's value. */
export type TemplatePart = string | { index: number; fastPath: ScalarFastPath | undefined };

/**
 * Writes an object whose members are all scalars, such as a row, by putting its values between constant texts.
 * It returns `undefined` if a member is absent, a key is stray or a value has no fast path. The caller must
 * make sure that the object has no unknown data.
 */
export class Template {
  private readonly texts = [""];
  private readonly indexes: number[] = [];
  private readonly fastPaths: ScalarFastPath[] = [];

  private constructor(private readonly binding: ObjectBinding) {}

  static of(definition: Definition, binding: ObjectBinding, parts: TemplatePart[]): Template | undefined {
    if (!usesFastPath(definition, "templates") || !binding.isPlain || binding.keys.length === 0)
      return undefined;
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

  write(object: Record<string, unknown>, context: WriteContext): string | undefined {
    const { texts, indexes, fastPaths } = this;
    const slots = this.binding.accessors.extractExact(object);
    if (slots === undefined || context.level >= context.limits.depth) return undefined;
    let text = texts[0];
    for (let i = 0; i < indexes.length; i++) {
      const printed = fastPaths[i].print(slots[indexes[i]], context);
      if (printed === undefined) return undefined;
      text = text + printed + texts[i + 1];
    }
    return text;
  }
}
