export type Log = (entry: { event: string } & Record<string, unknown>) => void;

/** What `JSON.stringify` leaves bare, and a terminal or a log viewer may act on. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of JSON, in which a document's text can neither start a line nor steer a terminal. */
export function toLogLine(entry: object): string {
  const json = JSON.stringify(entry, (_key, value) => (typeof value === "bigint" ? String(value) : value));
  return `${json.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;
}
