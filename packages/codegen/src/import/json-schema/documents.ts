// Loads a document and the local files that it refers to. Nothing is fetched.
import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { DEFAULT_LIMITS, JSON_FORMAT, ParseError, quote, toText } from "@leeway/core/internal";
import { scatterHints } from "../../hints.js";
import { JsonNode, failIn } from "./node.js";
import { SyntaxMistake, parseDocument } from "./parse.js";

const HAS_SCHEME = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function idOf(node: JsonNode): string | undefined {
  return (node.text("$id") ?? node.text("id"))?.replace(/#$/, "");
}

/** The schemas of a file that may have an `$id` or an `$anchor` of their own. */
function definitionsOf(root: JsonNode): JsonNode[] {
  const components = root.child("components")?.entries("schemas") ?? [];
  return [...root.entries("$defs"), ...root.entries("definitions"), ...components].map(([, node]) => node);
}

export class Documents {
  private readonly nodes = new Map<unknown, JsonNode>();
  private readonly roots = new Map<string, JsonNode>();
  readonly entry: JsonNode;

  constructor(path: string) {
    this.entry = this.open(path);
  }

  /** Finds what a reference in `from` leads to. Returns `undefined` for an address that is no local file. */
  resolve(from: JsonNode, reference: string): JsonNode | undefined {
    const [, address, fragment = ""] = /^([^#]*)(?:#(.*))?$/s.exec(reference)!;
    const start = address === "" ? from.root : this.resource(from, address);
    if (start === undefined) return undefined;
    const found =
      fragment === "" || fragment.startsWith("/") ? follow(start, fragment) : anchored(start, fragment);
    // In a schema with an `$id` of its own, a pointer starts from that schema.
    const inner = found ?? (address === "" ? follow(nearestResource(from), fragment) : undefined);
    return inner ?? from.fail(`the reference ${quote(reference)} points to something that does not exist`);
  }

  /** Follows the references of a part that is no schema, such as a response. */
  dereference(node: JsonNode): JsonNode | undefined {
    const seen = new Set<JsonNode>();
    let current: JsonNode | undefined = node;
    while (current?.text("$ref") !== undefined) {
      if (seen.has(current)) node.fail("this reference leads back to itself");
      seen.add(current);
      current = this.resolve(current, current.text("$ref")!);
    }
    return current;
  }

  /** The schema in another file, if this one is only a reference to it. Otherwise the schema itself. */
  definitionOf(node: JsonNode): JsonNode {
    const reference = node.isObject && Object.keys(node.value as object).length === 1 && node.text("$ref");
    const target = reference ? this.resolve(node, reference) : undefined;
    return target === undefined || target.file === this.entry.file ? node : target;
  }

  private resource(from: JsonNode, address: string): JsonNode | undefined {
    const { root } = from;
    const embedded = [root, ...definitionsOf(root)].find((node) => idOf(node) === address);
    if (embedded !== undefined) return embedded;
    // A schema's neighbours on its web site are looked for beside it on the disk.
    const site = idOf(root)?.replace(/[^/]*$/, "");
    const isRemote = HAS_SCHEME.test(address);
    if (isRemote && !(site && address.startsWith(site))) return undefined;
    const relative = decoded(isRemote ? address.slice(site!.length) : address);
    const path = isAbsolute(relative) ? relative : join(dirname(from.file), relative);
    if (!relative.includes("\0") && statSync(path, { throwIfNoEntry: false })?.isFile())
      return this.open(path);
    return isRemote
      ? undefined
      : from.fail(`the reference ${quote(address)} names a file that does not exist`);
  }

  private open(path: string): JsonNode {
    const key = resolve(path);
    if (!this.roots.has(key)) this.roots.set(key, new JsonNode(read(path), path, this.nodes));
    return this.roots.get(key)!;
  }
}

function read(path: string): unknown {
  try {
    const document = parseDocument(
      toText(readFileSync(path), JSON_FORMAT.syntax, DEFAULT_LIMITS.inputSize),
      path,
    );
    scatterHints(document);
    return document;
  } catch (error) {
    if (error instanceof SyntaxMistake)
      failIn(path, error.message, { code: "malformed", line: error.line, column: error.column });
    if (error instanceof ParseError) failIn(path, error.message, { code: error.code });
    throw error;
  }
}

function follow(start: JsonNode, pointer: string): JsonNode | undefined {
  if (pointer !== "" && !pointer.startsWith("/")) return undefined;
  const steps = pointer.split("/").slice(1);
  // Some generators do not escape the percent signs in a name.
  const step = (node: JsonNode | undefined, text: string): JsonNode | undefined => {
    const unescaped = (each: string): string => each.replaceAll("~1", "/").replaceAll("~0", "~");
    return node?.child(unescaped(decoded(text))) ?? node?.child(unescaped(text));
  };
  return pointer === "/" && !start.child("") ? start : steps.reduce<JsonNode | undefined>(step, start);
}

function anchored(root: JsonNode, anchor: string): JsonNode | undefined {
  return [root, ...definitionsOf(root)].find(
    (node) => (node.text("$anchor") ?? node.text("$dynamicAnchor")) === anchor || idOf(node) === `#${anchor}`,
  );
}

function nearestResource(node: JsonNode): JsonNode {
  return node.parent === undefined || node.text("$id") !== undefined ? node : nearestResource(node.parent);
}
