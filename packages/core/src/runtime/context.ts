import { ContractError } from "../errors/issues.js";
import type { Issue, IssueCode, Path } from "../errors/issues.js";
import type { Limits } from "../errors/limits.js";
import { DepthError } from "../errors/parse-error.js";
import type { Locator } from "../errors/position.js";
import { createIssue } from "../errors/remedy.js";
import type { Remedy } from "../errors/remedy.js";
import { withPath } from "../errors/wording.js";
import { PatternBudget } from "../scalars/pattern-matcher.js";
import type { HookLog } from "./hooks.js";

/**
 * Stands for a value that was present and was refused, so that it is not also reported as missing.
 * Another copy of this package may run our hooks, so the symbol is shared.
 */
export const FAILED = Symbol.for("leeway.failed");

/** Where a reader is in its document. */
export interface Source {
  readonly offset: number;
  /** The namespace that a prefix stands for at that offset. */
  resolve(prefix: string): string | undefined;
}

const NOWHERE: Source = { offset: -1, resolve: (prefix) => (prefix === "" ? "" : undefined) };

/** The state of one read or write: the path to the present value, and the issues so far. */
export class Context {
  issueCount = 0;
  source: Source = NOWHERE;

  /** Set where a value is visited twice, so that the user's code runs only on the first visit. */
  hookLog: HookLog | undefined = undefined;
  /** How many elements, objects and arrays are open, where no cursor counts them. */
  level = 0;
  /** Only the first `depth` steps count. Overwriting a step is quicker than `push` and `pop`. */
  private readonly path: Path;
  private depth: number;
  private budget: PatternBudget | undefined = undefined;
  private readonly issues: { issue: Issue; offset: number }[] = [];

  constructor(
    readonly limits: Limits,
    path: Path = [],
  ) {
    this.path = path;
    this.depth = path.length;
  }

  get patternBudget(): PatternBudget {
    this.budget ??= new PatternBudget();
    return this.budget;
  }

  /**
   * Calls `work` with `step` added to the path. Hot loops pass a compiled reader or writer and its arguments,
   * which saves them a closure.
   */
  at<Result>(step: string | number, work: () => Result): Result;
  at<Subject, Rest extends unknown[], Result>(
    step: string | number,
    work: (subject: Subject, context: this, ...rest: Rest) => Result,
    subject: Subject,
    ...rest: Rest
  ): Result;
  at(
    step: string | number,
    work: (subject: unknown, context: this, ...rest: unknown[]) => unknown,
    subject?: unknown,
    a?: unknown,
    b?: unknown,
    c?: unknown,
  ): unknown {
    this.path[this.depth++] = step;
    const result = work(subject, this, a, b, c);
    this.depth--;
    return result;
  }

  descend(): void {
    if (++this.level > this.limits.depth) throw new DepthError(this.limits.depth, -1);
  }

  ascend(): void {
    this.level--;
  }

  /** Records an issue at the present path, or at `below` it. */
  fail(code: IssueCode, problem: string, below?: Path, remedies?: Remedy[]): typeof FAILED {
    if (this.issueCount++ < Math.max(this.limits.issues, 1)) {
      const path = this.pathTo(below);
      const issue = createIssue(code, path, withPath(path, problem), remedies);
      this.issues.push({ issue, offset: this.source.offset });
    }
    return FAILED;
  }

  /** Calls `work`. If that reports issues, they are withdrawn and the result is `FAILED`. */
  attempt<Result>(work: () => Result): Result | typeof FAILED {
    const { issueCount } = this;
    const { length } = this.issues;
    const result = work();
    if (this.issueCount === issueCount) return result;
    this.issueCount = issueCount;
    this.issues.length = length;
    return FAILED;
  }

  /** Takes over the issues of another context, with `addition` after each message. Returns whether it had any. */
  adopt(other: Context, addition = ""): boolean {
    this.issues.push(
      ...other.issues
        .slice(0, Math.max(this.limits.issues - this.issues.length, 1))
        .map(({ issue }) => ({ issue: { ...issue, message: issue.message + addition }, offset: -1 })),
    );
    this.issueCount += other.issueCount;
    return other.issueCount > 0;
  }

  /** Whether a number has more digits than the limit. If so, that is reported. */
  hasTooManyDigits(number: string): boolean {
    const limit = this.limits.digits;
    if (number.length <= limit || number.replace(/[+.-]/g, "").length <= limit) return false;
    this.fail("limit", `a number has more than ${limit} digits`, [], [{ kind: "limit", name: "digits" }]);
    return true;
  }

  /** The error that holds all the issues so far. */
  error(locate?: Locator): ContractError {
    if (locate !== undefined) {
      for (const { issue, offset } of this.issues.toSorted((a, b) => a.offset - b.offset)) {
        if (offset >= 0) Object.assign(issue, locate(offset));
      }
    }
    const issues = this.issues.map(({ issue }) => issue);
    return new ContractError(issues, this.issueCount - issues.length);
  }

  pathTo(below?: Path): Path {
    const path = this.path.slice(0, this.depth);
    return below === undefined ? path : path.concat(below);
  }
}
