import { ContractError, ParseError } from "../errors/issues.js";
import type { Issue, IssueCode, Notice, Path, UnknownCode } from "../errors/issues.js";
import { DepthError } from "../errors/limits.js";
import type { Limits } from "../errors/limits.js";
import type { Locator } from "../errors/position.js";
import { at, describe } from "../errors/wording.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** Stands for a value that was there and was refused, so that it is not reported as missing too. */
export const FAILED = Symbol("failed");

/** Where a reader is in its document. */
export interface Source {
  readonly offset: number;
  /** The namespace that a prefix stands for there. */
  resolve(prefix: string): string | undefined;
}

const NOWHERE: Source = { offset: -1, resolve: (prefix) => (prefix === "" ? "" : undefined) };

/** The state of one read or write, and the one place that makes issues. */
export class Context {
  /** Only the first `depth` steps count: containers overwrite their step instead of pushing and popping. */
  readonly path: Path = [];
  depth = 0;
  issueCount = 0;
  patternWork = 0;
  source: Source = NOWHERE;
  private readonly found: { issue: Issue; offset: number }[] = [];

  constructor(readonly limits: Limits) {}

  /** Makes `step` the last step of the path, below the first `depth` steps. */
  enter(depth: number, step: string | number): void {
    this.path[depth] = step;
    this.depth = depth + 1;
  }

  fail(code: IssueCode, message: string, below?: Path): typeof FAILED {
    if (this.issueCount++ < Math.max(this.limits.issues, 1)) {
      const path = this.here(below);
      this.found.push({ issue: { code, path, message: at(path, message) }, offset: this.source.offset });
    }
    return FAILED;
  }

  /** Reports a number with more digits than the limit. */
  isTooLong(number: string): boolean {
    const limit = this.limits.digits;
    if (number.length <= limit || number.replace(/[+.-]/g, "").length <= limit) return false;
    this.fail("limit", `a number has more than ${limit} digits; limits.digits raises that`);
    return true;
  }

  /** The error for all issues so far. */
  error(locate?: Locator): ContractError {
    if (locate !== undefined) {
      for (const { issue, offset } of this.found.toSorted((a, b) => a.offset - b.offset)) {
        if (offset >= 0) Object.assign(issue, locate(offset));
      }
    }
    const issues = this.found.map(({ issue }) => issue);
    return new ContractError(issues, this.issueCount - issues.length);
  }

  protected here(below: Path | undefined): Path {
    const path = this.path.slice(0, this.depth);
    return below === undefined ? path : path.concat(below);
  }
}

export class ReadContext extends Context {
  readonly notices: Notice[] = [];
  noticeCount = 0;
  /** What the value just read could not hold by itself. Its container takes it. */
  kept: UnknownData | undefined = undefined;

  constructor(
    limits: Limits,
    readonly strict: boolean,
  ) {
    super(limits);
  }

  /** Reports something that a newer version could have sent: a notice, or an issue for a strict reader. */
  tolerate(code: UnknownCode, deviation: Deviation, strict = false): void {
    if (strict || this.strict)
      this.fail(code, deviation.problem + (deviation.expected?.() ?? ""), deviation.below);
    else this.notice(code, deviation);
  }

  notice(code: Notice["code"], deviation: Deviation): void {
    const { received, used, problem, outcome, below } = deviation;
    if (this.noticeCount++ >= this.limits.notices) return;
    const path = this.here(below);
    const message = at(path, (deviation.sentence ??= `${problem}; ${outcome}`));
    this.notices.push(
      used === undefined ? { code, path, received, message } : { code, path, received, used, message },
    );
  }

  takeKept(): UnknownData | undefined {
    const { kept } = this;
    this.kept = undefined;
    return kept;
  }
}

export interface Deviation {
  received: string;
  used?: unknown;
  problem: string;
  /** What the tolerant reader did. */
  outcome: string;
  /** What a strict reader adds to its error. */
  expected?: () => string;
  below?: Path;
  /** Both together, once a notice has needed them. */
  sentence?: string;
}

export class WriteContext extends Context {
  /** Open elements, objects and arrays. A writer counts it down again itself. */
  level = 0;

  constructor(
    limits: Limits,
    readonly format: string,
    readonly drop: boolean,
    readonly numbers: boolean,
  ) {
    super(limits);
  }

  descend(): void {
    if (++this.level > this.limits.depth) throw new DepthError(this.limits.depth, -1);
  }

  /** Whether to write a kept thing. One that the format cannot say is an issue. */
  keeps(isRepresentable: boolean, what: string): boolean {
    if (this.drop) return false;
    if (!isRepresentable) {
      this.fail("cannot-keep", `the ${this.format} format cannot say ${what}; unknown: "drop" gives it up`);
    }
    return isRepresentable;
  }

  /** Returns text, so that a writer can go on and find the other issues. */
  refuse(expected: string, value: unknown): string {
    this.fail("invalid", `expected ${expected}, got ${describe(value)}`);
    return "";
  }

  /** The prefix, with its colon, that stands for a namespace in the document being written. */
  qualify(namespace: string, preferred?: string): string {
    return namespace === "" || preferred === undefined ? "" : `${preferred}:`;
  }
}

/** Turns what ended a read or write early into a `ContractError`. Anything else is returned as it is. */
export function toContractError(thrown: unknown, locate?: Locator): unknown {
  if (thrown instanceof ParseError) {
    const position = thrown.offset < 0 ? undefined : locate?.(thrown.offset);
    return new ContractError([{ code: thrown.code, path: [], message: at([], thrown.message), ...position }]);
  }
  // Only a depth limit raised beyond what the engine's stack holds gets here.
  if (thrown instanceof Error && /call stack|too much recursion/.test(thrown.message)) {
    return new ContractError([{ code: "limit", path: [], message: "Nested too deeply for the call stack" }]);
  }
  return thrown;
}
