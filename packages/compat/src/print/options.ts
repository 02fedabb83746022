import type { Verdict } from "../finding.js";
import type { Declaration } from "../site.js";

export type Status = Verdict | "accepted";

export interface SourceLine {
  /** GitHub needs a path relative to the repository's root. */
  file: string;
  line?: number;
}

export interface PrintOptions {
  /** What to print: plain text (the default), JSON, Markdown, or annotations for GitHub Actions. */
  output?: "text" | "json" | "markdown" | "github";
  /** Prints every finding with its example document, instead of a digest. JSON output always has everything. */
  verbose?: boolean;
  /** Colours a piece of the text output. `tone` is a verdict, `"accepted"`, or `"quiet"` for secondary text. */
  highlight?: (text: string, tone: Status | "quiet") => string;
  /** The file on which GitHub shows the annotations, relative to the repository's root. */
  file?: string;
}

export interface LocatedPrintOptions extends PrintOptions {
  /** Finds the line for an annotation, or else `file` is used. It gets all declarations that changed in the same way. */
  locate?: (declarations: Declaration[]) => SourceLine | undefined;
}

export function unknownOutput(output: never): TypeError {
  return new TypeError(
    `output must be "text", "json", "markdown" or "github", not ${JSON.stringify(output)}.`,
  );
}
