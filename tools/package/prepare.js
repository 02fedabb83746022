// The root package's `prepare`: npm runs it to pack, to install from git, and after an install in a clone.
// It is plain JavaScript because it may run before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** @type {(command: string) => void} */
function run(command) {
  // Standard output is npm's: `npm pack` prints the file's name there.
  const { status, stdout, stderr } = spawnSync(command, {
    encoding: "utf8",
    maxBuffer: Infinity,
    shell: true,
  });
  if (status === 0) return;
  process.stderr.write(stdout + stderr);
  process.exit(status ?? 1);
}

// In a clone, each `npx leeway` links the root package anew, which runs this script.
if (!(process.env.npm_command === "exec" && existsSync("dist/cli.js"))) {
  // The flags of the npm that runs this reach the next one through the environment.
  if (!existsSync("node_modules/nx"))
    run("npm ci --include=dev --ignore-scripts --no-dry-run --no-global --prefix .");
  run(
    "node node_modules/nx/dist/bin/nx.js run-many -t build -p @leeway/cli @leeway/soap --output-style=static",
  );
  run("node tools/package/bundle.js");
}
