// Leeway is on no public registry, so a new workspace gets the running Leeway as tarballs that it commits.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findPackage } from "../contracts/package.js";
import { wrongCall } from "../failure.js";
import { readTree } from "./file-tree.js";
import { toTarball } from "./tarball.js";

export interface VendoredPackage {
  name: string;
  /** From the workspace's root. */
  path: string;
  tarball: Buffer;
}

/** The folder of the package that this code runs from: `leeway`, or `@leeway/cli`. */
function ownFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** Packs the running package, and the packages of Leeway that it depends on. */
export function packLeeway(): VendoredPackage[] {
  const folders = new Set([realpathSync(ownFolder())]);
  const packed = [];
  for (const folder of folders) {
    // What is left out serves only to build Leeway, and the tarball holds it built.
    const { scripts, devDependencies, workspaces, nx, ...manifest } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    const { name, version, files, dependencies = {} } = manifest;
    for (const dependency of Object.keys(dependencies).filter((each) => each.startsWith("@leeway/"))) {
      const found = findPackage(dependency, folder);
      if (found === undefined)
        throw wrongCall(`${dependency} is not installed; install Leeway again`, folder);
      folders.add(realpathSync(found));
    }
    const contents = new Map([
      ["package.json", Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)],
      ...["LICENSE", "README.md", ...files].flatMap((path) => readTree(folder, path)),
    ]);
    const path = `vendor/${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
    packed.push({ name, path, tarball: toTarball(contents) });
  }
  return packed;
}
