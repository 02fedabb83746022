import { isSameValue } from "../model/stored-value.js";

/** How far from the present a moment may be, and still be taken for the time at which the module was loaded. */
const RECENT_MS = 60_000;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;

/**
 * Runs `make`, and says whether it asked for the time. zod hides whether a default is a function, and two calls
 * within one millisecond, or one day, give the same date. `Date` behaves as usual meanwhile.
 */
function watchingClock(make: () => unknown): { value: unknown; usedClock: boolean } {
  const original = Date;
  let usedClock = false;
  const watched = new Proxy(original, {
    construct(target, args, newTarget) {
      usedClock ||= args.length === 0;
      return Reflect.construct(target, args, newTarget) as object;
    },
    get(target, key) {
      usedClock ||= key === "now";
      return Reflect.get(target, key) as unknown;
    },
  });
  // Where the globals are frozen, this fails without an exception.
  Reflect.set(globalThis, "Date", watched);
  try {
    const value = make();
    return { value, usedClock };
  } finally {
    Reflect.set(globalThis, "Date", original);
  }
}

function isRecent(value: unknown): boolean {
  const time = typeof value === "string" && TIMESTAMP.test(value) ? Date.parse(value) : value;
  const isMoment = time instanceof Date || typeof time === "number";
  return isMoment && Math.abs(Number(time) - Date.now()) < RECENT_MS;
}

/** The value of a default that is the same in every run, or `undefined` for one such as a new GUID or today's date. */
export function constantDefault(make: () => unknown): unknown {
  const { value, usedClock } = watchingClock(make);
  return usedClock || isRecent(value) || !isSameValue(value, make()) ? undefined : value;
}
