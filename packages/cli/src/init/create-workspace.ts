import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateFolder } from "@leeway/codegen";
import { partsLeftOut } from "@leeway/codegen/internal";
import { defineContract, defineType } from "@leeway/core";
import { quote } from "@leeway/core/internal";
import type { ContractOptions } from "../contracts/options.js";
import { isLibrary } from "../contracts/workspace.js";
import { wrongCall } from "../failure.js";
import { copySchema, flagsOf } from "./copy-schema.js";
import { readTree, writeTree } from "./file-tree.js";
import { EXAMPLE_TEST, SCHEMA_TEST, exampleContract, packageReadme } from "./package-templates.js";
import { packLeeway } from "./vendor.js";
import { TOOLS, toJson, workspaceFiles } from "./workspace-templates.js";

export interface InitOptions extends ContractOptions {
  package: string;
  from?: string;
}

export interface NewWorkspace {
  /** The contract package's folder, from the workspace's root. */
  folder: string;
  /** The parts of the schema that the contract does not have. */
  leftOut: readonly string[];
}

/** The name without its scope. Any other character is replaced, because the name has not been checked yet. */
function folderFor(name: string): string {
  return `packages/${name
    .replace(/^@[^/]*\//, "")
    .replace(/^\.|[^\w.~-]|^$/g, "_")
    .slice(0, 214)}`;
}

/** Gives the parts of the schema that were left out. */
async function writePackage(
  folder: string,
  library: string,
  options: InitOptions,
): Promise<readonly string[]> {
  const { package: name, from } = options;
  const schema = from === undefined ? undefined : await copySchema(from, options, folder);
  // The example has the manifest and the settings of a generated package, for which any model will do.
  const { model } = schema ?? defineContract({ name, root: "Order", schema: defineType("Order", {}) });
  generateFolder(model, folder, options);

  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const major = /(?:^|[-_./])v([1-9]\d*)$/.exec(name)?.[1];
  if (major !== undefined) manifest.version = `${major}.0.0`;
  manifest.scripts = {
    generate: schema?.script,
    ...manifest.scripts,
    test: "npm run build && node --test contract.test.js",
    // This also stops a bare "npm publish" or "changeset publish".
    prepublishOnly: "leeway snapshot --check",
  };
  const write = (file: string, text: string): void => writeFileSync(join(folder, file), text);
  write("package.json", toJson(manifest));
  write("README.md", packageReadme(name, library, schema?.path));
  write("contract.test.js", schema === undefined ? EXAMPLE_TEST : SCHEMA_TEST);
  if (schema === undefined) write("index.ts", exampleContract(name, manifest.version, library));
  // Generated code carries the version in the manifest.
  else generateFolder(model, folder, options);
  return partsLeftOut(model);
}

/**
 * Makes a workspace with one contract package in `target`. It is put together in a temporary folder,
 * so a failure leaves `target` as it was.
 */
export async function createWorkspace(target: string, options: InitOptions): Promise<NewWorkspace> {
  const { package: name, from } = options;
  const [flag] = flagsOf(options);
  if (from === undefined && flag !== undefined)
    throw wrongCall(`${flag} needs a schema; name one with --from`);
  if (target === "") throw wrongCall('name a folder, or "." for the current one');
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory() === false)
    throw wrongCall("this is a file, not a folder", target);
  const vendored = packLeeway();
  const folder = folderFor(name);
  const isTaken =
    Object.hasOwn(TOOLS, name) || isLibrary(name) || vendored.some((each) => each.name === name);
  if (isTaken || folder.endsWith("/node_modules"))
    throw wrongCall(
      `the workspace needs the name ${quote(name)} for something else; choose one such as @shop/orders-v1`,
    );
  const library = vendored.find((each) => isLibrary(each.name))!;

  const draft = mkdtempSync(join(tmpdir(), "leeway-init-"));
  try {
    writeTree(draft, workspaceFiles({ name, folder, hasSchema: from !== undefined, library, vendored }));
    const leftOut = await writePackage(join(draft, folder), library.name, options);
    writeTree(target, new Map(readTree(draft)));
    return { folder, leftOut };
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
