// Forms that senders use though XSD does not allow them, and that can mean only one thing.
import { toPlainDecimal } from "./numbers.js";
import { SCALARS } from "./table.js";
import type { Scalar } from "./table.js";
import type { ScalarName } from "./types.js";

const CLOCK = /^(\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(?:([Zz])|([+-]\d\d)(?::?(\d\d))?)?$/;
const DATE_AND_CLOCK = /^(\d{4}-\d\d-\d\d)(?:[Tt ](.+))?$/;
const MIDNIGHT = /^00:00:00(?:\.0+)?(?![.\d])/;

function correctTime(text: string): string | undefined {
  const [, clock, seconds = ":00", utc, hours, minutes = "00"] = CLOCK.exec(text) ?? [];
  return clock && clock + seconds + (utc ? "Z" : hours ? `${hours}:${minutes}` : "");
}

function correctDateTime(text: string): string | undefined {
  const [, date, clock = "00:00"] = DATE_AND_CLOCK.exec(text) ?? [];
  const time = date && correctTime(clock);
  return time && `${date}T${time}`;
}

function correctDate(text: string): string | undefined {
  const [date, time = ""] = correctDateTime(text)?.split("T") ?? [];
  return MIDNIGHT.test(time) ? date + time.replace(MIDNIGHT, "") : undefined;
}

function correctGuid(text: string): string | undefined {
  const digits = text.replace(/^\{(.*)\}$/, "$1");
  return digits.replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, "$1-$2-$3-$4-$5");
}

const BY_TYPE: Partial<Record<ScalarName, (text: string) => string | undefined>> = {
  time: correctTime,
  date: correctDate,
  dateTime: correctDateTime,
  dateTimeOffset: correctDateTime,
  guid: correctGuid,
};

const BY_FAMILY: Partial<Record<Scalar["family"], (text: string) => string | undefined>> = {
  boolean: (text) => text.toLowerCase(),
  decimal: toPlainDecimal,
  // In much of the world, `1.000` is a thousand.
  integer: (text) => (/\.\d{3}$/.test(text) ? undefined : toPlainDecimal(text)?.replace(/\.0+$/, "")),
  float: (text) => text.replace(/^([+-]?)inf(?:inity)?$/i, "$1INF").replace(/^nan$/i, "NaN"),
};

/** The proper text for one that a type does not allow. Returns `undefined` if there is none. */
export function correctSpelling(type: ScalarName, text: string): string | undefined {
  const scalar = SCALARS[type];
  const corrected = (BY_TYPE[type] ?? BY_FAMILY[scalar.family])?.(text);
  return corrected !== undefined && corrected !== text && scalar.parse(corrected) !== undefined
    ? corrected
    : undefined;
}
