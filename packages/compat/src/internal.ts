// For Leeway's own packages, which depend on an exact version of this one. Any release may change it.

export { printLocatedCheck } from "./print/check.js";
export { printRelease } from "./print/release.js";
export type { Declaration } from "./site.js";
