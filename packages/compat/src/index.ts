export type { Accepted } from "./accepted.js";
export { check } from "./check.js";
export type { CheckOptions } from "./check.js";
export type { Bump, CheckResult, Finding, Verdict } from "./finding.js";
export { checkRelease } from "./release/check-release.js";
export type { ReleaseStatus } from "./release/check-release.js";
export { startNextVersion } from "./release/next-version.js";
export { refreshSnapshots } from "./release/refresh-snapshots.js";
export type { ReleaseOptions } from "./release/workspace.js";
