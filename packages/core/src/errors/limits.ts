export interface Limits {
  /** Bytes, or characters of a string. In a stream, it applies to each record, and once to the rest of the document. */
  inputSize: number;
  /** Nested elements, objects and arrays. */
  depth: number;
  /** Digits in one number. */
  digits: number;
  /** Issues that an error holds; the rest are counted. */
  issues: number;
  /** Notices that a result holds; the rest are counted. */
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
