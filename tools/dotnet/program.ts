import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtCommand } from "./build.js";
import type { CommandLine } from "./build.js";

const FOLDER = fileURLToPath(new URL("program", import.meta.url));

/**
 * Builds the C# reference program if it is older than its sources, and gives its command line.
 * Append `serve`, or `bench FILE MILLISECONDS`. Gives `undefined` without the .NET SDK, 10 or later.
 */
export function referenceCommand(): CommandLine | undefined {
  return builtCommand(FOLDER, join(FOLDER, "bin", "Release", "net10.0", "Reference.dll"));
}
