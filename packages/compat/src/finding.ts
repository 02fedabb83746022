import type { Format } from "@leeway/core";

/** `tolerated`: a Leeway reader copes, and a strict one does not. */
export type Verdict = "safe" | "tolerated" | "breaking";

/** `forward`: an old reader and a new document. `backward`: a new reader and an old document. */
export type Direction = "forward" | "backward";

export type Bump = "none" | "patch" | "minor" | "major";

export interface Finding {
  /** The id of a rule. Later releases may add rules. */
  rule: string;
  /** The keys that lead to the first place it affects, after the root's name where there are several roots. */
  path: string[];
  /** What changed: a wire spelling, a member's wire name, a facet, a namespace. */
  subject: string;
  direction: Direction;
  verdict: Verdict;
  formats: Format[];
  message: string;
  /** The verdict is `breaking` only because nothing better could be proved. */
  undecided?: true;
  /** A small document, in the first of `formats`, that shows it. */
  witness?: string;
  /** The result of reading the witness. */
  outcome?: string;
  /** The reason why it was accepted. It then does not count toward the verdict. */
  accepted?: string;
}

export interface CheckResult {
  verdict: Verdict;
  bump: Bump;
  findings: Finding[];
  /** Where the models differ, for people to read. Present when a release is needed and no finding says why. */
  differences?: string[];
}

const SEVERITY: Verdict[] = ["safe", "tolerated", "breaking"];

export function severity(verdict: Verdict): number {
  return SEVERITY.indexOf(verdict);
}

export function worst(verdicts: Verdict[]): Verdict {
  return SEVERITY.findLast((verdict) => verdicts.includes(verdict)) ?? "safe";
}
