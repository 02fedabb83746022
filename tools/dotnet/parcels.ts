import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtCommand } from "./build.js";
import type { CommandLine } from "./build.js";

const FOLDER = fileURLToPath(new URL("parcels", import.meta.url));

/** Builds one version of the C# parcel service if need be, and gives its command line. See Program.cs. */
export function parcelsCommand(version: "v1" | "v2"): CommandLine {
  const contract = version.toUpperCase();
  const command = builtCommand(
    FOLDER,
    join(FOLDER, "bin", contract, "Parcels.dll"),
    `-p:Contract=${contract}`,
  );
  if (!command) throw new Error("The parcel service needs the .NET SDK, 10 or later.");
  return command;
}
