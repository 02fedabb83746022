import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("program", import.meta.url));
const ASSEMBLY = join(FOLDER, "bin", "Release", "net10.0", "Reference.dll");

/**
 * Builds the C# reference program if it is older than its sources, and gives its command line.
 * Append `serve`, or `bench FILE MILLISECONDS`. Gives `undefined` without the .NET SDK, 10 or later.
 */
export function referenceCommand(): [command: string, ...args: string[]] | undefined {
  const sdks = spawnSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).stdout ?? "";
  if (!sdks.split("\n").some((line) => Number.parseInt(line) >= 10)) return undefined;
  if (isStale()) build();
  return ["dotnet", "--roll-forward", "Major", ASSEMBLY];
}

function isStale(): boolean {
  const built = statSync(ASSEMBLY, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.cs(proj)?$/.test(path) && !/^(bin|obj)\b/.test(path))
    .some((path) => statSync(join(FOLDER, path)).mtimeMs > built);
}

function build(): void {
  // Build servers would outlive this process.
  const args = ["build", FOLDER, "--configuration", "Release", "--disable-build-servers", "--nologo"];
  const { status, stdout, stderr } = spawnSync("dotnet", args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`The .NET reference program does not build:\n${stdout}${stderr}`);
}
