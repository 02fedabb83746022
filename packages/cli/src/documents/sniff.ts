import type { Format } from "@leeway/core";

/** Enough of the start of a document to look at its markup, whatever its encoding. */
export function roughText(head: Uint8Array): string {
  const [first, second] = head;
  const big = first === 0xfe || (first === 0 && second !== 0);
  const little = first === 0xff || (first !== 0 && second === 0);
  return new TextDecoder(big ? "utf-16be" : little ? "utf-16le" : "utf-8").decode(head);
}

/** The first character decides, and the file's name where that says nothing. */
export function guessFormat(file: string, start: string): Format {
  const first = start.trimStart().charAt(0);
  if (first === "<") return "xml";
  return /["[{]/.test(first) || /\.json$/i.test(file) ? "json" : "xml";
}

/** The document element with nothing in it, if its start tag is within `start`. */
export function emptyRootOf(start: string): string | undefined {
  const markup = start.replace(/<!--.*?(-->|$)|<\?.*?(\?>|$)/gs, "");
  const tag = /<[^!<>"'](?:[^<>"']|"[^"<]*"|'[^'<]*')*>/.exec(markup)?.[0];
  return tag?.replace(/\/?>$/, "/>");
}
