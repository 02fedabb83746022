// Releases a new enum value from a scratch copy of the workspace, to a registry that lives for this run.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startRegistry } from "./registry.js";
import { stepsOf } from "./steps.js";
import { copyWorkspace } from "./workspace-copy.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "leeway-publish-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const copy = await copyWorkspace(join(scratch, "workspace"));
const registry = await startRegistry(join(scratch, "registry"));
const steps = Object.entries(stepsOf(copy, join(scratch, "project"), registry));
let passed = 0;
try {
  for (const [name, step] of steps) {
    await step();
    console.log(`ok      ${name}`);
    passed++;
  }
} catch (error) {
  console.log(`FAILED  ${steps[passed][0]}\n${error instanceof Error ? error.message : String(error)}`);
  for (const [name] of steps.slice(passed + 1)) console.log(`not run ${name}`);
  process.exitCode = 1;
} finally {
  registry.stop();
}
console.log(`${passed} passed, ${steps.length - passed} failed`);
