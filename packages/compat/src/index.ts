export type { Accepted } from "./accepted.js";
export { check } from "./check.js";
export type { CheckOptions } from "./check.js";
export type { Bump, CheckResult, Finding, Verdict } from "./finding.js";
