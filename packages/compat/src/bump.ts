import type { Model } from "@leeway/core";
import type { Bump, Finding, Verdict } from "./finding.js";

const WORDING = ["description", "label", "deprecated"];

/** The keys of these objects are users' names, not the model's. */
const USERS_KEYS = ["types", "acceptedNamespaces"];

/** JSON in which the order of keys does not count. */
function canonical(value: unknown, ignored: string[], parent = ""): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => canonical(item, ignored));
  const isUsers = USERS_KEYS.includes(parent);
  return Object.entries(value)
    .filter(([key, field]) => field !== undefined && (isUsers || !ignored.includes(key)))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, field]) => [
      key,
      isUsers ? canonical(field, ignored) : canonical(field, key === "default" ? [] : ignored, key),
    ]);
}

/** A change that no reader minds still needs a release. */
export function bumpFor(verdict: Verdict, findings: Finding[], older: Model, newer: Model): Bump {
  if (verdict === "breaking") return "major";
  // An XSD's name and version come from its file.
  const text = ({ name, version, ...model }: Model, ignored: string[]): string =>
    JSON.stringify(canonical(model, ignored));
  if (findings.length > 0 || text(older, WORDING) !== text(newer, WORDING)) return "minor";
  return text(older, []) === text(newer, []) ? "none" : "patch";
}
