import type { Media } from "./media.js";

/** What a stored order can be sent as, the preferred one first. */
export const OFFERED: readonly Media[] = [
  { type: "application/json", format: "json" },
  { type: "application/xml", format: "xml" },
  { type: "text/json", format: "json" },
  { type: "text/xml", format: "xml" },
];

/** The offered media types that an Accept header allows, the most wanted first (RFC 9110, section 12.5.1). */
export function acceptedMedia(accept = ""): Media[] {
  const weights = new Map<string, number>();
  for (const range of (accept.trim() || "*/*").toLowerCase().split(",")) {
    const [type, ...parameters] = range.split(";").map((part) => part.trim());
    weights.set(type, Number(parameters.find((parameter) => parameter.startsWith("q="))?.slice(2) ?? 1));
  }
  // The most specific range decides a type's weight.
  const weightOf = ({ type }: Media): number =>
    weights.get(type) ?? weights.get(type.replace(/\/.*/, "/*")) ?? weights.get("*/*") ?? 0;
  return OFFERED.filter((media) => weightOf(media) > 0).sort((a, b) => weightOf(b) - weightOf(a));
}
