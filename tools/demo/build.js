// Builds every package, and shows the build's output only if it fails.
import { spawnSync } from "node:child_process";

console.error("Building…");
const { status, stdout, stderr } = spawnSync("npm run --silent build -- --output-style=static", {
  encoding: "utf8",
  maxBuffer: Infinity,
  shell: true,
});
if (status !== 0) process.stderr.write(stdout + stderr);
process.exitCode = status ?? 1;
