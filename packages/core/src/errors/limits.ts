export interface Limits {
  /** The largest input, in bytes or a string's characters. In a stream, it applies to each record, and to the rest. */
  inputSize: number;
  /** The deepest nesting of elements, objects and arrays. */
  depth: number;
  /** The most digits in one number. */
  digits: number;
  /** The most issues that an error lists. Further ones are counted in `omittedIssues`. */
  issues: number;
  /** The most notices that a result lists. Further ones are counted in `omittedNotices`. */
  notices: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  inputSize: 64 * 1024 * 1024,
  depth: 256,
  digits: 4096,
  issues: 1000,
  notices: 10_000,
});

export function resolveLimits(given: Partial<Limits> | undefined): Limits {
  if (given === undefined) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`There is no limit "${name}". The limits are ${Object.keys(limits).join(", ")}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0)) throw new TypeError(`limits.${name} must be 0 or more.`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}
