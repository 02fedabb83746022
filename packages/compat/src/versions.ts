import type { Contract, Model } from "@leeway/core";
import { Version } from "./version.js";

/** A copy of a model as Leeway 0.1 would have recorded it. */
function withoutChecks(model: Model): Model {
  const strip = (key: string, value: unknown): unknown => {
    if (key !== "facets" || typeof value !== "object" || value === null) return value;
    const { checks, ...others } = value as { checks?: unknown };
    return Object.keys(others).length === 0 && checks !== undefined ? undefined : others;
  };
  return JSON.parse(JSON.stringify(model, strip)) as Model;
}

/**
 * The versions to compare. A snapshot that does not record zod's further checks may have had any of them, so they
 * are then left out of all versions.
 */
export function versionsOf(given: readonly (Contract | Model)[]): Version[] {
  const versions = given.map((each) => new Version(each));
  if (versions.every(({ model }) => model.recordsChecks)) return versions;
  return versions.map(({ contract, model }, i) => {
    const hasChecks = model.recordsChecks && JSON.stringify(model).includes('"checks":');
    return hasChecks ? new Version(contract, withoutChecks(model)) : versions[i];
  });
}
