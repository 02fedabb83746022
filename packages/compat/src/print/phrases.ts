import { formatPath } from "@leeway/core/internal";
import type { Finding } from "../finding.js";
import type { Status } from "./options.js";

/** Controls, line separators and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Users' text on one line, where it cannot steer a terminal or begin a command in a CI log. */
export function oneLine(text: string): string {
  return text.replace(UNPRINTABLE, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function whereOf({ path }: Finding): string {
  return formatPath(path) || "(root)";
}

export function statusOf({ verdict, accepted }: Finding): Status {
  return accepted === undefined ? verdict : "accepted";
}

export function tally(statuses: Status[]): string {
  return ["breaking", "tolerated", "safe", "accepted"]
    .map((status) => [statuses.filter((each) => each === status).length, status])
    .flatMap(([number, status]) => (number === 0 ? [] : `${number} ${status}`))
    .join(", ");
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).split("\n").map(oneLine).join("\n")}\n`;
}
