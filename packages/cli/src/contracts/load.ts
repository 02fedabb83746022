import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { blaming, wrongCall } from "../failure.js";
import { readJsonFile } from "../files.js";
import { candidatesIn, chooseContract } from "./choose.js";
import type { SelectionHints } from "./choose.js";
import type { ContractOptions } from "./options.js";
import { applyOverrides } from "./overrides.js";
import type { Sharing } from "./overrides.js";
import { entryOf, findPackage, splitExport } from "./package.js";
import { narrowToRoots, requireRoots } from "./roots.js";
import { importSchemas, recogniseSchema } from "./schemas.js";
import type { SchemaFile } from "./schemas.js";

interface ContractSource {
  kind: "schema" | "snapshot" | "module";
  file: string;
  schema?: SchemaFile;
  exportName?: string;
}

export interface LoadSettings extends Pick<SelectionHints, "document"> {
  /** How `--overrides` is shared among several contracts. Default: `"each"`. */
  sharing?: Sharing;
  /** Maps package names to the files that a module should import instead. */
  alias?: Record<string, string>;
}

const KINDS =
  "this is not a contract; give an XSD, a WSDL, an OpenAPI document, a JSON Schema, a .ts or .js module, a package's folder or name, or a .json snapshot";

const siblings = new WeakMap<Contract, Contract[]>();

/** If a loaded contract was chosen among several of a module, gives all that could have been meant, the default first. */
export function siblingsOf(contract: Contract): Contract[] {
  return siblings.get(contract) ?? [contract];
}

async function locate(contract: string): Promise<ContractSource> {
  const [given, exportName] = splitExport(contract);
  const path = existsSync(given) ? given : findPackage(given, ".");
  if (path === undefined) throw wrongCall("no such file, folder or installed package", given);
  const [file, marked] = statSync(path).isDirectory() ? splitExport(await entryOf(path)) : [path];
  const extension = extname(file).toLowerCase();
  if (/^\.[cm]?[jt]s$/.test(extension)) return { kind: "module", file, exportName: exportName ?? marked };
  if (exportName !== undefined)
    throw wrongCall(
      "#name selects an export of a module, and this is not a module; use --root to choose a root",
      contract,
    );
  const schema = recogniseSchema(file);
  if (schema !== undefined) return { kind: "schema", file, schema };
  if (extension === ".json") return { kind: "snapshot", file };
  throw wrongCall(KINDS, file);
}

/** The file at which loading a CONTRACT argument begins. */
export async function entryFileOf(contract: string): Promise<string> {
  return (await locate(contract)).file;
}

function refuseSchemaOptions({
  unknownEnums,
  enumDefault,
  enumNumbers,
  names,
  catalog,
}: ContractOptions): void {
  const flags = {
    "--unknown-enums": unknownEnums,
    "--enum-default": enumDefault,
    "--enum-numbers": enumNumbers,
    "--names": names,
    "--catalog": catalog,
  };
  const [flag] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined)
    throw wrongCall(
      `${flag} applies only when the contract is a schema file; use --overrides to adjust any other contract`,
    );
}

async function open(
  source: ContractSource,
  roots: string[] | undefined,
  settings: LoadSettings,
): Promise<Contract> {
  const { kind, file, exportName } = source;
  let contract;
  if (kind === "module") {
    const { contractsOfModule } = await import("./module.js");
    const exported = await contractsOfModule(file, exportName, settings.alias);
    requireRoots(file, [...exported.values()], roots);
    contract = chooseContract(file, exported, { roots, document: settings.document });
    const all = candidatesIn(exported, roots);
    if (all.length > 1 && contract.model.roots.length === 1) siblings.set(contract, all);
  } else {
    contract = await fromModel(file, await readJsonFile(file));
    requireRoots(file, [contract], roots);
  }
  return roots === undefined ? contract : narrowToRoots(contract, roots);
}

function fromModel(file: string, model: unknown): Promise<Contract> {
  return blaming(file, () => contractFromModel(model));
}

/** Loads the CONTRACT arguments of one call, oldest first. Whatever goes wrong is a `Failure` with exit code 2. */
export async function loadContracts(
  names: string[],
  options: ContractOptions,
  settings: LoadSettings = {},
): Promise<Contract[]> {
  const sources = [];
  for (const name of names) sources.push(await locate(name));
  const schemas = sources.flatMap(({ schema }) => schema ?? []);
  if (schemas.length === 0) refuseSchemaOptions(options);
  const models = await importSchemas(schemas, options);

  const contracts = [];
  for (const source of sources) {
    const { kind, file } = source;
    contracts.push(
      await (kind === "schema" ? fromModel(file, models.shift()) : open(source, options.root, settings)),
    );
  }
  const { overrides } = options;
  if (overrides === undefined) return contracts;
  const changed = await applyOverrides(overrides, contracts, settings.sharing ?? "each");
  for (const [i, contract] of contracts.entries()) {
    if (siblings.has(contract)) siblings.set(changed[i], siblingsOf(contract));
  }
  return changed;
}

export async function loadContract(
  name: string,
  options: ContractOptions,
  settings?: LoadSettings,
): Promise<Contract> {
  return (await loadContracts([name], options, settings))[0];
}
