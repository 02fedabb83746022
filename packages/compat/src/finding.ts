import type { Format } from "@leeway/core";

/**
 * How a change affects readers.
 * - `"safe"`: every reader still reads the documents correctly.
 * - `"tolerated"`: a Leeway reader accepts them, but a strict reader, such as .NET or a validator, may not.
 * - `"breaking"`: a reader refuses or misreads them.
 */
export type Verdict = "safe" | "tolerated" | "breaking";

/** `"forward"` is an old reader with a new document. `"backward"` is a new reader with an old document. */
export type Direction = "forward" | "backward";

/** The semantic version bump that a change needs. It is `"none"` if the contract has not changed. */
export type Bump = "none" | "patch" | "minor" | "major";

/** One change between two versions of a contract, and its effect on readers in one direction. */
export interface Finding {
  /** The id of the rule that found the change, such as `"enum-member-added"`. Later releases may add rules. */
  rule: string;
  /**
   * The keys that lead to the first place that the change affects. If the contract has several roots, the path
   * begins with the name of the root.
   */
  path: string[];
  /** The name of what changed, such as an enum value, a member, a facet or a namespace. */
  subject: string;
  /** `"forward"` if an old reader gets a new document, and `"backward"` if a new reader gets an old one. */
  direction: Direction;
  /** How the change affects that reader. */
  verdict: Verdict;
  /** The formats in which the change has this effect. */
  formats: Format[];
  /** What changed and what the reader does, for people to read. The wording may change in any release. */
  message: string;
  /** Set if the verdict is `"breaking"` only because Leeway could not prove that the change is harmless. */
  undecided?: true;
  /** A small example document that shows the change. It is in the first of `formats`. */
  witness?: string;
  /** What happened when the reader read `witness`. */
  outcome?: string;
  /**
   * The reason given for this finding in the option `accepted`. An accepted finding does not affect the overall
   * verdict.
   */
  accepted?: string;
}

/** What `check` returns. `printCheck` formats it for people. */
export interface CheckResult {
  /** The worst verdict among the findings that are not accepted, or `"safe"` if there are none. */
  verdict: Verdict;
  /** The smallest semantic version bump that the changes need. */
  bump: Bump;
  /** All findings, with the worst first and the accepted ones last. */
  findings: Finding[];
  /**
   * Describes the changes that affect no reader. It is present only if a release is needed and no finding explains
   * why.
   */
  differences?: string[];
}

const SEVERITY: Verdict[] = ["safe", "tolerated", "breaking"];

export function severity(verdict: Verdict): number {
  return SEVERITY.indexOf(verdict);
}

export function worst(verdicts: Verdict[]): Verdict {
  return SEVERITY.findLast((verdict) => verdicts.includes(verdict)) ?? "safe";
}
