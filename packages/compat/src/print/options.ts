import type { Verdict } from "../finding.js";
import type { Declaration } from "../site.js";

export type Status = Verdict | "accepted";

export interface SourceLine {
  /** GitHub needs a path relative to the repository's root. */
  file: string;
  line?: number;
}

export interface PrintOptions {
  /** Default: `"text"`. */
  output?: "text" | "json" | "markdown" | "github";
  /** Prints every finding, and the witnesses. JSON always has both. */
  verbose?: boolean;
  /** Colours a piece of the text output. */
  highlight?: (text: string, tone: Status | "quiet") => string;
  /** The file that GitHub shows the annotations on, unless `locate` gives another. */
  file?: string;
  /** Finds the place for an annotation. It gets several declarations where all of them changed in the same way. */
  locate?: (declarations: Declaration[]) => SourceLine | undefined;
}

export function unknownOutput(output: never): TypeError {
  return new TypeError(
    `output must be "text", "json", "markdown" or "github", not ${JSON.stringify(output)}.`,
  );
}
