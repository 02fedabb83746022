// Each major version of a contract is a package of its own, and the package's name may carry the number.
import type { WorkspacePackage } from "./workspace.js";

/** The number at the end of a name such as `@shop/orders-v2`. */
export const NUMBERED = /(?<=(?:^|[-_./])v)\d+$/;

export function majorOf(version: string): number {
  return parseInt(version);
}

export function namedMajor(name: string): number | undefined {
  const digits = NUMBERED.exec(name)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

export function isPrerelease(version: string): boolean {
  return /^[\d.]+-/.test(version);
}

/** Whether a version, such as `3.0.0-next.1`, comes before the first release of its major version. */
export function precedesMajor(version: string): boolean {
  return /^\d+\.0\.0-/.test(version);
}

/**
 * The version that a major changeset would give, if that takes the package out of its own major version. Going from
 * 0.x to 1.0.0 does not, and neither does going from `3.0.0-next.1` to 3.0.0.
 */
export function foreignMajor({ name, version }: WorkspacePackage): string | undefined {
  if (precedesMajor(version)) return undefined;
  const next = majorOf(version) + 1;
  return next > (namedMajor(name) ?? 1) ? `${next}.0.0` : undefined;
}
