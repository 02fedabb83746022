// OASIS XML Catalogs 1.1, without delegation.
import { resolve } from "node:path";
import { describeName } from "@leeway/core/internal";
import { toPath } from "./location.js";
import { isFile, parseFile } from "./parse-file.js";
import { descendants, fail, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

const BASE = "{http://www.w3.org/XML/1998/namespace}base";

function pathAt(node: SchemaNode, location: string | undefined): string | undefined {
  const base = baseOf(node);
  return base && location && toPath(location, base);
}

function baseOf(node: SchemaNode): string | undefined {
  const outer = node.parent === undefined ? node.file.path : baseOf(node.parent);
  const own = token(node, BASE);
  return outer && own ? toPath(own, outer) : outer;
}

export class Catalog {
  private readonly entries: SchemaNode[] = [];

  constructor(path: string | undefined) {
    const paths = new Map(path === undefined ? [] : [[resolve(path), path]]);
    for (const next of paths.values()) {
      const { root } = parseFile(next);
      if (root.name !== "catalog")
        fail(root, `expected an XML catalog, got the root ${describeName(root.name, root.namespace)}`);
      for (const entry of descendants(root)) {
        this.entries.push(entry);
        const other = entry.name === "nextCatalog" && pathAt(entry, token(entry, "catalog"));
        if (other && isFile(other)) paths.set(resolve(other), other);
      }
    }
  }

  /** The local file for an address or a namespace: by a whole match, else the longest start, else the longest end. */
  find(address: string): string | undefined {
    const longest = (keys: string[], fits: (text: string) => boolean): [SchemaNode, string] | undefined =>
      this.entries
        .flatMap((entry) => keys.map((key): [SchemaNode, string] => [entry, token(entry, key) ?? ""]))
        .filter(([, text]) => text !== "" && fits(text))
        .sort((a, b) => b[1].length - a[1].length)[0];

    const whole = longest(["systemId", "name", "publicId"], (text) => text === address);
    const start = longest(["systemIdStartString", "uriStartString"], (text) => address.startsWith(text));
    if (whole === undefined && start !== undefined)
      return pathAt(start[0], (token(start[0], "rewritePrefix") ?? "") + address.slice(start[1].length));
    const [entry] = whole ?? longest(["systemIdSuffix", "uriSuffix"], (text) => address.endsWith(text)) ?? [];
    return entry && pathAt(entry, token(entry, "uri"));
  }
}
