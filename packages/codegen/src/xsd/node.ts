import { ContractError } from "@leeway/core";
import type { Issue } from "@leeway/core";
import { XSD, locatorFor, quote, splitPrefix } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";

export interface SchemaFile {
  path: string;
  text: string;
  /** The target namespace; for a chameleon include, that of the schema that includes it. */
  namespace: string;
  chameleon: boolean;
  /** Every prefix that the root element declares, with its namespace. */
  prefixes: Map<string, string>;
  root: Node;
}

/** An element of a schema or a catalog. */
export interface Node {
  name: string;
  namespace: string;
  /** By name, or by `{namespace}name`. */
  attributes: Map<string, string>;
  /** What the prefixes in its attribute values stand for. */
  prefixes: Map<string, string | undefined>;
  /** Without annotations. */
  children: Node[];
  parent: Node | undefined;
  documentation?: string;
  /** The text of WCF's `EnumerationValue` annotation. */
  enumerationValue?: string;
  file: SchemaFile;
  offset: number;
}

export type Place = Pick<Node, "offset"> & { file: Pick<SchemaFile, "path" | "text"> };

export function lineOf({ file, offset }: Place): string {
  return `${file.path}:${locatorFor(file.text)(offset).line}`;
}

export function issueAt(place: Place, message: string, code = "definition"): Issue {
  return { code, path: [], message: `${lineOf(place)}: ${message}` };
}

export function fail(place: Place, message: string, code?: string): never {
  throw new ContractError([issueAt(place, message, code)]);
}

/** An attribute's value without the white space around it. */
export function token(node: Node, name: string): string | undefined {
  return node.attributes.get(name)?.trim();
}

export function tokens(node: Node, name: string): string[] {
  return node.attributes.get(name)?.match(/\S+/g) ?? [];
}

export function isSet(node: Node, name: string): boolean {
  return ["true", "1"].includes(token(node, name) ?? "");
}

export function childOf(node: Node, ...names: string[]): Node | undefined {
  return node.children.find(({ name }) => names.includes(name));
}

export function* descendants(node: Node): Generator<Node> {
  for (const stack = [node]; stack.length > 0;) {
    const next = stack.pop()!;
    yield next;
    for (let i = next.children.length - 1; i >= 0; i--) stack.push(next.children[i]);
  }
}

export function isGlobal({ parent }: Node): boolean {
  return parent?.name === "schema" || parent?.name === "redefine";
}

/** The name that an element, an attribute or a definition declares. */
export function declaredName(node: Node): QName {
  const { root, namespace } = node.file;
  const byDefault = node.name === "element" ? "elementFormDefault" : "attributeFormDefault";
  const isQualified = isGlobal(node) || (token(node, "form") ?? token(root, byDefault)) === "qualified";
  return { name: token(node, "name")!, namespace: isQualified ? namespace : "" };
}

export function resolveName(node: Node, text: string): QName {
  const { prefix, name } = splitPrefix(text);
  const namespace = node.prefixes.get(prefix);
  if (namespace === undefined) fail(node, `the prefix of ${quote(text)} is not declared`);
  return { name, namespace: namespace === "" && node.file.chameleon ? node.file.namespace : namespace };
}

/** A short name for a file's namespace, to tell equal names apart: its own prefix, or the last word. */
export function prefixOf({ namespace, prefixes }: SchemaFile): string {
  for (const [prefix, uri] of prefixes) {
    if (uri === namespace && uri !== XSD && !/^(tns|ns\d*|q\d+)?$/.test(prefix)) return prefix;
  }
  return (
    namespace
      .replace(/\.xsd$/, "")
      .match(/[A-Za-z]{2,}/g)
      ?.at(-1) ?? "local"
  );
}
