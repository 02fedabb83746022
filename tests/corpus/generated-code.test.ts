// For each family's newest schema: the generated code passes strict tsc, and reads and writes that version's
// documents as the schema used directly does.
import { deepStrictEqual } from "node:assert";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generateFolder, importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { isContract } from "@leeway/core/internal";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { succeed } from "../shell.js";
import { CORPUS, MANIFEST, readFamilies } from "./manifest.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICTER = ["--exactOptionalPropertyTypes", "--noUnusedLocals", "--verbatimModuleSyntax"];

const families = readFamilies();
if (families.length === 0) throw new Error(`There is no corpus at ${MANIFEST}. Set CORPUS to its folder.`);

const scratch = scratchFolder("corpus");
symlinkSync(
  fileURLToPath(new URL("../../node_modules", import.meta.url)),
  join(scratch, "node_modules"),
  "junction",
);

const toJson = (value) =>
  JSON.stringify(value, (_key, part) => (typeof part === "bigint" ? `${part}n` : part));

describe.each(families)("$family", ({ family, versions }) => {
  const { entry, documents } = versions.at(-1);
  let direct;
  let generated;

  test(`the package generated from ${entry} builds as its owner would build it`, async () => {
    const model = importXsd(join(CORPUS, entry));
    const folder = join(scratch, family);
    generateFolder(model, folder, { package: family });
    // Generated code tells a user's compiler not to check it. Here it is checked.
    const index = join(folder, "index.ts");
    writeFileSync(index, readFileSync(index, "utf8").replace("// @ts-nocheck\n", ""));
    expect(readFileSync(index, "utf8")).not.toMatch(/^\/\/ @ts-nocheck/m);
    await succeed([process.execPath, TSC, ...STRICTER], { cwd: folder });
    direct = contractFromModel(model);
    generated = Object.values(await import(pathToFileURL(join(folder, "dist/index.js")).href)).filter(
      isContract,
    );
    expect(generated).not.toEqual([]);
  });

  for (const { path } of documents.filter(({ valid }) => valid)) {
    test(`the package reads and writes ${path} as the schema does`, ({ skip }) => {
      skip(generated === undefined, "the package was not built");
      const document = readFileSync(join(CORPUS, path));
      const expected = direct.read(document);
      const contract = generated.find((each) => each.safeRead(document).success) ?? generated[0];
      const actual = contract.read(document);
      deepStrictEqual([actual.value, actual.notices], [expected.value, expected.notices]);
      // The two may choose other prefixes, so what one writes is read by the other.
      deepStrictEqual(toJson(direct.read(contract.write(actual.value)).value), toJson(expected.value));
    });
  }
});
