// Follows the tutorial from an empty folder and the packed package. Only the registry's port differs.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { follow, inShell } from "../docs/follow.js";
import { TUTORIAL, readPage } from "../docs/page.js";
import { ROOT, env, pack } from "../install/project.js";
import { scratchFolder } from "../scratch.js";
import { GIT_IDENTITY } from "../shell.js";
import { guardWorkspace } from "./guard.js";
import { startRegistry } from "./registry.js";

const folder = scratchFolder("tutorial");
const registry = await startRegistry(join(scratchFolder("tutorial-registry"), "registry"), "@shop");
afterAll(() => registry.stop());
beforeAll(() => pack(ROOT, folder));

const usual = {
  ...env,
  ...GIT_IDENTITY,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_yes: "false",
};

async function shell(command, cwd) {
  if (command !== "npm run release") return inShell(command, cwd, usual);
  const isolated = registry.isolate(env);
  await guardWorkspace(registry.url, { cwd, env: isolated });
  return inShell(command, cwd, isolated);
}

describe(TUTORIAL, () => {
  follow(readPage(TUTORIAL).replaceAll("127.0.0.1:4873", new URL(registry.url).host), folder, shell);

  test.each([
    ["@shop/orders-v1", ["1.0.0", "1.1.0"]],
    ["@shop/orders-v2", ["2.0.0"]],
  ])("the registry has %s", async (name, versions) => {
    const response = await fetch(registry.url + encodeURIComponent(name));
    expect(Object.keys((await response.json()).versions)).toEqual(versions);
  });
});
