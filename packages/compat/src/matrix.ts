import type { Contract, Format, Model } from "@leeway/core";
import { formatNamed } from "@leeway/core/internal";
import { compare } from "./compare.js";
import { coveringDocuments } from "./covering.js";
import type { Covering } from "./covering.js";
import { severity, worst } from "./finding.js";
import type { Finding, Verdict } from "./finding.js";
import { scopeOf } from "./scope.js";
import type { CheckScope } from "./scope.js";
import type { Version } from "./version.js";
import { versionsOf } from "./versions.js";

export interface MatrixOptions {
  /** As for `check`. */
  formats?: readonly Format[];
  root?: string;
  witnesses?: boolean;
  /** A name for each version. Default: the contract's name and version. */
  names?: readonly string[];
}

/** One version's documents, as another reads them. */
export interface MatrixCell {
  /** The worst of its findings and of what the documents showed. */
  verdict: Verdict;
  /** How many documents were read without an error: by default, and with `strict: true`. */
  tolerant: number;
  strict: number;
  findings: Finding[];
}

export interface Matrix {
  formats: Format[];
  versions: {
    name: string;
    /** How many were generated, in all formats together. */
    documents: number;
    /** The enum members that are in none of them, because no valid document could be made. */
    uncovered: string[];
  }[];
  /** `cells[writer][reader]` */
  cells: MatrixCell[][];
}

function readAll(
  coverings: Covering[],
  { contract, model }: Version,
  { formats }: CheckScope,
): Pick<MatrixCell, "tolerant" | "strict"> & { refused: string[] } {
  const counts = { tolerant: 0, strict: 0 };
  const refusedRoots = new Set<string>();
  coverings.forEach(({ documents }, i) => {
    const format = formats[i];
    for (const [text, name] of documents) {
      // A document that does not name its root is read with the writer's.
      const own = model.roots.find((each) => each.name === name);
      const root = own && formatNamed(format).rootName(model, own) === undefined ? name : undefined;
      const strict = contract.safeRead(text, { format, root, strict: true }).success;
      if (strict) counts.strict++;
      if (strict || contract.safeRead(text, { format, root }).success) counts.tolerant++;
      else refusedRoots.add(name);
    }
  });
  return { ...counts, refused: [...refusedRoots] };
}

/** Runs every version's writer against every version's reader. The oldest comes first. */
export function matrix(contracts: readonly (Contract | Model)[], options: MatrixOptions = {}): Matrix {
  if (contracts.length === 0) throw new TypeError("A matrix needs at least one contract.");
  const versions = versionsOf(contracts);
  const scope = scopeOf(versions, options);
  const rows = versions.map((writer, w) => {
    const coverings = scope.formats.map((format) => coveringDocuments(writer, format, scope.root));
    const documents = coverings.reduce((count, each) => count + each.documents.size, 0);
    const cells = versions.map((reader, r): MatrixCell => {
      const findings = w === r ? [] : compare(writer, reader, w > r ? "forward" : "backward", scope);
      findings.sort((a, b) => severity(b.verdict) - severity(a.verdict));
      const { refused, ...counts } = readAll(coverings, reader, scope);
      // A document with a new root is not meant for an older reader; its finding has the verdict.
      const isNewRoot = (name: string): boolean =>
        findings.some(({ rule, subject }) => rule === "root-added" && subject === name);
      const seen = counts.strict === documents ? "safe" : refused.every(isNewRoot) ? "tolerated" : "breaking";
      return { verdict: worst([seen, ...findings.map(({ verdict }) => verdict)]), ...counts, findings };
    });
    const name = options.names?.[w] ?? [writer.model.name, writer.model.version].filter(Boolean).join(" ");
    const uncovered = coverings[0].uncovered.filter((member) =>
      coverings.every((each) => each.uncovered.includes(member)),
    );
    return { version: { name, documents, uncovered }, cells };
  });
  return {
    formats: scope.formats,
    versions: rows.map(({ version }) => version),
    cells: rows.map(({ cells }) => cells),
  };
}
