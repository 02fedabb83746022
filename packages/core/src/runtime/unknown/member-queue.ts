import type { UnknownMember } from "./unknown-data.js";

const NONE: readonly UnknownMember[] = [];

/** Hands a writer each unknown member when it passes the place where that member stood. */
export class MemberQueue {
  /** Each list is reversed, so that the next one due is the last. */
  private readonly waiting = new Map<string | undefined, UnknownMember[]>();

  constructor(members: readonly UnknownMember[]) {
    for (const member of members.toReversed()) {
      const list = this.waiting.get(member.after);
      if (list === undefined) this.waiting.set(member.after, [member]);
      else list.push(member);
    }
  }

  /** Takes the members that followed the member `key`. For an array, it takes those up to its item `index`. */
  after(key: string | undefined, index = Infinity): readonly UnknownMember[] {
    const list = this.waiting.get(key);
    if (list === undefined) return NONE;
    const due: UnknownMember[] = [];
    while (list.length > 0 && list[list.length - 1].index <= index) due.push(list.pop()!);
    return due;
  }

  /** Takes all that are left: those that came last, and those whose neighbour is not in the value's type. */
  rest(): readonly UnknownMember[] {
    return [...this.waiting.keys()].flatMap((key) => this.after(key));
  }
}

/** In a collection, an unknown element is recorded as following this key. */
export const ITEMS = "items";

/** No member has this key, so an unknown member that is recorded as following it is written last. */
export const LAST = "\0";
