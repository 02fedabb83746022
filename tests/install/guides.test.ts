// Follows the README and each guide in a project that has installed the packed package.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, inject } from "vitest";
import { follow, inShell, typeCheckPages } from "../docs/follow.js";
import { GUIDES, readPage } from "../docs/page.js";
import { scratchFolder } from "../scratch.js";
import { GIT_IDENTITY } from "../shell.js";
import { ROOT, env, install } from "./project.js";

const project = scratchFolder("guides");

beforeAll(async () => {
  // The example servers depend on the web frameworks that a guide imports.
  cpSync(join(ROOT, "examples/servers/package.json"), join(project, "package.json"));
  await install(project, inject("tarballs").leeway);
});

describe.each(["README.md", ...GUIDES])("%s", (path) => {
  const folder = join(project, path.replace(/\W/g, "-"));
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  // Without `npm_config_yes`, npx would download a command that the project lacks.
  const settings = { ...env, ...GIT_IDENTITY, npm_config_yes: "false" };
  follow(readPage(path), folder, (command, cwd) => inShell(command, cwd, settings));
});

typeCheckPages(project);
