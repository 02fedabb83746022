import { cpSync, existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { Contract } from "@leeway/core";
import { loadContract, loadContracts } from "../contracts/load.js";
import type { ContractOptions } from "../contracts/options.js";
import { applyOverrides } from "../contracts/overrides.js";
import { entryOf, findPackage, splitExport } from "../contracts/package.js";
import { sourceAliases } from "../contracts/workspace.js";
import type { NamedFolder } from "../contracts/workspace.js";
import { Failure, wrongCall } from "../failure.js";
import { Checkout } from "./checkout.js";
import { commitOf, repositoryOf } from "./git.js";

/** Resolves the links among the folders. A file that is a link stays one, because it may have led elsewhere before. */
function realPlace(path: string): string {
  return statSync(path).isDirectory()
    ? realpathSync(path)
    : join(realpathSync(dirname(path)), basename(path));
}

function folderOf(path: string): string {
  return statSync(path).isDirectory() ? path : dirname(path);
}

async function isModule(path: string): Promise<boolean> {
  const [file] = statSync(path).isDirectory() ? splitExport(await entryOf(path)) : [path];
  return /\.[cm]?[jt]s$/i.test(file);
}

/** The packages of the workspace around a path. A module outside any workspace has none. */
async function packagesAround(path: string): Promise<NamedFolder[]> {
  const { getPackages } = await import("@manypkg/get-packages");
  const found = await getPackages(folderOf(path)).catch(() => undefined);
  if (found === undefined || found.tool === "root") return [];
  return found.packages.map(({ dir, packageJson }) => ({ name: packageJson.name, folder: dir }));
}

/** Shows the temporary paths in a message as git names a file at a revision, such as `main:orders.xsd`. */
function atRevision(error: unknown, { root }: Checkout, ref: string): unknown {
  if (!(error instanceof Failure)) return error;
  const message = [relative(".", root), root]
    .sort((a, b) => b.length - a.length)
    .reduce(
      (text, path) => text.replaceAll(path + sep, () => `${ref}:`).replaceAll(path, () => `${ref}:.`),
      error.message,
    );
  return new Failure(message, error.exitCode);
}

/** Loads a CONTRACT as it was at a git revision and as it is now, each with the files that it includes or imports. */
export async function loadAgainst(
  contract: string,
  ref: string,
  options: ContractOptions,
): Promise<Contract[]> {
  const [given, exportName] = splitExport(contract);
  const found = existsSync(given) ? given : findPackage(given, ".");
  if (found === undefined) throw wrongCall("no such file, folder or installed package", given);
  const path = realPlace(found);
  const repository = repositoryOf(folderOf(path), given);
  const commit = commitOf(repository, ref);

  const checkout = new Checkout(repository);
  try {
    const earlier = checkout.pathOf(path);
    if (earlier === undefined)
      throw wrongCall(
        "this is an installed package, so git has no history of it; name both versions instead of using --against",
        given,
      );
    checkout.fill(commit);
    if (!existsSync(earlier))
      throw wrongCall(`this did not exist at ${ref}, so there is no earlier version to compare with`, given);
    const older = exportName === undefined ? earlier : `${earlier}#${exportName}`;
    const catalog = earlierCatalog(options.catalog, checkout);
    if (catalog === options.catalog && !(await isModule(earlier)) && !(await isModule(path)))
      return await loadContracts([older, contract], options);

    // Each version has its own packages and its own catalog, and one call can take only one of each.
    const packages = await packagesAround(earlier);
    checkout.linkPackages(packages);
    const { overrides, ...rest } = options;
    const contracts = [
      await loadContract(older, { ...rest, catalog }, { alias: await sourceAliases(packages) }),
      await loadContract(contract, rest, { alias: await sourceAliases(await packagesAround(path)) }),
    ];
    return overrides === undefined ? contracts : await applyOverrides(overrides, contracts, "each");
  } catch (error) {
    throw atRevision(error, checkout, ref);
  } finally {
    checkout.remove();
  }
}

/** A catalog leads to files beside it, so the earlier schema needs the catalog in the earlier files. */
function earlierCatalog(catalog: string | undefined, checkout: Checkout): string | undefined {
  if (catalog === undefined || !existsSync(catalog)) return catalog;
  const earlier = checkout.pathOf(realPlace(catalog));
  if (earlier === undefined) return catalog;
  if (!existsSync(earlier)) cpSync(catalog, earlier, { dereference: true });
  return earlier;
}
