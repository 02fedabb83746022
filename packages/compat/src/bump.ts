import type { Model } from "@leeway/core";
import { expandedName, getOwn } from "@leeway/core/internal";
import type { CheckResult, Finding, Verdict } from "./finding.js";

const WORDING = ["description", "label", "deprecated"];

/** The keys of these objects are names chosen by users, not properties of the model. */
const USERS_KEYS = ["types", "roots", "acceptedNamespaces"];

type JsonObject = Record<string, unknown>;

interface ModelDifference {
  path: string[];
  change: "is new" | "is gone" | "differs";
  isWording: boolean;
}

function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null;
}

/** In a path, an array item is shown by its name if both versions have that name at this index. */
function stepTo(key: string, before: unknown, after: unknown): string {
  const [one, other] = [before, after].map((item) =>
    isJsonObject(item) ? (item.key ?? item.name) : undefined,
  );
  const name = one ?? other;
  return typeof name === "string" && name === (other ?? one) ? name : key;
}

/** The order of keys does not count. */
function* differences(
  before: unknown,
  after: unknown,
  path: string[],
  isWording = false,
): Generator<ModelDifference> {
  if (!isJsonObject(before) || !isJsonObject(after) || Array.isArray(before) !== Array.isArray(after)) {
    const change = before === undefined ? "is new" : after === undefined ? "is gone" : "differs";
    if (before !== after) yield { path, change, isWording };
    return;
  }
  const isUsers = path.length === 1 && USERS_KEYS.includes(path[0]);
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const [one, other] = [getOwn(before, key), getOwn(after, key)];
    if (key === "default" && !isUsers && isJsonObject(one) && isJsonObject(other)) {
      // A default is a user's value, whatever its keys are called.
      for (const found of differences(one, other, [...path, key])) yield { ...found, isWording: false };
      continue;
    }
    // In a content model, a count that is not stated is 1.
    if (path[2] === "content" && (key === "min" || key === "max") && (one ?? 1) === (other ?? 1)) continue;
    const step = Array.isArray(before) ? stepTo(key, one, other) : key;
    yield* differences(one, other, [...path, step], !isUsers && WORDING.includes(key));
  }
}

/**
 * Drops what says nothing about documents, such as the name that an XSD takes from its file, and the order of all
 * roots but the first.
 */
function comparable({
  name,
  version,
  prefixes,
  recordsChecks,
  roots: [first, ...others],
  ...model
}: Model): JsonObject {
  const byName = others.map((root) => [expandedName(root.namespace, root.name), root]);
  return { ...model, root: first, roots: Object.fromEntries(byName) };
}

/**
 * A prefix affects no reader, so changing one is like changing a description. A model that has none, such as an earlier
 * snapshot, says nothing about them.
 */
function prefixDifferences({ prefixes: before }: Model, { prefixes: after }: Model): ModelDifference[] {
  if (before === undefined || after === undefined) return [];
  return [...differences(before, after, ["prefixes"])].map((found) => ({ ...found, isWording: true }));
}

/** A change that affects no reader still needs a release. */
export function bumpFor(
  verdict: Verdict,
  findings: Finding[],
  older: Model,
  newer: Model,
): Pick<CheckResult, "bump" | "differences"> {
  if (findings.length > 0) return { bump: verdict === "breaking" ? "major" : "minor" };
  const [before, after] = [older, newer].map(comparable);
  const found = [...differences(before, after, []), ...prefixDifferences(older, newer)].sort(
    (a, b) => Number(a.isWording) - Number(b.isWording),
  );
  if (found.length === 0) return { bump: "none" };
  return {
    bump: found[0].isWording ? "patch" : "minor",
    differences: found.map(({ path, change }) => `${path.join(".")} ${change}`),
  };
}
