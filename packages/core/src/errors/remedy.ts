import type { Issue, Path } from "./issues.js";
import type { Limits } from "./limits.js";

/** What the caller can do about an issue. It is data, so that the command can word it in terms of its flags. */
export type Remedy =
  | { kind: "option"; name: string; value: string | boolean; purpose: string }
  | { kind: "limit"; name: keyof Limits }
  | { kind: "override"; overrides: object; purpose: string }
  | { kind: "downgradeTo" }
  | { kind: "fallback" }
  | { kind: "advice"; text: string };

/** The parts that an issue's message is made of. */
export interface IssueDetails {
  /** The message without its remedies. */
  problem: string;
  remedies: Remedy[];
}

const DETAILS = Symbol.for("leeway.details");

function describeRemedy(remedy: Remedy): string {
  switch (remedy.kind) {
    case "option":
      return `Pass ${remedy.name}: ${JSON.stringify(remedy.value)} to ${remedy.purpose}.`;
    case "limit":
      return `Raise limits.${remedy.name} to allow more.`;
    case "override":
      return `Use withOverrides(${toLiteral(remedy.overrides)}) to ${remedy.purpose}.`;
    case "downgradeTo":
      return "Give the newer enum member a downgradeTo that names an older one.";
    case "fallback":
      return "Assign a real member, or make a real member the fallback.";
    case "advice":
      return remedy.text;
  }
}

/** Prints JSON data as it would be typed in TypeScript. */
function toLiteral(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toLiteral).join(", ")}]`;
  const members = Object.entries(value).map(
    ([key, member]) => `${/^[a-z]+$/i.test(key) ? key : JSON.stringify(key)}: ${toLiteral(member)}`,
  );
  return `{ ${members.join(", ")} }`;
}

/** Makes an issue. Its details are not enumerable, so the issue prints and compares as plain data. */
export function createIssue(
  code: Issue["code"],
  path: Path,
  problem: string,
  remedies: Remedy[] = [],
): Issue {
  if (remedies.length === 0) return { code, path, message: problem };
  const message = [`${problem}.`, ...remedies.map(describeRemedy)].join(" ");
  return Object.defineProperty({ code, path, message }, DETAILS, { value: { problem, remedies } });
}

export function detailsOf(issue: { message: string; [DETAILS]?: IssueDetails }): IssueDetails {
  return issue[DETAILS] ?? { problem: issue.message, remedies: [] };
}
