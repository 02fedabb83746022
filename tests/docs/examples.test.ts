// Runs the examples of the README and the reference pages against the checkout. The guides are run by
// tests/install, and the tutorial by tests/publish.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe } from "vitest";
import { scratchFolder } from "../scratch.js";
import { follow, inShell, typeCheckPages } from "./follow.js";
import { GUIDES, PAGES, ROOT, TUTORIAL, readPage } from "./page.js";

const scratch = scratchFolder("docs");
symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"), "junction");
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');

const env = { ...process.env, PATH: join(ROOT, "node_modules/.bin") + delimiter + process.env.PATH };

/** Installs `leeway` as the workspaces that it is made of, so that the tests need no bundle. */
function installLeeway(folder) {
  const home = join(folder, "node_modules/leeway");
  mkdirSync(home, { recursive: true });
  const exports = {};
  for (const name of ["core", "codegen", "compat", "soap"]) {
    exports[name === "core" ? "." : `./${name}`] = `./${name}.js`;
    for (const extension of ["js", "d.ts"])
      writeFileSync(join(home, `${name}.${extension}`), `export * from "@leeway/${name}";\n`);
  }
  writeFileSync(join(home, "package.json"), JSON.stringify({ name: "leeway", type: "module", exports }));
}

const paths = PAGES.filter(
  (path) => path !== TUTORIAL && !GUIDES.includes(path) && /^```(ts|console)$/m.test(readPage(path)),
);

describe.each(paths)("%s", (path) => {
  const page = readPage(path);
  const folder = join(scratch, path.replace(/\W/g, "-"));
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  symlinkSync(join(ROOT, "packages"), join(folder, "packages"), "junction");
  if (/ from "leeway[/"]/.test(page)) installLeeway(folder);
  follow(page, folder, (command, cwd) => inShell(command.replace(/\bnpx /g, ""), cwd, env));
});

typeCheckPages(scratch);
