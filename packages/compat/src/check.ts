import type { Contract, Format, Model } from "@leeway/core";
import { isContract } from "@leeway/core/internal";
import type { Accepted } from "./accepted.js";
import type { CheckResult } from "./finding.js";

export interface CheckOptions {
  /** With `"strict"`, what only a Leeway reader copes with is breaking. Default: `"tolerant"`. */
  readers?: "tolerant" | "strict";
  formats?: readonly Format[];
  accepted?: readonly Accepted[];
  /** Default: `true`. */
  witnesses?: boolean;
}

/** Compares two versions of a contract. Until there are rules, any difference is undecided. */
export function check(
  older: Contract | Model,
  newer: Contract | Model,
  options: CheckOptions = {},
): CheckResult {
  const [before, after] = [older, newer].map((each) =>
    JSON.stringify({ ...(isContract(each) ? each.model : each), version: undefined }),
  );
  if (before === after) return { verdict: "safe", bump: "none", findings: [] };
  const formats = [...(options.formats ?? ["xml" as const])];
  const message = "The contracts differ.";
  return {
    verdict: "breaking",
    bump: "major",
    findings: [
      {
        rule: "type-changed",
        path: [],
        subject: "",
        direction: "forward",
        verdict: "breaking",
        formats,
        message,
        undecided: true,
      },
    ],
  };
}
