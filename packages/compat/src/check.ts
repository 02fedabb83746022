import type { Contract, Format, Model } from "@leeway/core";
import { checkAccepted, reasonFor } from "./accepted.js";
import type { Accepted } from "./accepted.js";
import { bumpFor } from "./bump.js";
import { compare } from "./compare.js";
import { severity, worst } from "./finding.js";
import type { CheckResult, Finding } from "./finding.js";
import { RULES } from "./rules/table.js";
import { scopeOf } from "./scope.js";
import { amend } from "./site.js";
import { unsharedAdditions } from "./unshared-enums.js";
import { versionsOf } from "./versions.js";

export interface CheckOptions {
  /** With `"strict"`, a change that only a Leeway reader tolerates is breaking. Default: `"tolerant"`. */
  readers?: "tolerant" | "strict";
  /** The formats that peers use. Default: those that both contracts name, which for an XSD is `xml`. */
  formats?: readonly Format[];
  /** Of several roots, the only one that documents begin with. */
  root?: string;
  accepted?: readonly Accepted[];
  /** Default: `true`. */
  witnesses?: boolean;
}

/** A namespace change that breaks both directions is reported as one finding. */
function withNamespacesJoined(forward: Finding[], backward: Finding[]): Finding[] {
  const twinOf = (finding: Finding, others: Finding[]): Finding | undefined =>
    finding.rule === "namespace-changed" && finding.verdict === "breaking"
      ? others.find((other) =>
          (["rule", "subject", "verdict", "formats"] as const).every(
            (key) => `${other[key]}` === `${finding[key]}`,
          ),
        )
      : undefined;
  return [
    ...forward.map((finding) =>
      twinOf(finding, backward)
        ? amend(finding, { message: `${finding.message} A new reader rejects old documents too.` })
        : finding,
    ),
    ...backward.filter((finding) => !twinOf(finding, forward)),
  ];
}

/** Compares two versions of a contract, in both directions. The worst findings come first. */
export function check(
  older: Contract | Model,
  newer: Contract | Model,
  options: CheckOptions = {},
): CheckResult {
  const { readers = "tolerant", accepted = [] } = options;
  if (readers !== "tolerant" && readers !== "strict")
    throw new TypeError(`readers must be "tolerant" or "strict", not ${JSON.stringify(readers)}.`);
  checkAccepted(
    accepted,
    RULES.map(({ id }) => id),
  );
  const [before, after] = versionsOf([older, newer]);
  const scope = { ...scopeOf([before, after], options), followsOperations: true };

  const forward = [...compare(after, before, "forward", scope), ...unsharedAdditions(before, after, scope)];
  const findings = withNamespacesJoined(forward, compare(before, after, "backward", scope)).map((found) => {
    const finding = amend(found, {});
    if (readers === "strict" && finding.verdict === "tolerated") {
      finding.verdict = "breaking";
      finding.message += " A strict reader does not cope.";
    }
    const reason = reasonFor(finding, accepted);
    return reason === undefined ? finding : amend(finding, { accepted: reason });
  });
  findings.sort(
    (a, b) => Number("accepted" in a) - Number("accepted" in b) || severity(b.verdict) - severity(a.verdict),
  );
  const verdict = worst(
    findings.filter((finding) => !("accepted" in finding)).map((finding) => finding.verdict),
  );
  return { verdict, ...bumpFor(verdict, findings, before.model, after.model), findings };
}
