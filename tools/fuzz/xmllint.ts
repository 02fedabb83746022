import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const BATCH = 2000;

/** For each document, xmllint's errors: none where it is well-formed, namespaces included. */
export function xmllintErrors(documents: Uint8Array[]): string[][] {
  const errors = documents.map((): string[] => []);
  const folder = mkdtempSync(join(tmpdir(), "leeway-fuzz-"));
  try {
    documents.forEach((bytes, i) => writeFileSync(join(folder, `case-${i}.xml`), bytes));
    for (let start = 0; start < documents.length; start += BATCH) {
      const files = documents.slice(start, start + BATCH).map((_, i) => `case-${start + i}.xml`);
      const run = spawnSync("xmllint", ["--noout", "--nonet", ...files], {
        cwd: folder,
        encoding: "latin1",
        maxBuffer: 1 << 28,
      });
      if (run.error) throw new Error(`xmllint (Debian's libxml2-utils) did not run: ${run.error.message}`);
      // A namespace error leaves the exit code at 0, so the messages are what counts.
      for (const [, index, message] of run.stderr.matchAll(
        /^case-(\d+)\.xml:\d+: (?:parser|namespace) error : (.*)/gm,
      )) {
        errors[Number(index)].push(message);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return errors;
}
