import type { TemporalName } from "./types.js";

// XML Schema 1.0 part 2, sections 3.2.6 to 3.2.14.
const YEAR = String.raw`-?(?:[1-9]\d{3,11}|0(?!000)\d{3})`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))`;
const DATE = `${YEAR}-${MONTH}-${DAY}`;

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(?:\.(\d*))?S)?)?$/;

function matches(pattern: string): (text: string) => boolean {
  const regex = new RegExp(`^${pattern}$`);
  return (text) => regex.test(text);
}

function matchesDate(pattern: string): (text: string) => boolean {
  const regex = new RegExp(`^${pattern}$`);
  return (text) => regex.test(text) && dayExists(text);
}

function dayExists(text: string): boolean {
  const dash = text.charCodeAt(4) === 45 ? 4 : text.indexOf("-", 1);
  const day = twoDigits(text, dash + 4);
  if (day <= 28) return true;
  const month = twoDigits(text, dash + 1);
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month);
  const year = Number(text.slice(0, dash));
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function twoDigits(text: string, index: number): number {
  return (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48;
}

const isMonthDay = matches(`--${MONTH}-${DAY}${ZONE}?`);

export const TEMPORAL: Record<TemporalName, { example: string; test: (text: string) => boolean }> = {
  dateTime: { example: "2024-05-01T10:00:00Z", test: matchesDate(`${DATE}T${TIME}${ZONE}?`) },
  dateTimeOffset: { example: "2024-05-01T10:00:00+02:00", test: matchesDate(`${DATE}T${TIME}${ZONE}`) },
  date: { example: "2024-05-01", test: matchesDate(`${DATE}${ZONE}?`) },
  time: { example: "10:00:00", test: matches(`${TIME}${ZONE}?`) },
  duration: { example: "P1DT2H", test: (text) => DURATION.test(text) },
  gYear: { example: "2024", test: matches(`${YEAR}${ZONE}?`) },
  gYearMonth: { example: "2024-05", test: matches(`${YEAR}-${MONTH}${ZONE}?`) },
  gMonth: { example: "--05", test: matches(`--${MONTH}(?:--)?${ZONE}?`) },
  gMonthDay: { example: "--05-01", test: (text) => isMonthDay(text) && dayExists(`2000${text.slice(1)}`) },
  gDay: { example: "---01", test: matches(`---${DAY}${ZONE}?`) },
};

export interface Instant {
  /** Whole seconds since 1970 in UTC. A time without an offset counts as UTC. */
  seconds: number;
  fraction: string;
  /** Minutes ahead of UTC; `"Z"`; or nothing, where the text gave no offset. */
  offset: number | "Z" | undefined;
}

const PARTS = /^(-?\d+)-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:(Z)|([+-])(\d\d):(\d\d))?$/;

/** Takes a valid `dateTime`. */
export function toInstant(text: string): Instant {
  const [, year, month, day, hour, minute, second, fraction = "", utc, sign, hours, minutes] =
    PARTS.exec(text)!;
  const ahead =
    sign === undefined ? undefined : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) + 0;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  date.setUTCHours(Number(hour), Number(minute) - (ahead ?? 0), Number(second));
  return { seconds: date.getTime() / 1000, fraction, offset: utc === undefined ? ahead : "Z" };
}

/** Returns `""` for an instant outside the range of `Date`. */
export function fromInstant({ seconds, fraction, offset }: Instant): string {
  const ahead = typeof offset === "number" ? offset : 0;
  const date = new Date((seconds + ahead * 60) * 1000);
  if (Number.isNaN(date.getTime())) return "";
  const clock = date
    .toISOString()
    .slice(0, -5)
    .replace(/^(?:\+|(-))0{0,2}/, "$1");
  const zone = typeof offset === "number" ? formatOffset(offset, ":") : (offset ?? "");
  return clock + (fraction === "" ? "" : `.${fraction}`) + zone;
}

/** The first and the last second that .NET's `DateTime` has: the years 1 to 9999. */
export const FIRST_SECOND = -62_135_596_800;
export const LAST_SECOND = 253_402_300_799;
/** The last second of the year -1. XSD has no year 0. */
const LAST_SECOND_BC = -62_167_219_201;
export const MAX_OFFSET = 14 * 60;

/**
 * Like `fromInstant`, but it takes another offset if the instant's own would put the clock outside the years 1 to
 * 9999, and another does not. `0001-01-01T00:00:00+01:00`, for example, cannot be written in UTC.
 */
export function printInstant(instant: Instant): string {
  const { seconds } = instant;
  const clockAt = (offset: Instant["offset"]): number =>
    seconds + (typeof offset === "number" ? offset * 60 : 0);
  const fits = (offset: Instant["offset"]): boolean =>
    clockAt(offset) >= FIRST_SECOND && clockAt(offset) <= LAST_SECOND;
  if (fits(instant.offset)) return fromInstant(instant);
  if (fits("Z")) return fromInstant({ ...instant, offset: "Z" });
  const offsets = [
    Math.ceil((FIRST_SECOND - seconds) / 60),
    Math.floor((LAST_SECOND - seconds) / 60),
    ...(clockAt(instant.offset) > LAST_SECOND_BC ? [Math.floor((LAST_SECOND_BC - seconds) / 60)] : []),
  ];
  return fromInstant({
    ...instant,
    offset: offsets.find((offset) => Math.abs(offset) <= MAX_OFFSET) ?? instant.offset,
  });
}

export function formatOffset(minutes: number, separator: string): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? "-" : "+"}${pad(Math.floor(size / 60))}${separator}${pad(size % 60)}`;
}

export function pad(value: number | bigint): string {
  return String(value).padStart(2, "0");
}

export function toMilliseconds({ seconds, fraction }: Instant): number {
  return seconds * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"));
}

export function fromMilliseconds(count: number, offset: Instant["offset"]): Instant {
  const seconds = Math.floor(count / 1000);
  const fraction = String(count - seconds * 1000).padStart(3, "0");
  return { seconds, fraction: fraction.replace(/0+$/, ""), offset };
}

export interface Duration {
  negative: boolean;
  months: bigint;
  seconds: bigint;
  fraction: string;
}

/** Takes a valid `duration`. */
export function toDuration(text: string): Duration {
  const match = DURATION.exec(text)!;
  const [years, months, days, hours, minutes, seconds] = match.slice(2, 8).map((part) => BigInt(part ?? 0));
  return {
    negative: match[1] === "-",
    months: years * 12n + months,
    seconds: ((days * 24n + hours) * 60n + minutes) * 60n + seconds,
    fraction: match[8] ?? "",
  };
}

const SECONDS_IN_MEAN_MONTH = 2_629_746;

/** For each type, completes its text (without the offset) to a `dateTime`. */
const COMPLETE: Partial<Record<TemporalName, (text: string) => string>> = {
  date: (text) => `${text}T00:00:00`,
  time: (text) => `2000-01-01T${text}`,
  gYear: (text) => `${text}-01-01T00:00:00`,
  gYearMonth: (text) => `${text}-01T00:00:00`,
  gMonth: (text) => `2000${text.slice(1, 4)}-01T00:00:00`,
  gMonthDay: (text) => `2000${text.slice(1)}T00:00:00`,
  gDay: (text) => `2000-01${text.slice(2)}T00:00:00`,
};

/** Orders two valid values. XSD leaves some pairs unordered; here a month has its mean length. */
export function compareTemporal(type: TemporalName, left: string, right: string): number {
  const [a, b] = [left, right].map((text): [number, number] => {
    if (type === "duration") {
      const { negative, months, seconds, fraction } = toDuration(text);
      const sign = negative ? -1 : 1;
      return [
        sign * (Number(months) * SECONDS_IN_MEAN_MONTH + Number(seconds)),
        sign * Number(`0.${fraction}`),
      ];
    }
    const zone = /(?:Z|[+-]\d\d:\d\d)$/.exec(text)?.[0] ?? "";
    const bare = text.slice(0, text.length - zone.length);
    const { seconds, fraction } = toInstant((COMPLETE[type]?.(bare) ?? bare) + zone);
    return [seconds, Number(`0.${fraction}`)];
  });
  return a[0] - b[0] || a[1] - b[1];
}
