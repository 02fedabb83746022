// GitHub Actions' workflow commands, with their escapes.
import type { Digest } from "./digest.js";
import type { Entry } from "./entry.js";
import type { LocatedPrintOptions, SourceLine, Status } from "./options.js";
import { oneLine } from "./phrases.js";

const LEVELS: Record<Status, string> = {
  breaking: "error",
  tolerated: "warning",
  safe: "notice",
  accepted: "notice",
};

function data(text: string): string {
  return text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A");
}

function property(text: string): string {
  return data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

export function annotation(status: Status, title: string, lines: string[], at: Partial<SourceLine>): string {
  const properties = Object.entries({ file: at.file, line: at.line, title: oneLine(title) })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${property(String(value))}`);
  return `::${LEVELS[status]} ${properties.join(",")}::${data(lines.map(oneLine).join("\n"))}`;
}

/** A line for the log alone. The runner also obeys its older form of command, `##[…]`, anywhere in a line. */
export function logLine(text: string): string {
  return oneLine(text).replaceAll("##[", "## [");
}

/** The lines that follow a summary. GitHub shows only ten annotations of each level, so a cause gets one. */
export function annotationLines({ entries, hints }: Digest, { file, locate }: LocatedPrintOptions): string[] {
  const annotate = ({ status, rule, where, directions, formats, lines, declarations }: Entry): string => {
    const at = (declarations.length > 0 ? locate?.(declarations) : undefined) ?? { file };
    const texts = [...lines.map(({ text }) => text), `${directions}; ${formats}`];
    return annotation(status, `${status}: ${rule} at ${where}`, texts, at);
  };
  return [...entries.map(annotate), ...hints.map(logLine)];
}
