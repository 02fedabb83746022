import { Annotated } from "./unknown/annotated.js";
import { keepChild } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** An object that is being read. It has one slot for each member, in the order of `ObjectType.members`. */
export class ObjectDraft {
  /** `undefined` is an absent member. */
  readonly slots: unknown[];
  kept: UnknownData | undefined = undefined;
  /** A member that takes its default is to be left out again when the object is written. */
  keepsAbsences = false;
  /** Some slot holds items that are still being collected. */
  hasItems = false;
  private hasNulls = false;

  constructor(
    private readonly keys: string[],
    /** The context's count of issues when the object began. */
    readonly issuesBefore: number,
  ) {
    this.slots = new Array(keys.length);
  }

  /** Whether the document has had the member, even as a null that left the slot empty. */
  has(index: number): boolean {
    return this.slots[index] !== undefined || (this.hasNulls && this.kept!.children!.has(this.keys[index]));
  }

  /** Takes a reader's result. */
  set(index: number, result: unknown): void {
    if (typeof result === "object" && result instanceof Annotated) {
      this.slots[index] = result.value;
      this.hasNulls ||= result.value === undefined;
      this.kept = keepChild(this.kept, this.keys[index], result.kept);
    } else {
      this.slots[index] = result;
    }
  }
}
