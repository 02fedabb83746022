// For each family's newest schema: the generated code passes strict tsc, and reads and writes that version's
// documents as the schema used directly does. Takes the corpus folder as its argument.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generateFolder, importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { isContract } from "@leeway/core/internal";

interface Family {
  family: string;
  versions: { entry: string; documents: { path: string; valid: boolean }[] }[];
}

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICTER = ["--exactOptionalPropertyTypes", "--noUnusedLocals", "--verbatimModuleSyntax"];

const corpus = process.argv[2] ?? "../shared/corpus";
const counts = { passed: 0, failed: 0 };

async function attempt<T>(name: string, check: () => T | Promise<T>): Promise<T | undefined> {
  try {
    const result = await check();
    counts.passed++;
    return result;
  } catch (error) {
    counts.failed++;
    console.log(`${name}: ${String(error).slice(0, 2000)}`);
    return undefined;
  }
}

/** Builds the package as its owner would, and gives the contracts that it exports. */
async function build(folder: string): Promise<Contract[]> {
  const { status, stdout } = spawnSync(process.execPath, [TSC, "-p", folder, ...STRICTER], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`tsc failed:\n${stdout}`);
  return Object.values(await import(pathToFileURL(join(folder, "dist/index.js")).href)).filter(isContract);
}

function compare(document: Uint8Array, direct: Contract, generated: Contract[]): void {
  const expected = direct.read(document);
  const contract = generated.find((each) => each.safeRead(document).success) ?? generated[0];
  const actual = contract.read(document);
  deepStrictEqual([actual.value, actual.notices], [expected.value, expected.notices]);
  // The two may choose other prefixes, so what one writes is read by the other.
  deepStrictEqual(
    JSON.stringify(direct.read(contract.write(actual.value)).value, plain),
    JSON.stringify(expected.value, plain),
  );
}

function plain(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? `${value}n` : value;
}

if (!existsSync(join(corpus, "manifest.json"))) {
  console.error(`There is no manifest.json in ${corpus}. Usage: npm run test:corpus -- FOLDER`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "leeway-corpus-"));
try {
  symlinkSync(
    fileURLToPath(new URL("../../node_modules", import.meta.url)),
    join(scratch, "node_modules"),
    "junction",
  );
  for (const { family, versions } of JSON.parse(
    readFileSync(join(corpus, "manifest.json"), "utf8"),
  ) as Family[]) {
    const { entry, documents } = versions.at(-1)!;
    const contracts = await attempt(entry, async () => {
      const model = importXsd(join(corpus, entry));
      generateFolder(model, join(scratch, family), { package: family });
      return { direct: contractFromModel(model), generated: await build(join(scratch, family)) };
    });
    if (contracts === undefined) continue;
    for (const { path } of documents.filter(({ valid }) => valid)) {
      await attempt(path, () =>
        compare(readFileSync(join(corpus, path)), contracts.direct, contracts.generated),
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed === 0 && counts.passed > 0 ? 0 : 1;
