import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Declaration } from "@leeway/compat/internal";
import { locatorFor } from "@leeway/core/internal";
import type { ContractOptions } from "../contracts/options.js";
import type { OutlineNode } from "./outline.js";
import { OutlineSearch } from "./search.js";
import { sourceFilesOf } from "./source-files.js";

export type Locate = (declarations: Declaration[]) => { file: string; line: number };

/** Outside a git repository, the current folder stands in for its root. */
function repositoryRoot(): string {
  const start = realpathSync(".");
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (folder === dirname(folder)) return start;
  }
}

function topOf(node: OutlineNode): OutlineNode {
  return node.parent === undefined ? node : topOf(node.parent);
}

/**
 * Finds declarations in the source of the contract whose entry file is given. Paths are relative to the repository's
 * root, as GitHub needs them. What cannot be found is put on the entry's first line.
 */
export async function sourceLocator(entry: string, options: ContractOptions = {}): Promise<Locate> {
  const files = await sourceFilesOf(entry, options);
  const search = new OutlineSearch(files.map(({ top }) => top));
  const root = repositoryRoot();
  return (declarations) => {
    const node = search.find(declarations) ?? files[0].top;
    const { path, text } = files.find(({ top }) => top === topOf(node))!;
    return { file: relative(root, path).replaceAll(sep, "/"), line: locatorFor(text)(node.offset).line };
  };
}
