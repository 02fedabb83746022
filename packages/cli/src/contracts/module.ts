import { existsSync, realpathSync } from "node:fs";
import { ContractError } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { isContract } from "@leeway/core/internal";
import { createJiti } from "jiti";
import { blame, wrongCall } from "../failure.js";

/** The command's own copies of the libraries that the module at `path` cannot import. */
async function standIns(path: string): Promise<Record<string, unknown>> {
  const jiti = createJiti(path, { fsCache: false });
  const missing = ["@leeway/core", "leeway", "zod"].filter((name) => {
    const url = jiti.esmResolve(name, { try: true });
    return url === undefined || !existsSync(new URL(url));
  });
  // A zod that is installed without Leeway belongs to another package and may have any version.
  const ownZod = missing.includes("zod") || missing.length === 2;
  const core = await import("@leeway/core");
  const modules: Record<string, unknown> = Object.fromEntries(missing.map((name) => [name, core]));
  if (ownZod) modules.zod = modules["zod/v4"] = await import("zod");
  return modules;
}

async function importModule(file: string, alias?: Record<string, string>): Promise<Record<string, unknown>> {
  const path = realpathSync(file);
  const virtualModules = await standIns(path);
  const jiti = createJiti(path, { virtualModules, alias, moduleCache: false, interopDefault: false });
  try {
    return (await jiti.import(path)) ?? {};
  } catch (error) {
    if (error instanceof ContractError) throw blame(error, file);
    const reason = (error instanceof Error ? error.message : String(error)).split("\nRequire stack:")[0];
    throw wrongCall(`the module cannot be loaded: ${reason.trim().replace(/\s*\n\s*/g, " ")}`, file);
  }
}

/** A module's contracts by the name of their export. `alias` maps package names to files. */
export async function contractsOfModule(
  file: string,
  exportName?: string,
  alias?: Record<string, string>,
): Promise<Map<string, Contract>> {
  const exports = await importModule(file, alias);
  // CommonJS has `module.exports` as the module itself, or as its default.
  const entries = isContract(exports)
    ? [["default", exports] as const]
    : Object.entries({ ...(exports.default as object), ...exports });
  const found = new Map(entries.filter((entry): entry is [string, Contract] => isContract(entry[1])));
  if (found.size === 0)
    throw wrongCall("the module exports no contract; export the result of defineContract", file);
  if (exportName === undefined) return found;
  const named = found.get(exportName);
  if (named !== undefined) return new Map([[exportName, named]]);
  throw wrongCall(
    `no contract is exported as ${exportName}; the module exports ${[...found.keys()].join(", ")}`,
    file,
  );
}
