import { readFileSync, statSync } from "node:fs";
import { ContractError } from "@leeway/core";
import {
  DEFAULT_LIMITS,
  ParseError,
  SERIALIZATION,
  XML_FORMAT,
  XSD,
  detailsOf,
  expandedName,
  splitPrefix,
  toText,
  untypedOptions,
  walkXmlTree,
} from "@leeway/core/internal";
import type { Cursor } from "@leeway/core/internal";
import { applyDoctype } from "./doctype.js";
import { fail, schemaIssue, token } from "./schema-node.js";
import type { SchemaFile, SchemaNode } from "./schema-node.js";

export const WSDL = "http://schemas.xmlsoap.org/wsdl/";
const VERSIONING = "http://www.w3.org/2007/XMLSchema-versioning";
const MAY_HOLD_NAMES = new Set(
  "type ref base itemType memberTypes substitutionGroup default fixed element message binding".split(" "),
);

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function readText(path: string): string {
  const start = { file: { path, text: "" }, offset: 0 };
  if (!isFile(path)) fail(start, "there is no such file");
  try {
    return toText(readFileSync(path), XML_FORMAT.syntax, DEFAULT_LIMITS.inputSize);
  } catch (error) {
    if (!(error instanceof ContractError)) return fail(start, (error as Error).message);
    const [issue] = error.issues;
    throw new ContractError([schemaIssue(path, issue.line ?? 1, detailsOf(issue).problem, issue.code)]);
  }
}

/** Reads a schema, a WSDL or a catalog into a tree. */
export function parseFile(path: string, text = applyDoctype(path, readText(path))): SchemaFile {
  const file = { path, text, chameleon: false } as SchemaFile;
  try {
    file.root = walkXmlTree(text, untypedOptions(DEFAULT_LIMITS.depth), (cursor) => {
      file.prefixes = prefixesAt(cursor);
      return readNode(cursor, file, undefined);
    });
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    fail({ file, offset: thrown.offset }, thrown.message, thrown.code);
  }
  file.namespace = token(file.root, "targetNamespace") ?? "";
  return file;
}

function prefixesAt(cursor: Cursor): Map<string, string> {
  return new Map([...cursor.scope()].map(([prefix, { uri }]) => [prefix, uri]));
}

/** A schema inside a WSDL counts as a file of its own, which has the prefixes that it inherits. */
function readEmbeddedSchema(cursor: Cursor, { path, text }: SchemaFile): SchemaNode {
  const file = { path, text, chameleon: false, prefixes: prefixesAt(cursor) } as SchemaFile;
  file.root = readNode(cursor, file, undefined);
  file.namespace = token(file.root, "targetNamespace") ?? "";
  return file.root;
}

function readNode(cursor: Cursor, file: SchemaFile, parent: SchemaNode | undefined): SchemaNode {
  const { name, namespace, offset } = cursor;
  const attributes = new Map<string, string>();
  const prefixes = new Map<string, string | undefined>();
  for (let i = 0; i < cursor.attributeCount; i++) {
    const key = expandedName(cursor.attributeNamespaces[i], cursor.attributeNames[i]);
    attributes.set(key, cursor.attributeValues[i]);
    if (!MAY_HOLD_NAMES.has(key)) continue;
    for (const word of cursor.attributeValues[i].match(/\S+/g) ?? []) {
      const { prefix } = splitPrefix(word);
      prefixes.set(prefix, cursor.resolve(prefix));
    }
  }
  const node: SchemaNode = { name, namespace, attributes, prefixes, children: [], parent, file, offset };
  while (cursor.next(false)) {
    if (cursor.name === "annotation" && cursor.namespace === XSD) {
      readAnnotation(cursor, node);
      continue;
    }
    if (cursor.name === "documentation" && cursor.namespace === WSDL) {
      readDocumentation(cursor, node);
      continue;
    }
    const isEmbedded = namespace === WSDL && cursor.name === "schema";
    const child = isEmbedded ? readEmbeddedSchema(cursor, file) : readNode(cursor, file, node);
    // XSD 1.1, section 4.2.2: a schema for both versions marks what a 1.0 processor must pass over.
    if (!(Number(token(child, `{${VERSIONING}}minVersion`)) > 1)) node.children.push(child);
  }
  return node;
}

function readAnnotation(cursor: Cursor, node: SchemaNode): void {
  while (cursor.next(false)) {
    if (cursor.name === "documentation") {
      readDocumentation(cursor, node);
      continue;
    }
    while (cursor.next(false)) {
      if (cursor.name === "EnumerationValue" && cursor.namespace === SERIALIZATION)
        node.enumerationValue = readAllText(cursor).trim();
      else if (cursor.name === "IsDictionary" && cursor.namespace === SERIALIZATION)
        node.isDictionary = readAllText(cursor).trim() === "true";
      else cursor.skip();
    }
  }
}

function readDocumentation(cursor: Cursor, node: SchemaNode): void {
  const text = tidy(readAllText(cursor));
  if (text !== "") node.documentation = node.documentation ? `${node.documentation}\n\n${text}` : text;
}

function readAllText(cursor: Cursor): string {
  let text = "";
  for (let open = 1; open > 0; text += cursor.text) open += cursor.next(true) ? 1 : -1;
  return text;
}

/** Drops the schema's indentation, and keeps its lines and paragraphs. */
function tidy(text: string): string {
  if (!text.includes("\n")) return text.trim();
  const lines = text.split("\n").map((line) => line.trim());
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
