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

/** The options of `check`. */
export interface CheckOptions {
  /**
   * The kind of readers to protect. With `"strict"`, a tolerated change counts as breaking. The default is
   * `"tolerant"`.
   */
  readers?: "tolerant" | "strict";
  /**
   * The formats to check. By default these are the formats that all versions have, which is `xml` for an XSD or a
   * WSDL and `json` for OpenAPI or JSON Schema. Contracts that list no formats but set `defaultOptions.format` are
   * checked in that format.
   */
  formats?: readonly Format[];
  /** The name of the only root to check, if the contract has several. By default all roots are checked. */
  root?: string;
  /** Findings that are known and intended. They are still reported, but do not affect the overall verdict. */
  accepted?: readonly Accepted[];
  /** Whether findings get an example document in `witness`. The default is `true`; `false` is faster. */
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

/**
 * Compares two versions of a contract in both directions: an old reader with new documents, and a new reader with
 * old documents. Returns the findings, the overall verdict and the version bump that the changes need. Throws a
 * `TypeError` if an option is invalid.
 */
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
      finding.message += " A strict reader may reject the document instead, so this counts as breaking.";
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
