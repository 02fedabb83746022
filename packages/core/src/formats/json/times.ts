// Converts the times that .NET writes in JSON to and from the XSD forms that values hold.
import { fromMilliseconds, pad, printInstant, toDuration } from "../../scalars/temporal.js";
import type { ScalarName } from "../../scalars/types.js";

const MICROSOFT_DATE = /^\/Date\((-?\d{1,16})(?:([+-])(\d\d)(\d\d))?\)\/$/;
const TIME_SPAN = /^(-?)(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,7}))?$/;

/** Converts `/Date(1700000000000+0200)/`, whose count is in UTC whatever the offset. Other text is returned as it is. */
function fromMicrosoftDate(text: string): string {
  const match = text.charCodeAt(0) === 47 ? MICROSOFT_DATE.exec(text) : null;
  if (match === null) return text;
  const [, count, sign, hours, minutes] = match;
  const offset = sign === undefined ? "Z" : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
  return printInstant(fromMilliseconds(Number(count), offset)) || text;
}

const LOOSE_DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?)(?:(Z)|([+-]\d\d):?(\d\d))?$/;

/** Json.NET also takes a space before the time, and an offset without its colon. */
function fromJsonDate(text: string): string {
  const [, date, clock, utc, hours, minutes] = LOOSE_DATE.exec(text) ?? [];
  return date === undefined
    ? fromMicrosoftDate(text)
    : `${date}T${clock}${utc ?? (hours ? `${hours}:${minutes}` : "")}`;
}

/** `1.02:00:00` becomes `P1DT2H`, as XmlConvert writes it. Other text is returned as it is. */
function fromTimeSpan(text: string): string {
  const match = TIME_SPAN.exec(text);
  if (match === null) return text;
  const [, sign, days, hours, minutes, seconds, digits = ""] = match;
  const part = (count: string | undefined, unit: string): string =>
    Number(count) ? Number(count) + unit : "";
  const fraction = digits.replace(/0+$/, "");
  const last = fraction === "" ? part(seconds, "S") : `${Number(seconds)}.${fraction}S`;
  const time = part(hours, "H") + part(minutes, "M") + last;
  const body = part(days, "D") + (time === "" ? "" : `T${time}`);
  return body === "" ? "PT0S" : `${sign}P${body}`;
}

/** A duration that no `TimeSpan` holds exactly, such as a month, stays as it is. */
export function toTimeSpan(duration: string): string {
  const { negative, months, seconds, fraction } = toDuration(duration);
  const days = seconds / 86400n;
  if (months !== 0n || fraction.length > 7 || days > 10_675_199n) return duration;
  const clock = [(seconds / 3600n) % 24n, (seconds / 60n) % 60n, seconds % 60n].map(pad).join(":");
  const ticks = Number(fraction) ? `.${fraction.padEnd(7, "0")}` : "";
  return (negative ? "-" : "") + (days === 0n ? "" : `${days}.`) + clock + ticks;
}

/** The function that turns a type's text in JSON into its XSD text, if the two can differ. */
export function jsonTimeConverter(type: ScalarName): ((text: string) => string) | undefined {
  if (type === "duration") return fromTimeSpan;
  return type === "dateTime" || type === "dateTimeOffset" ? fromJsonDate : undefined;
}
