// Has xmllint judge the exported XSDs: of the samples, and of each corpus family's newest schema.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importXsd, toJsonSchema } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { Checks } from "../checks/tally.js";
import { damaged, samples } from "./samples.js";
import { saveXsd } from "./save-xsd.js";

interface Family {
  family: string;
  versions: { version: string; entry: string; documents: { path: string; valid: boolean }[] }[];
}

/** xmllint's exit code for a document that a usable schema refuses. */
const INVALID = 3;

const corpus = process.argv[2] ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "leeway-export-"));
const checks = new Checks();

function xmllint(schema: string, input: string | Buffer, expected = 0): void {
  const { status, stderr, error } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, "-"], {
    input,
  });
  if (status !== expected) throw error ?? new Error(`xmllint exits with ${status}: ${stderr}`);
}

/** Without what is kept under symbols, and without prefixes, which a writer may choose anew. */
function plain(value: unknown): string {
  return JSON.stringify(value, (key, part) =>
    key === "prefix" ? undefined : typeof part === "bigint" ? `${part}` : part,
  );
}

function checkSamples(): void {
  for (const { title, contract, values, damage } of samples) {
    const schema = saveXsd(contract.model, scratch);
    const documents = values.map((value) => contract.write(value));
    documents.forEach((document, i) =>
      checks.run(`${title}: document ${i + 1}`, () => xmllint(schema, document)),
    );
    for (const edit of damage.xml)
      checks.run(`${title}: ${edit.join(" changed to ")}`, () =>
        xmllint(schema, damaged(documents[0], edit), INVALID),
      );
  }
}

function checkFamily({ family, versions }: Family): void {
  const { version, entry, documents } = versions.at(-1)!;
  const contract = contractFromModel(importXsd(join(corpus, entry)));
  const schema = saveXsd(contract.model, scratch);
  const reimported = contractFromModel(importXsd(schema));
  const validate = new Ajv2020({ strictTypes: true, inlineRefs: false }).compile(
    toJsonSchema(contract.model),
  );
  const valid = documents.filter((document) => document.valid);
  for (const { path } of valid) {
    const bytes = readFileSync(join(corpus, path));
    checks.run(`${path}: XSD`, () => xmllint(schema, bytes));
    checks.run(`${path}: imported again`, () => {
      const again = reimported.write(reimported.read(bytes, { strict: true }).value);
      assert.deepEqual(plain(contract.read(again).value), plain(contract.read(bytes).value));
    });
    checks.run(`${path}: JSON Schema`, () => {
      const json = contract.write(contract.read(bytes).value, { format: "json" });
      if (!validate(JSON.parse(json))) throw new Error(JSON.stringify(validate.errors));
    });
  }
  console.log(`${family} ${version}: ${valid.length} documents`);
}

try {
  checkSamples();
  const manifest = join(corpus, "manifest.json");
  if (!existsSync(manifest)) console.log(`SKIPPED the corpus: there is no ${manifest}`);
  const families: Family[] = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : [];
  for (const family of families) checks.run(`${family.family}: export`, () => checkFamily(family));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
checks.finish();
