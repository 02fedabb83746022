import type { ContractError, Issue } from "@leeway/core";
import { detailsOf } from "@leeway/core/internal";
import type { Remedy } from "@leeway/core/internal";

/** An issue of the XSD importer says in `source` where it is, which may be in an included file. */
type SchemaIssue = Issue & { source?: { file: string; line: number; problem: string } };

type Located = Pick<Issue, "code" | "message" | "line" | "column">;

/** `file:line:column: error: message [code]`, as editors and CI logs link it. */
export function diagnostic(kind: "error" | "notice", found: Located, file?: string): string {
  const place = [file, found.line, found.column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${kind}: ${found.message} [${found.code}]`;
}

const FALLBACK_FLAGS = "--overrides FILE or, for a schema file, --enum-default Enum=Member";

/** The library words a remedy with its options. The command's user has flags instead. */
function describeRemedy(remedy: Remedy): string {
  switch (remedy.kind) {
    case "option": {
      const flag = remedy.name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      return `Pass --${flag}${remedy.value === true ? "" : ` ${remedy.value}`} to ${remedy.purpose}.`;
    }
    case "limit":
      return `Pass --limit ${remedy.name}=N to allow more.`;
    case "override":
      return `Pass --overrides with a file that holds ${oneLineJson(remedy.overrides)} to ${remedy.purpose}.`;
    case "downgradeTo":
      return `Give the enum value a downgradeTo, or the enum a fallback, with ${FALLBACK_FLAGS}.`;
    case "fallback":
      return `Choose another fallback with ${FALLBACK_FLAGS}.`;
    case "advice":
      return remedy.text;
  }
}

function oneLineJson(object: object): string {
  const members = Object.entries(object).map((entry) => entry.map((part) => JSON.stringify(part)).join(": "));
  return `{ ${members.join(", ")} }`;
}

function describeIssue(issue: SchemaIssue, file: string | undefined, isDocument: boolean): string {
  const { code, source } = issue;
  if (source !== undefined)
    return diagnostic("error", { code, line: source.line, message: source.problem }, source.file);
  const { problem, remedies: offered } = detailsOf(issue);
  const remedies = offered.filter(({ kind }) => isDocument || kind === "advice");
  const message =
    remedies.length === 0 ? problem : [`${problem}.`, ...remedies.map(describeRemedy)].join(" ");
  return diagnostic("error", { ...issue, message }, file);
}

/** One line for each issue. The flags that remedies name apply to a document, and to no other file. */
export function describeIssues(error: ContractError, file: string | undefined, isDocument: boolean): string {
  const lines = error.issues.map((issue) => describeIssue(issue, file, isDocument));
  if (error.omittedIssues > 0) lines.push(`… and ${error.omittedIssues} more`);
  return lines.join("\n");
}
