import { downgrade } from "@leeway/core";
import type { Contract, Limits, Notice } from "@leeway/core";
import { getOwn } from "@leeway/core/internal";
import type { Operation } from "./description.js";
import { inPart, within } from "./parts.js";
import type { Part } from "./write-message.js";

/** Turns the parts of one reply into what a client of an older description takes. */
export class OlderReply {
  readonly notices: Notice[] = [];

  constructor(
    private readonly older: Operation,
    private readonly limits: Partial<Limits> | undefined,
  ) {}

  body(part: Part): Part[] {
    const { body, parts = {} } = this.older.response ?? {};
    return this.convert(part, part.path.length === 0 ? body : getOwn(parts, part.path[0]));
  }

  header(part: Part): Part[] {
    return this.convert(part, getOwn(this.older.response?.headers ?? {}, part.path[1]));
  }

  detail(part: Part, name: string): Part[] {
    return this.convert(part, getOwn(this.older.faults ?? {}, name)?.detail);
  }

  /** Throws a `ContractError` if the older contract cannot represent the value. */
  private convert({ path, contract: from, value }: Part, to: Contract | undefined): Part[] {
    if (to === undefined) {
      const message = "the older version has no such part; left out";
      this.notices.push(within(path, { code: "downgraded", path: [], received: path.at(-1) ?? "", message }));
      return [];
    }
    const result = inPart(path, () => downgrade(value, { from, to, limits: this.limits }));
    for (const notice of result.notices) this.notices.push(within(path, notice));
    return [{ path, contract: to, value: result.value }];
  }
}
