// For each public OpenAPI document: the generated code passes strict tsc, is the same contract to `check`, and reads
// the recorded responses as the document used directly does.
import { deepStrictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { generateFolder, importOpenApi } from "@leeway/codegen";
import { check } from "@leeway/compat";
import { contractFromModel } from "@leeway/core";
import { isContract, joinLazily, rootsOf } from "@leeway/core/internal";
import { expect, test } from "vitest";
import { succeed } from "../shell.js";
import { SERVICES, projectFolder, readFamilies } from "./services.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICT = "--strict --exactOptionalPropertyTypes --noUnusedLocals --verbatimModuleSyntax --skipLibCheck";
const OUTPUT = "--module nodenext --target es2023 --declaration --emitDeclarationOnly --outDir types";

const families = readFamilies("openapi");
if (families.length === 0) throw new Error(`There are no services at ${SERVICES}.`);
const descriptions = families.flatMap((family) => family.descriptions);
const messages = families.flatMap((family) => family.messages);
const project = projectFolder("openapi");
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
const folderOf = (description) => join(project, description.replace(/\W/g, "-"));

test.each(descriptions)("the code generated from %s is the same contract", async (description) => {
  const model = importOpenApi(join(SERVICES, description));
  generateFolder(model, folderOf(description));
  const exports = await import(pathToFileURL(join(folderOf(description), "index.ts")).href);
  const contracts = [...new Set(Object.values(exports).filter(isContract))];
  expect(check(model, joinLazily(contracts), { witnesses: false }).findings).toEqual([]);

  for (const { path, root } of messages.filter((message) => message.description === description)) {
    const document = readFileSync(join(SERVICES, path));
    const expected = contractFromModel(model).read(document, { root });
    const actual = contracts.find((contract) => rootsOf(contract)[0].name === root).read(document);
    deepStrictEqual(
      [structuredClone(actual.value), actual.notices],
      [structuredClone(expected.value), expected.notices],
    );
  }
});

// One compiler for each document, because all of them together do not fit in Node's heap.
test.each(descriptions)(
  "the code generated from %s passes strict tsc, with declarations",
  async (description) => {
    const cwd = folderOf(description);
    // Generated code tells a user's compiler not to check it. Here it is checked.
    const code = readFileSync(join(cwd, "index.ts"), "utf8").replace("// @ts-nocheck\n", "");
    expect(code).not.toMatch(/^\/\/ @ts-nocheck/m);
    writeFileSync(join(cwd, "checked.ts"), code);
    const flags = `${STRICT} ${OUTPUT}`.split(" ");
    expect(await succeed([process.execPath, TSC, ...flags, "checked.ts"], { cwd })).toBe("");
  },
);
