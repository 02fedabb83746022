import { ContractError } from "@leeway/core";
import type { Issue } from "@leeway/core";
import { SCALARS, XSD, describeName, expandedName, memoize, quote } from "@leeway/core/internal";
import type { LoadedSchemas } from "./load.js";
import {
  declaredName,
  descendants,
  fail,
  failWithAll,
  isSet,
  issueAt,
  lineOf,
  resolveName,
  token,
  tokens,
} from "./schema-node.js";
import type { SchemaFile, SchemaNode } from "./schema-node.js";

/** A definition, or the name of a built-in type. */
export type TypeNode = SchemaNode | string;

const MAX_NESTING = 200;
const NOT_OF_XSD = ["guid", "char", "dateTimeOffset"];
const OTHER_BUILT_INS = ["anyType", "anySimpleType", "NMTOKENS", "IDREFS", "ENTITIES"];
const TYPES_OF_1_1 = ["anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration", "error"];
const REFERENCES = ["type", "base", "itemType", "memberTypes", "ref", "substitutionGroup"];

/** XSD 1.0, section 2.5: simple and complex types share one symbol space. */
function spaceOf(node: SchemaNode): string {
  return node.name.endsWith("Type") ? "type" : node.name;
}

function keyOf(node: SchemaNode): string {
  return `${spaceOf(node)} ${expandedName(node.file.namespace, token(node, "name")!)}`;
}

/** The named parts of a set of schemas, and what refers to which. */
export class Components {
  readonly entry: SchemaFile;
  readonly ofService: boolean;
  /** The definitions that an `xs:redefine` has replaced. */
  readonly replaced = new Set<SchemaNode>();
  private readonly globals = new Map<string, SchemaNode>();
  /** In a redefinition, a reference to its own name means the original. */
  private readonly originals = new Map<SchemaNode, SchemaNode>();
  private readonly substitutesOf = memoize<SchemaNode, SchemaNode[]>(() => []);
  private readonly missing: Map<string, string>;
  private readonly active = new Set<SchemaNode>();

  constructor({ files, redefines, missing, ofService = false }: LoadedSchemas) {
    this.entry = files[0].file;
    this.ofService = ofService;
    this.missing = missing;
    const origins = new Map(files.map(({ file, origin }) => [file, origin]));
    for (const { file, origin } of files) {
      for (const node of file.root.children.filter(({ attributes }) => attributes.has("name"))) {
        const first = this.globals.get(keyOf(node));
        if (first === undefined) this.globals.set(keyOf(node), node);
        // Two imports may each bring a copy of one schema; the first counts.
        else if (origins.get(first.file) === origin && (first.file === file || first.file.text !== file.text))
          fail(
            node,
            `the ${spaceOf(node)} ${quote(token(node, "name")!)} is also defined at ${lineOf(first)}`,
          );
      }
    }
    for (const node of redefines.flatMap(({ children }) => children)) this.redefine(node);
    // A service's unresolved reference is reported when a message needs it.
    if (!ofService) this.checkReferences(files.map(({ file }) => file));
    for (const element of this.all("element")) {
      const head = this.ifFound(element, "substitutionGroup") as SchemaNode | undefined;
      if (head !== undefined) this.substitutesOf(head).push(element);
    }
  }

  all(space: "element" | "type"): SchemaNode[] {
    return [...this.globals.values()].filter((node) => spaceOf(node) === space);
  }

  /** What an attribute such as `type` or `base` names. */
  type(node: SchemaNode, attribute: string, text = token(node, attribute)!): TypeNode {
    const found = this.find(node, attribute, text);
    if (typeof found === "function") throw new ContractError([found()]);
    return found;
  }

  /** What the node's `ref` names, or else the node itself. */
  target(node: SchemaNode): SchemaNode {
    return node.attributes.has("ref") ? (this.type(node, "ref") as SchemaNode) : node;
  }

  /** Returns `undefined` if the attribute is absent, or names something in a schema that was not found. */
  ifFound(node: SchemaNode, attribute: string): TypeNode | undefined {
    const found = node.attributes.has(attribute)
      ? this.find(node, attribute, token(node, attribute)!)
      : undefined;
    return typeof found === "function" ? undefined : found;
  }

  /** The elements that may stand for a global one, itself included unless it is abstract. */
  substitutesFor(head: SchemaNode): SchemaNode[] {
    const block = token(head, "block") ?? token(head.file.root, "blockDefault") ?? "";
    const group = new Set([head]);
    if (!/#all|substitution/.test(block))
      for (const element of group) for (const each of this.substitutesOf(element)) group.add(each);
    return [...group].filter((element) => !isSet(element, "abstract"));
  }

  /** Runs `read` on a definition, and refuses one that is made of itself. */
  within<T>(node: SchemaNode, read: () => T): T {
    if (this.active.has(node))
      fail(node, `the ${spaceOf(node)} ${quote(token(node, "name") ?? "")} is defined in terms of itself`);
    if (this.active.size > MAX_NESTING) fail(node, `definitions nest more than ${MAX_NESTING} deep`, "limit");
    this.active.add(node);
    const result = read();
    this.active.delete(node);
    return result;
  }

  private redefine(node: SchemaNode): void {
    const original = this.globals.get(keyOf(node));
    if (original?.name !== node.name)
      fail(node, `the redefined schema has no ${node.name} ${quote(token(node, "name")!)}`);
    this.globals.set(keyOf(node), node);
    this.replaced.add(original);
    const isType = spaceOf(node) === "type";
    for (const inner of descendants(node)) {
      const isOwn = isType
        ? inner.parent === node || inner.parent?.parent === node
        : inner.name === node.name;
      if (isOwn && this.ifFound(inner, isType ? "base" : "ref") === node) this.originals.set(inner, original);
    }
  }

  /** If the name is not defined, returns a function that builds the issue. Most such issues are never shown. */
  private find(node: SchemaNode, attribute: string, text: string): TypeNode | (() => Issue) {
    const { name, namespace } = resolveName(node, text);
    const space =
      attribute === "element"
        ? attribute
        : attribute === "ref" || attribute === "substitutionGroup"
          ? node.name
          : "type";
    if (space === "type" && namespace === XSD) {
      if ((Object.hasOwn(SCALARS, name) && !NOT_OF_XSD.includes(name)) || OTHER_BUILT_INS.includes(name))
        return name;
      if (TYPES_OF_1_1.includes(name))
        return () => issueAt(node, `xs:${name} is XSD 1.1, and only XSD 1.0 is supported`, "unsupported");
    }
    const found = this.originals.get(node) ?? this.globals.get(`${space} ${expandedName(namespace, name)}`);
    if (found !== undefined) return found;
    return () => {
      const what = `the ${space} ${describeName(name, namespace)}`;
      const missing = this.missing.get(namespace);
      if (missing !== undefined) return issueAt(node, `${what} is needed, and ${missing}`);
      const other = [...this.globals.values()].find(
        (each) => spaceOf(each) === space && token(each, "name") === name,
      );
      const hint = other ? `; there is one in ${quote(declaredName(other).namespace)}` : "";
      return issueAt(node, `${what} is not defined${hint}`);
    };
  }

  /**
   * A schema that was not found is an error only if a root needs one of its components (XSD 1.0, section
   * 5.3).
   */
  private checkReferences(files: SchemaFile[]): void {
    const issues: (() => Issue)[] = [];
    for (const node of files.flatMap(({ root }) => [...descendants(root)])) {
      for (const attribute of REFERENCES) {
        if (!node.attributes.has(attribute)) continue;
        const names = tokens(node, attribute);
        if (attribute !== "memberTypes" && names.length !== 1) fail(node, `${attribute} must hold one name`);
        for (const text of names) {
          const found = this.find(node, attribute, text);
          if (typeof found === "function" && !this.missing.has(resolveName(node, text).namespace))
            issues.push(found);
        }
      }
    }
    failWithAll(issues);
  }
}
