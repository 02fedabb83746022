// Gathers the files that a contract is written in.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, extname, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ContractError } from "@leeway/core";
import { DEFAULT_LIMITS, ParseError, XML_FORMAT, toText } from "@leeway/core/internal";
import type { ContractOptions } from "../contracts/options.js";
import { findPackage, sourceExports } from "../contracts/package.js";
import { recogniseSchema } from "../contracts/schemas.js";
import { emptyOutline } from "./outline.js";
import type { Outline } from "./outline.js";
import { scriptOutline } from "./script-outline.js";
import { xmlOutline } from "./xml-outline.js";
import { yamlOutline } from "./yaml-outline.js";

export interface SourceFile extends Outline {
  /** Absolute, and without symbolic links. */
  path: string;
  text: string;
}

const LIBRARIES = ["@leeway/core", "leeway", "zod"];

function isModule(path: string): boolean {
  return /^\.[cm]?[jt]s$/.test(extname(path));
}

function outlineOf(path: string, text: string): Outline {
  if (isModule(path) || /^\s*\{/.test(text)) return scriptOutline(text);
  return /^\s*</.test(text) ? xmlOutline(text) : yamlOutline(text);
}

function open(path: string, known: string | undefined): SourceFile {
  try {
    const text = known ?? toText(readFileSync(path), XML_FORMAT.syntax, DEFAULT_LIMITS.inputSize);
    return { path, text, ...outlineOf(path, text) };
  } catch (error) {
    // The contract has been loaded, so a file that cannot be parsed here costs no more than a line number.
    if (error instanceof ParseError || error instanceof ContractError)
      return { path, text: "", ...emptyOutline() };
    throw error;
  }
}

/** A package of the same repository is followed into its source. An installed one has no lines to annotate. */
async function resolveImport(specifier: string, from: string): Promise<string | undefined> {
  if (!isModule(from)) return resolve(dirname(from), specifier);
  if (specifier.startsWith(".")) {
    const { createJiti } = await import("jiti");
    const url = createJiti(from, { fsCache: false }).esmResolve(specifier, { try: true });
    return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  }
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier)!;
  const folder = LIBRARIES.includes(name) ? undefined : findPackage(name, dirname(from));
  if (folder === undefined || realpathSync(folder).split(sep).includes("node_modules")) return undefined;
  return (await sourceExports(folder)).find(([own]) => own === `.${subpath}`)?.[1];
}

/** The entry comes first, and then all that it includes or imports. */
export async function sourceFilesOf(entry: string, { catalog }: ContractOptions): Promise<SourceFile[]> {
  // An importer may find files that no address leads to, such as those of a catalog.
  const listFiles = isModule(entry) ? undefined : recogniseSchema(entry)?.source.files;
  const listed = listFiles?.(await import("@leeway/codegen/internal"), entry, { catalog }) ?? [];
  const texts = new Map(listed.map(({ path, text }) => [realpathSync(path), text]));
  const paths = new Set([realpathSync(entry), ...texts.keys()]);
  const files = [];
  for (const path of paths) {
    const file = open(path, texts.get(path));
    files.push(file);
    for (const specifier of listFiles ? [] : new Set(file.imports)) {
      const imported = await resolveImport(specifier, path);
      if (imported !== undefined && existsSync(imported) && statSync(imported).isFile())
        paths.add(realpathSync(imported));
    }
  }
  return files;
}
