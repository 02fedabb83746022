import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { ContractError } from "@leeway/core";
import { XSD, describeName, memoize, quote } from "@leeway/core/internal";
import type { Catalog } from "../xsd/catalog.js";
import { isSchema } from "../xsd/grammar.js";
import { isSavedFrom, toPath } from "../xsd/location.js";
import { levelsOf, withoutRivals } from "../xsd/neighbours.js";
import { WSDL, isFile, parseFile } from "../xsd/parse-file.js";
import { fail, lineOf, resolveName, token } from "../xsd/schema-node.js";
import type { SchemaFile, SchemaNode } from "../xsd/schema-node.js";

type Kind = "message" | "portType" | "binding" | "service";

const WSDL_2 = ["http://www.w3.org/ns/wsdl", "http://www.w3.org/2006/01/wsdl"];
/** A saved address keeps its own extension, as in `Service.svc?wsdl=wsdl0`, or gets one from the browser. */
const MAY_BE_IMPORTED = /wsdl|\.(xml|xsd|svc|asmx)$/i;

/** The children that are WSDL's own elements of this name. */
export function childrenOf(node: SchemaNode, name: string): SchemaNode[] {
  return node.children.filter((child) => child.name === name && child.namespace === WSDL);
}

export function nameOf(node: SchemaNode): string {
  return token(node, "name") || fail(node, `the ${node.name} needs a name`);
}

function isWsdl({ root }: SchemaFile): boolean {
  return root.name === "definitions" && root.namespace === WSDL;
}

function parseIfReadable(path: string): SchemaFile | undefined {
  try {
    return parseFile(path);
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

function namesIn({ root }: SchemaFile): string[] {
  return root.children
    .filter(({ attributes }) => attributes.has("name"))
    .map((node) => `${node.name} ${token(node, "name")}`);
}

/** A WSDL with all that it imports. */
export class Definitions {
  /** The entry first. */
  readonly files: SchemaFile[] = [];
  /** The schemas inside the files, and those that a `wsdl:import` names. */
  readonly schemas: SchemaFile[] = [];
  private readonly seen = new Set<string>();
  /** By namespace, the error text for an import that was not found. */
  private readonly missing = new Map<string, string>();
  private readonly candidate = memoize(parseIfReadable);
  private readonly byName = memoize((kind: Kind) => {
    const nodes = memoize<string, SchemaNode[]>(() => []);
    for (const node of this.all(kind)) nodes(nameOf(node)).push(node);
    return nodes;
  });

  constructor(
    path: string,
    private readonly catalog: Catalog,
  ) {
    this.add(parseFile(path));
    for (const { root } of this.files) for (const node of childrenOf(root, "import")) this.import(node);
  }

  all(kind: Kind): SchemaNode[] {
    return this.files.flatMap(({ root }) => childrenOf(root, kind));
  }

  /** What an attribute of the node names. */
  find(kind: Kind, node: SchemaNode, attribute: string): SchemaNode {
    const text = token(node, attribute) || fail(node, `the ${node.name} needs the attribute ${attribute}`);
    const { name, namespace } = resolveName(node, text);
    const namesakes = this.byName(kind)(name);
    const found = namesakes.find(({ file }) => file.namespace === namespace);
    if (found !== undefined) return found;
    // WSDLs that are written by hand often leave out the prefix, and other tools accept that.
    if (namesakes.length === 1 && !text.includes(":")) return namesakes[0];
    const what = `the ${kind} ${describeName(name, namespace)}`;
    const missing = this.missing.get(namespace);
    return fail(node, missing === undefined ? `${what} is not defined` : `${what} is needed, and ${missing}`);
  }

  /** Why an imported file was not found, for the first such import. */
  get firstMissing(): string | undefined {
    return [...this.missing.values()][0];
  }

  private add(file: SchemaFile): void {
    const { root } = file;
    this.seen.add(realpathSync(file.path));
    // WSDL 1.1, section 2.1.1, imports a schema in this way, though WS-I Basic Profile forbids it.
    if (isSchema(file) && this.files.length > 0) return void this.schemas.push(file);
    if (WSDL_2.includes(root.namespace))
      fail(root, "this is WSDL 2.0, but only WSDL 1.1 is supported", "unsupported");
    if (!isWsdl(file)) fail(root, `expected a WSDL, got the root ${describeName(root.name, root.namespace)}`);
    this.files.push(file);
    for (const schema of childrenOf(root, "types").flatMap(({ children }) => children)) {
      if (schema.name !== "schema") continue;
      if (schema.namespace !== XSD)
        fail(
          schema,
          `the schema is in ${quote(schema.namespace)}, but only XSD 1.0 is supported`,
          "unsupported",
        );
      this.schemas.push(schema.file);
    }
  }

  private import(node: SchemaNode): void {
    const location = token(node, "location") ?? "";
    const namespace = token(node, "namespace") ?? "";
    const located = [
      location && this.catalog.find(location),
      location && toPath(location, node.file.path),
      namespace && this.catalog.find(namespace),
    ].find((path) => path && isFile(path));
    const files = located ? [parseFile(located)] : this.search(node, namespace, location);
    for (const file of files) if (!this.seen.has(realpathSync(file.path))) this.add(file);
    if (files.length > 0 || this.missing.has(namespace)) return;
    this.missing.set(
      namespace,
      `the file ${quote(location)}, imported at ${lineOf(node)}, was not found. Leeway never fetches a file, so save it beside this WSDL, or name it in a catalog`,
    );
  }

  /** The nearest files that have the namespace. One whose name fits the address is preferred. */
  private search(node: SchemaNode, namespace: string, location: string): SchemaFile[] {
    const own = new Set(this.files.filter((file) => file.namespace === namespace).flatMap(namesIn));
    const isLoaded = ({ path }: SchemaFile): boolean => this.seen.has(realpathSync(path));
    for (const folder of new Set([dirname(node.file.path), dirname(this.files[0].path)])) {
      for (const paths of levelsOf(folder, MAY_BE_IMPORTED)) {
        const all = paths
          .flatMap((path) => this.candidate(path) ?? [])
          .filter((file) => file.namespace === namespace && (isWsdl(file) || isSchema(file)));
        const named = all.filter(({ path }) => isSavedFrom(path, location) && path !== node.file.path);
        if (named.length > 0) return withoutRivals(node, named);
        // A file that defines again what is loaded is another version, or another service of the same namespace.
        const unseen = all.filter((file) => !isLoaded(file) && !namesIn(file).some((name) => own.has(name)));
        const wsdls = unseen.filter(isWsdl);
        const parts = wsdls.filter(({ root }) => childrenOf(root, "service").length === 0);
        const found = [parts, wsdls, unseen].find((files) => files.length > 0);
        if (found !== undefined) return withoutRivals(node, found);
      }
    }
    return [];
  }
}
