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

/** The options of `matrix`. */
export interface MatrixOptions {
  /**
   * The formats to check. By default these are the formats that all versions have, which is `xml` for an XSD or a
   * WSDL and `json` for OpenAPI or JSON Schema. Contracts that list no formats but set `defaultOptions.format` are
   * checked in that format.
   */
  formats?: readonly Format[];
  /** The name of the only root to check, if the contract has several. By default all roots are checked. */
  root?: string;
  /** Whether findings get an example document in `witness`. The default is `true`; `false` is faster. */
  witnesses?: boolean;
  /** A label for each version, in the same order. The default is the contract's name and version. */
  names?: readonly string[];
}

/** The result of reading one version's documents with one version's reader. */
export interface MatrixCell {
  /** The worst verdict among the findings and the results of reading the documents. */
  verdict: Verdict;
  /** How many of the documents were read without an error, with the contract's default options. */
  tolerant: number;
  /** How many of the documents were read without an error with `strict: true`. */
  strict: number;
  /** The findings for this writer and this reader, with the worst first. */
  findings: Finding[];
}

/** What `matrix` returns. `printMatrix` formats it as a table or as an HTML page. */
export interface Matrix {
  /** The formats in which documents were written and read. */
  formats: Format[];
  /** The versions, in the order in which they were given. */
  versions: {
    /** The label of the version. */
    name: string;
    /** How many documents were generated for this version, in all formats together. */
    documents: number;
    /** The enum members that appear in no document, because no valid document could be generated for them. */
    uncovered: string[];
  }[];
  /** The results as `cells[writer][reader]`, where both are indexes into `versions`. */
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

/**
 * Generates documents with each version of a contract, and reads them with every version. Pass the versions oldest
 * first. Throws a `TypeError` if the list is empty or an option is invalid.
 */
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
