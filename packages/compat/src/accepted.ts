import { formatPath } from "@leeway/core/internal";
import * as z from "zod";
import type { Direction, Finding } from "./finding.js";

/**
 * Marks findings as known and intended, so that they do not fail a check. A finding is accepted if it matches
 * every field that is given.
 */
export interface Accepted {
  /** The id of the rule, such as `"member-required"`. */
  rule: string;
  /** The finding's path, either as an array of keys or as it is printed, such as `"Lines.Price"`. */
  path?: string | readonly string[];
  /** The finding's subject, such as the enum value that was added. */
  subject?: string;
  /** The only direction to accept. By default both are accepted. */
  direction?: Direction;
  /** Why the change is acceptable. It must not be empty, and is printed with the finding. */
  reason: string;
}

/** Throws a `TypeError` that lists all mistakes. Its `option` lets the command blame the file of accepted findings. */
export function checkAccepted(given: unknown, rules: readonly string[]): void {
  const entry = z.object({
    rule: z.string().refine((rule) => rules.includes(rule), "there is no such rule"),
    path: z.union([z.string(), z.array(z.string())]).optional(),
    subject: z.string().optional(),
    direction: z.enum(["forward", "backward"]).optional(),
    reason: z.string("say why the finding is accepted").trim().min(1, "say why the finding is accepted"),
  });
  // A misspelt key would otherwise widen what an entry accepts.
  const { error } = z.array(entry.strict()).safeParse(given, { jitless: true });
  if (error === undefined) return;
  const mistakes = error.issues.map(
    ({ path, message }) => `${formatPath(["accepted", ...(path as string[])])}: ${message}`,
  );
  const example = '[{ "rule": "member-required", "path": "Note", "reason": "Every producer sends it." }]';
  const message = [...mistakes, `Accepted findings look like ${example}`].join("\n");
  throw Object.assign(new TypeError(message), { option: "accepted" });
}

export function reasonFor(finding: Finding, accepted: readonly Accepted[]): string | undefined {
  const printed = formatPath(finding.path);
  return accepted.find(
    ({ rule, path = printed, subject = finding.subject, direction = finding.direction }) =>
      rule === finding.rule &&
      subject === finding.subject &&
      direction === finding.direction &&
      (typeof path === "string" ? path : formatPath([...path])) === printed,
  )?.reason;
}
