import { ContractError } from "@leeway/core";
import type { Issue } from "@leeway/core";
import { XSD, locatorFor, quote, splitPrefix } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";

const LISTED_ISSUES = 20;

export interface SchemaFile {
  path: string;
  text: string;
  /** The target namespace; for a chameleon include, that of the schema that includes it. */
  namespace: string;
  chameleon: boolean;
  /** Every prefix that the root element declares, with its namespace. */
  prefixes: Map<string, string>;
  root: SchemaNode;
}

/** An element of a schema, a WSDL or a catalog. */
export interface SchemaNode {
  name: string;
  namespace: string;
  /** By name, or by `{namespace}name`. */
  attributes: Map<string, string>;
  /** What the prefixes in its attribute values stand for. */
  prefixes: Map<string, string | undefined>;
  /** Without annotations. */
  children: SchemaNode[];
  parent: SchemaNode | undefined;
  documentation?: string;
  /** The text of WCF's `EnumerationValue` annotation. */
  enumerationValue?: string;
  /** WCF's `IsDictionary` annotation. */
  isDictionary?: boolean;
  file: SchemaFile;
  offset: number;
}

export type SourcePosition = Pick<SchemaNode, "offset"> & { file: Pick<SchemaFile, "path" | "text"> };

export function lineOf({ file, offset }: SourcePosition): string {
  return `${file.path}:${locatorFor(file.text)(offset).line}`;
}

/** The message begins with the file and the line. `source` has its parts as data, for the command to print. */
export function schemaIssue(file: string, line: number, problem: string, code: string): Issue {
  const issue = { code, path: [], message: `${file}:${line}: ${problem}` };
  return Object.defineProperty(issue, "source", { value: { file, line, problem } });
}

export function issueAt({ file, offset }: SourcePosition, message: string, code = "definition"): Issue {
  return schemaIssue(file.path, locatorFor(file.text)(offset).line, message, code);
}

export function fail(position: SourcePosition, message: string, code?: string): never {
  throw new ContractError([issueAt(position, message, code)]);
}

/** Throws if there are any issues. Only those that the error lists are built. */
export function failWithAll(issues: (() => Issue)[]): void {
  if (issues.length === 0) return;
  const listed = issues.slice(0, LISTED_ISSUES).map((build) => build());
  throw new ContractError(listed, issues.length - listed.length);
}

/** An attribute's value without the white space around it. */
export function token(node: SchemaNode, name: string): string | undefined {
  return node.attributes.get(name)?.trim();
}

export function tokens(node: SchemaNode, name: string): string[] {
  return node.attributes.get(name)?.match(/\S+/g) ?? [];
}

export function isSet(node: SchemaNode, name: string): boolean {
  return ["true", "1"].includes(token(node, name) ?? "");
}

export function childOf(node: SchemaNode, ...names: string[]): SchemaNode | undefined {
  return node.children.find(({ name }) => names.includes(name));
}

export function* descendants(node: SchemaNode): Generator<SchemaNode> {
  for (const stack = [node]; stack.length > 0;) {
    const next = stack.pop()!;
    yield next;
    for (let i = next.children.length - 1; i >= 0; i--) stack.push(next.children[i]);
  }
}

export function isGlobal({ parent }: SchemaNode): boolean {
  return parent?.name === "schema" || parent?.name === "redefine";
}

/** The name that an element, an attribute or a definition declares. */
export function declaredName(node: SchemaNode): QName {
  const { root, namespace } = node.file;
  const byDefault = node.name === "element" ? "elementFormDefault" : "attributeFormDefault";
  const isQualified = isGlobal(node) || (token(node, "form") ?? token(root, byDefault)) === "qualified";
  return { name: token(node, "name")!, namespace: isQualified ? namespace : "" };
}

export function resolveName(node: SchemaNode, text: string): QName {
  const { prefix, name } = splitPrefix(text);
  const namespace = node.prefixes.get(prefix);
  if (namespace === undefined) fail(node, `the prefix of ${quote(text)} is not declared`);
  return { name, namespace: namespace === "" && node.file.chameleon ? node.file.namespace : namespace };
}

/** Whether a prefix is one that tools make up, which says nothing about its namespace. */
export function isPlaceholderPrefix(prefix: string): boolean {
  return /^(tns|ns\d*|q\d+)?$/.test(prefix);
}

/** A short name for a file's namespace, to tell equal names apart: its own prefix, or the last word. */
export function prefixOf({ namespace, prefixes }: SchemaFile): string {
  for (const [prefix, uri] of prefixes) {
    if (uri === namespace && uri !== XSD && !isPlaceholderPrefix(prefix)) return prefix;
  }
  return (
    namespace
      .replace(/\.xsd$/, "")
      .match(/[A-Za-z]{2,}/g)
      ?.at(-1) ?? "local"
  );
}
