import type { Notice, Path, UnknownCode } from "../errors/issues.js";
import type { Limits } from "../errors/limits.js";
import { withPath } from "../errors/wording.js";
import { Context } from "./context.js";

/** Something in a document that the contract does not have, and what the reader did about it. */
export interface Deviation {
  received: string;
  used?: unknown;
  problem: string;
  /** What a tolerant reader did. It ends the notice. */
  outcome: string;
  /** What a strict reader expected. It ends the issue. */
  expected?: () => string;
}

export interface ReadPolicy {
  limits: Limits;
  strict?: boolean;
  lenient?: boolean;
  /** The format's name. It is kept with unknown members, so that a newer contract can read them. */
  format?: string;
}

export class ReadContext extends Context {
  readonly notices: Notice[] = [];
  noticeCount = 0;
  /** A notice has been given for a character that XML forbids. */
  hasControlCharacters = false;

  readonly strict: boolean;
  readonly lenient: boolean;
  readonly format: string | undefined;

  constructor({ limits, strict = false, lenient = false, format }: ReadPolicy, path?: Path) {
    super(limits, path);
    this.strict = strict;
    this.lenient = lenient;
    this.format = format;
  }

  /** Reports something that a newer version could have sent: as a notice, or as an issue for a strict reader. */
  tolerate(code: UnknownCode, deviation: Deviation, strict = false): void {
    if (strict || this.strict) this.fail(code, deviation.problem + (deviation.expected?.() ?? ""));
    else this.notice(code, deviation);
  }

  notice(code: Notice["code"], { received, used, problem, outcome }: Deviation): void {
    if (this.noticeCount++ >= this.limits.notices) return;
    const path = this.pathTo();
    const message = withPath(path, `${problem}; ${outcome}`);
    this.notices.push(
      used === undefined ? { code, path, received, message } : { code, path, received, used, message },
    );
  }
}
