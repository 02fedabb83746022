import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const root = JSON.parse(read("package.json"));
const manifestOf = (folder) => JSON.parse(read(`packages/${folder}/package.json`));

test("the root package depends on what its parts depend on", () => {
  const needed = ["core", "codegen", "compat", "soap", "cli"]
    .flatMap((folder) => Object.entries(manifestOf(folder).dependencies))
    .filter(([name]) => !name.startsWith("@leeway/"));
  expect(root.dependencies).toEqual(Object.fromEntries(needed));
  expect(root.peerDependencies).toEqual(manifestOf("core").peerDependencies);
});

test.each(readdirSync(new URL("../../packages", import.meta.url)))(
  "%s has the licence and the engines of the whole",
  (folder) => {
    expect(manifestOf(folder)).toMatchObject({ license: root.license, engines: root.engines });
    expect(read(`packages/${folder}/LICENSE`)).toBe(read("LICENSE"));
  },
);
