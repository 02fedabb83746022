// Has xmllint judge the exported XSDs: of the samples, and of each corpus family's newest schema.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importXsd, toJsonSchema, toXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import type { Model } from "@leeway/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { damaged, samples } from "./samples.js";

interface Family {
  family: string;
  versions: { version: string; entry: string; documents: { path: string; valid: boolean }[] }[];
}

/** xmllint's exit code for a document that a usable schema refuses. */
const INVALID = 3;

const corpus = process.argv[2] ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "leeway-export-"));
const counts = { passed: 0, failed: 0 };

/** `problem` gives what is wrong, or nothing. */
function check(title: string, problem: () => string | undefined): void {
  let found;
  try {
    found = problem();
  } catch (error) {
    found = String(error);
  }
  counts[found === undefined ? "passed" : "failed"]++;
  if (found !== undefined) console.log(`FAIL ${title}\n${found.slice(0, 1000)}`);
}

function saveXsd(model: Model): string {
  const folder = mkdtempSync(join(scratch, "xsd-"));
  const files = toXsd(model);
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return join(folder, files[0].name);
}

function xmllint(schema: string, input: string | Buffer, expected = 0): string | undefined {
  const { status, stderr, error } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, "-"], {
    input,
  });
  return status === expected ? undefined : (error?.message ?? `xmllint exits with ${status}: ${stderr}`);
}

function checkSamples(): void {
  for (const { title, contract, values, damage } of samples) {
    const schema = saveXsd(contract.model);
    const documents = values.map((value) => contract.write(value));
    documents.forEach((document, i) => check(`${title}: document ${i + 1}`, () => xmllint(schema, document)));
    for (const edit of damage.xml)
      check(`${title}: ${edit.join(" changed to ")}`, () =>
        xmllint(schema, damaged(documents[0], edit), INVALID),
      );
  }
}

function checkFamily({ family, versions }: Family): void {
  const { version, entry, documents } = versions.at(-1)!;
  const contract = contractFromModel(importXsd(join(corpus, entry)));
  const schema = saveXsd(contract.model);
  const reimported = contractFromModel(importXsd(schema));
  const validate = new Ajv2020({ strictTypes: true, inlineRefs: false }).compile(
    toJsonSchema(contract.model),
  );
  const valid = documents.filter((document) => document.valid);
  for (const { path } of valid) {
    const bytes = readFileSync(join(corpus, path));
    check(`${path}: XSD`, () => xmllint(schema, bytes));
    check(`${path}: imported again`, () => {
      const again = reimported.write(reimported.read(bytes, { strict: true }).value);
      return xmllint(schema, again);
    });
    check(`${path}: JSON Schema`, () => {
      const json = contract.write(contract.read(bytes).value, { format: "json" });
      return validate(JSON.parse(json)) ? undefined : JSON.stringify(validate.errors);
    });
  }
  console.log(`${family} ${version}: ${valid.length} documents`);
}

try {
  checkSamples();
  const manifest = join(corpus, "manifest.json");
  if (!existsSync(manifest)) console.log(`SKIPPED the corpus: there is no ${manifest}`);
  const families: Family[] = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : [];
  for (const family of families) check(`${family.family}: export`, () => void checkFamily(family));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed === 0 ? 0 : 1;
