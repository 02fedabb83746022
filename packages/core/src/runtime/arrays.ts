import { countOf } from "../errors/wording.js";
import type { ArrayRef, ListRef } from "../model/model.js";
import type { Context } from "./context.js";
import type { Definition } from "./definition.js";
import { facetsOf } from "./scalar-codec.js";
import { Annotated, annotate } from "./unknown/annotated.js";
import { keepChild } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** Collects the items of an array being read, with their unknown data. */
export class ArrayBuilder {
  readonly items: unknown[] = [];
  kept: UnknownData | undefined = undefined;

  /** Takes a reader's result. */
  add(result: unknown): void {
    if (typeof result === "object" && result instanceof Annotated) {
      this.kept = keepChild(this.kept, this.items.length, result.kept);
      this.items.push(result.value);
    } else {
      this.items.push(result);
    }
  }

  /** Returns the array as a reader's result. */
  finish(): unknown {
    const { items, kept } = this;
    if (kept?.children !== undefined) kept.items = items.slice();
    return annotate(items, kept);
  }
}

/** Treats a list as an array, for the formats that write it as one. Its length facets become item counts. */
export function asArray(definition: Definition, ref: ArrayRef | ListRef): ArrayRef {
  if (ref.kind === "array") return ref;
  const facets = facetsOf(definition, ref);
  return { kind: "array", item: ref.item, minItems: facets?.minLength, maxItems: facets?.maxLength };
}

export type CountCheck = (count: number, context: Context) => void;

export function countCheck({ hooks }: Definition, ref: ArrayRef): CountCheck | undefined {
  const { minItems = 0, maxItems = Infinity } = ref;
  if (hooks.steps.get(ref)?.checked || (minItems === 0 && maxItems === Infinity)) return undefined;
  return (count, context) => {
    if (count < minItems)
      context.fail("invalid", `expected at least ${countOf(minItems, "item")}, got ${count}`);
    if (count > maxItems)
      context.fail("invalid", `expected at most ${countOf(maxItems, "item")}, got ${count}`);
  };
}

/** Converts each item together with its unknown data. The result is a reader's. */
export function convertItems<C extends Context>(
  items: unknown[],
  context: C,
  keptItems: (UnknownData | undefined)[] | undefined,
  convert: (item: unknown, context: C, kept: UnknownData | undefined) => unknown,
): unknown {
  const array = new ArrayBuilder();
  context.descend();
  for (let i = 0; i < items.length; i++) array.add(context.at(i, convert, items[i], keptItems?.[i]));
  context.ascend();
  return array.finish();
}
