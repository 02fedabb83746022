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

  /** Those that followed item `index` of the member `key`, or an earlier item. */
  after(key: string | undefined, index = Infinity): readonly UnknownMember[] {
    const list = this.waiting.get(key);
    if (list === undefined) return NONE;
    const due: UnknownMember[] = [];
    while (list.length > 0 && list[list.length - 1].index <= index) due.push(list.pop()!);
    return due;
  }

  /** Those whose neighbour the value's type no longer has. */
  rest(): readonly UnknownMember[] {
    return [...this.waiting.keys()].flatMap((key) => this.after(key));
  }
}
