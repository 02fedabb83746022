import type { ReleaseStatus } from "../release/check-release.js";
import type { Declaration } from "../site.js";
import { annotation, annotationLines, logLine } from "./annotations.js";
import { digestOf } from "./digest.js";
import type { Digest } from "./digest.js";
import { markdownBlocks, plain } from "./markdown.js";
import { unknownOutput } from "./options.js";
import type { PrintOptions, SourceLine } from "./options.js";
import { oneLine, toJson } from "./phrases.js";
import { PLAIN, textBlocks } from "./text.js";

interface PrintReleaseOptions extends Omit<PrintOptions, "file"> {
  /** As for `printLocatedCheck`, within one package. No declarations stand for the contract as a whole. */
  locate?: (declarations: Declaration[], status: ReleaseStatus) => SourceLine | undefined;
}

function nameOf({ name, version }: ReleaseStatus): string {
  return oneLine(`${name} ${version}`);
}

function stateOf({ released, needed, declared, problem }: ReleaseStatus): string {
  if (problem !== undefined) return "cannot be released";
  if (!released) return "unreleased";
  return needed === "none" ? "needs no changeset" : `needs ${needed}, has ${declared}`;
}

/** Gives `undefined` for a package whose contract has not changed. */
function digestFor(status: ReleaseStatus, { verbose = false }: PrintReleaseOptions): Digest | undefined {
  const { findings, differences, needed } = status;
  const isUnchanged = needed === "none" && findings.length === 0;
  return isUnchanged ? undefined : digestOf({ bump: needed, findings, differences }, verbose);
}

/** One line for each package comes first, so that the state of a whole workspace can be seen at once. */
function toText(statuses: ReleaseStatus[], options: PrintReleaseOptions): string {
  const { highlight = PLAIN } = options;
  const overview = statuses.map(
    (status) => `${nameOf(status)}: ${highlight(stateOf(status), status.problem ? "breaking" : "safe")}`,
  );
  const details = statuses.flatMap((status) => {
    const digest = digestFor(status, options);
    return digest
      ? [`Changes in ${oneLine(status.name)}. ${digest.summary}`, ...textBlocks(digest, highlight)]
      : [];
  });
  return [overview.join("\n"), ...details].join("\n\n");
}

function toMarkdown(statuses: ReleaseStatus[], options: PrintReleaseOptions): string {
  const blocks = statuses.flatMap((status) => {
    const digest = digestFor(status, options);
    return [
      `### ${plain(nameOf(status))}: ${stateOf(status)}`,
      ...(status.problem === undefined ? [] : [status.problem.split("\n").map(plain).join("<br>")]),
      ...(digest ? markdownBlocks(digest) : []),
    ];
  });
  return blocks.join("\n\n");
}

/** The reasons for failing come before all findings, because GitHub shows only the first ten errors. */
function toAnnotations(statuses: ReleaseStatus[], options: PrintReleaseOptions): string {
  const { locate } = options;
  const overview = statuses.flatMap((status) => {
    const title = `${nameOf(status)}: ${stateOf(status)}`;
    if (status.problem === undefined) return [logLine(title)];
    return [
      logLine(title),
      annotation("breaking", title, status.problem.split("\n"), locate?.([], status) ?? {}),
    ];
  });
  const details = statuses.flatMap((status) => {
    const digest = digestFor(status, options);
    if (digest === undefined) return [];
    const lines = annotationLines(digest, { locate: (declarations) => locate?.(declarations, status) });
    return [logLine(`Changes in ${status.name}. ${digest.summary}`), ...lines];
  });
  return [...overview, ...details].join("\n");
}

/**
 * The result of `checkRelease` as `leeway release-check` prints it. The text leaves out each `problem`, which the
 * command writes to standard error.
 */
export function printRelease(statuses: ReleaseStatus[], options: PrintReleaseOptions = {}): string {
  const { output = "text" } = options;
  switch (output) {
    case "text":
      return `${toText(statuses, options)}\n`;
    case "json":
      return toJson({ packages: statuses });
    case "markdown":
      return `${toMarkdown(statuses, options)}\n`;
    case "github":
      return `${toAnnotations(statuses, options)}\n`;
    default:
      throw unknownOutput(output);
  }
}
