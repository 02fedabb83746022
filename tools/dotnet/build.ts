import { spawnSync } from "node:child_process";
import { readdirSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";

export type CommandLine = [command: string, ...args: string[]];

/**
 * Builds the C# project in `folder` if `assembly` is older than its sources, and gives the command line that runs
 * it. `buildArgs` go to `dotnet build`. Gives `undefined` without the .NET SDK, 10 or later.
 */
export function builtCommand(
  folder: string,
  assembly: string,
  ...buildArgs: string[]
): CommandLine | undefined {
  const sdks = spawnSync("dotnet", ["--list-sdks"], { encoding: "utf8" }).stdout ?? "";
  if (!sdks.split("\n").some((line) => Number.parseInt(line) >= 10)) return undefined;
  if (isStale(folder, assembly)) build(folder, assembly, buildArgs);
  return ["dotnet", "--roll-forward", "Major", assembly];
}

function isStale(folder: string, assembly: string): boolean {
  const built = statSync(assembly, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.cs(proj)?$/.test(path) && !/^(bin|obj)\b/.test(path))
    .some((path) => statSync(join(folder, path)).mtimeMs > built);
}

function build(folder: string, assembly: string, buildArgs: string[]): void {
  // Build servers would outlive this process.
  const args = ["build", folder, "--configuration", "Release", "--disable-build-servers", "--nologo"];
  const { status, stdout, stderr } = spawnSync("dotnet", [...args, ...buildArgs], { encoding: "utf8" });
  if (status !== 0) throw new Error(`The .NET project in ${folder} does not build:\n${stdout}${stderr}`);
  // A build that changes nothing leaves the assembly's time alone, and it would then stay stale.
  utimesSync(assembly, new Date(), new Date());
}
