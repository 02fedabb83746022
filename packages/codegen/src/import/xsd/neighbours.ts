import { readdirSync } from "node:fs";
import type { Dirent } from "node:fs";
import { join, resolve } from "node:path";
import { ContractError } from "@leeway/core";
import { quote } from "@leeway/core/internal";
import { isSchema } from "./grammar.js";
import { fileNameOf, isSavedFrom, toPath } from "./location.js";
import { parseFile } from "./parse-file.js";
import { fail, token } from "./schema-node.js";
import type { SchemaFile, SchemaNode } from "./schema-node.js";

/** Limits the search, since a schema may be in a folder as large as a home directory. */
const MAX_FOLDERS = 500;
const XSD_FILES = /\.xsd$/i;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The files in a folder whose names match, then those one level down, and so on. */
export function* levelsOf(start: string, names: RegExp): Generator<string[]> {
  let left = MAX_FOLDERS;
  for (let folders = [start]; folders.length > 0;) {
    const entries = folders.flatMap((folder) =>
      entriesOf(folder).map((entry) => ({ entry, path: join(folder, entry.name) })),
    );
    yield entries.filter(({ entry }) => names.test(entry.name)).map(({ path }) => path);
    folders = entries
      .filter(({ entry }) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
      .map(({ path }) => path)
      .slice(0, left);
    left -= folders.length;
  }
}

/** Searches nearby folders for a schema whose `schemaLocation` does not lead to a local file. */
export class Neighbours {
  private readonly parsed = new Map<string, SchemaFile | undefined>();
  /** Why schemas could not be read: one of them may have been the one looked for. */
  readonly unreadable: string[] = [];

  /** A service's schemas have addresses such as `Service.svc?xsd=xsd0`, and get any name when they are saved. */
  constructor(private readonly ofService: boolean) {}

  /** The nearest schemas of a namespace. With `byName`, only one with the file name in the node's location. */
  find(node: SchemaNode, namespaces: string[], folder: string, byName: boolean): string[] {
    const location = token(node, "schemaLocation") ?? "";
    const isNamed = (path: string): boolean =>
      this.ofService ? isSavedFrom(path, location) : fileNameOf(path) === fileNameOf(location);
    for (const paths of levelsOf(folder, this.ofService ? /xsd|schema=|\.xml$/i : XSD_FILES)) {
      const files = (byName ? paths.filter(isNamed) : paths)
        .flatMap((path) => this.parse(path) ?? [])
        .filter(
          (file) => namespaces.includes(file.namespace) && resolve(file.path) !== resolve(node.file.path),
        );
      const named = files.filter(({ path }) => isNamed(path));
      if (files.length > 0)
        return withoutRivals(node, outermost(named.length > 0 ? named : files)).map(({ path }) => path);
    }
    return [];
  }

  private parse(path: string): SchemaFile | undefined {
    if (this.parsed.has(path)) return this.parsed.get(path);
    this.parsed.set(path, undefined);
    try {
      const file = parseFile(path);
      if (isSchema(file)) this.parsed.set(path, file);
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      if (XSD_FILES.test(path)) this.unreadable.push(error.issues[0].message);
    }
    return this.parsed.get(path);
  }
}

/** Leaves out the files that another one includes. */
function outermost(files: SchemaFile[]): SchemaFile[] {
  const included = files.flatMap(({ root, path }) =>
    root.children.map((node) => resolve(toPath(token(node, "schemaLocation") ?? "", path) ?? "")),
  );
  const outer = files.filter(({ path }) => !included.includes(resolve(path)));
  return outer.length > 0 ? outer : files;
}

/**
 * A namespace may be split over several files. Two files that define the same component are ambiguous, and an
 * error.
 */
export function withoutRivals(node: SchemaNode, files: SchemaFile[]): SchemaFile[] {
  const distinct = files.filter((file, i) => files.findIndex(({ text }) => text === file.text) === i);
  const owners = new Map<string, SchemaFile>();
  for (const file of distinct) {
    for (const child of file.root.children.filter(({ attributes }) => attributes.has("name"))) {
      const key = `${child.name} ${token(child, "name")}`;
      const other = owners.get(key) ?? file;
      if (other !== file)
        fail(
          node,
          `both ${other.path} and ${file.path} define ${quote(file.namespace)}; name one in a catalog`,
        );
      owners.set(key, file);
    }
  }
  return distinct;
}
