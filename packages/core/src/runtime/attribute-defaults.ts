import type { Member } from "../model/model.js";
import type { Definition } from "./definition.js";
import type { ObjectDraft } from "./object-draft.js";
import { annotationOf } from "./unknown/annotated.js";
import { inPlaceOfAbsent, inPlaceOfNull } from "./unknown/stand-ins.js";
import { keepChild } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** The combinations of absent attributes are numbered by their bits. */
const MOST_ATTRIBUTES = 10;

/**
 * Fills in the attributes of one type whose defaults are constant scalars. Industry schemas have one on almost every
 * element, so objects that lack the same attributes share their unknown data.
 */
export class AttributeDefaults {
  private readonly attributes: { index: number; key: string; value: unknown; kept: UnknownData }[];
  private readonly shared: (UnknownData | undefined)[] = [];

  constructor({ hooks }: Definition, members: Member[]) {
    this.attributes = members
      .flatMap(({ xml, key, type, default: value }, index) =>
        xml === "attribute" && value !== undefined && typeof value !== "object" && !hooks.steps.has(type)
          ? [{ index, key, value, kept: annotationOf(inPlaceOfAbsent(value))! }]
          : [],
      )
      .slice(0, MOST_ATTRIBUTES);
  }

  get count(): number {
    return this.attributes.length;
  }

  covers(index: number): boolean {
    return this.attributes.some((attribute) => attribute.index === index);
  }

  /** For a reader. Returns true if the draft's unknown data is now shared, and is no more than these defaults. */
  fillAbsent(draft: ObjectDraft): boolean {
    const { attributes } = this;
    let absent = 0;
    for (let i = 0; i < attributes.length; i++) {
      const { index, value } = attributes[i];
      if (draft.slots[index] !== undefined) continue;
      if (draft.has(index)) draft.set(index, inPlaceOfNull(value));
      else absent |= 1 << i;
      draft.slots[index] = value;
    }
    if (absent === 0) return false;
    const isShared = draft.kept === undefined;
    draft.kept = isShared
      ? (this.shared[absent] ??= this.note(undefined, absent))
      : this.note(draft.kept, absent);
    return isShared;
  }

  /** For a writer. */
  fillSlots(slots: unknown[]): void {
    for (const { index, value } of this.attributes) if (slots[index] === undefined) slots[index] = value;
  }

  private note(kept: UnknownData | undefined, absent: number): UnknownData | undefined {
    return this.attributes.reduce(
      (all, each, i) => (absent & (1 << i) ? keepChild(all, each.key, each.kept) : all),
      kept,
    );
  }
}
