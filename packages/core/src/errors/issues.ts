/** Keys and indexes into a value, as in zod. */
export type Path = (string | number)[];

export type IssueCode =
  | "malformed"
  | "wrong-root"
  | "missing"
  | "invalid"
  | "duplicate"
  | "limit"
  | "unsupported"
  | "media-type"
  | "cannot-keep"
  | "cannot-downgrade"
  | "definition"
  | UnknownCode;

export type UnknownCode = "unknown-enum" | "unknown-flag" | "unknown-member" | "unknown-type";

/**
 * One problem in a `ContractError`. `path` leads to its place in the value, and `line` and `column` to that in the
 * text.
 */
export interface Issue {
  /** Later releases may add codes. */
  code: IssueCode | (string & {});
  path: Path;
  message: string;
  line?: number;
  column?: number;
}

/** Reports something that a reader tolerated, or that `downgrade` changed. `path` leads to its place in the value. */
export interface Notice {
  /** Later releases may add codes. */
  code: UnknownCode | "respelled" | "coerced" | "downgraded" | (string & {});
  path: Path;
  /** The text in the document. For an unknown member, this is its name. */
  received: string;
  /** What the value holds instead. */
  used?: unknown;
  message: string;
}

const BRAND = Symbol.for("leeway.error");
const ISSUES_IN_MESSAGE = 10;

/** Thrown when a document, a value or a definition is rejected. `issues` lists each problem with its place. */
export class ContractError extends Error {
  override readonly name = "ContractError";
  readonly issues: Issue[];
  /** How many more issues were found than `limits.issues` lets an error hold. */
  readonly omittedIssues: number;

  constructor(issues: Issue[], omittedIssues = 0) {
    super(summarize(issues, omittedIssues));
    this.issues = issues;
    this.omittedIssues = omittedIssues;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** `instanceof ContractError` also holds for the errors of another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== ContractError) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

function summarize(issues: Issue[], omitted: number): string {
  const shown = issues[0]?.code === "definition" ? issues : issues.slice(0, ISSUES_IN_MESSAGE);
  const lines = shown.map(({ message, line, column }) =>
    line === undefined ? message : `${message} (line ${line}, column ${column})`,
  );
  const rest = issues.length - shown.length + omitted;
  if (rest > 0) lines.push(`… and ${rest} more`);
  return lines.join("\n");
}

export function definitionError(mistakes: string[]): ContractError {
  return new ContractError(
    [...new Set(mistakes)].map((message) => ({ code: "definition", path: [], message })),
  );
}
