import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { XML, XSD, quote } from "@leeway/core/internal";
import { Catalog } from "./catalog.js";
import { checkGrammar } from "./grammar.js";
import { toPath } from "./location.js";
import { Neighbours } from "./neighbours.js";
import { isFile, parseFile } from "./parse-file.js";
import { descendants, fail, lineOf, resolveName, token } from "./schema-node.js";
import type { SchemaFile, SchemaNode } from "./schema-node.js";

/** XML 1.0 sections 2.10 and 2.12, XML Base and xml:id. */
const XML_ATTRIBUTES = `<schema xmlns="${XSD}" targetNamespace="${XML}">
  <attribute name="lang"><simpleType><restriction base="token">
    <pattern value="([a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*)?"/>
  </restriction></simpleType></attribute>
  <attribute name="space"><simpleType><restriction base="NCName">
    <enumeration value="default"/><enumeration value="preserve"/>
  </restriction></simpleType></attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

/** .NET sends a DataSet with its own schema in front, which is taken as it is. */
const INLINE_SCHEMA = `<schema xmlns="${XSD}" targetNamespace="${XSD}"><element name="schema"/></schema>`;

function inlineSchema(): SchemaFile {
  return parseFile("XMLSchema.xsd (built in)", INLINE_SCHEMA);
}

function refersToSchema({ root, text }: SchemaFile): boolean {
  if (!/[:"']schema["']/.test(text)) return false;
  return [...descendants(root)].some((node) => {
    const ref = node.name === "element" ? token(node, "ref") : undefined;
    return ref !== undefined && /(?:^|:)schema$/.test(ref) && resolveName(node, ref).namespace === XSD;
  });
}

export interface LoadedSchemas {
  /** The entry first. `origin` is the entry or the imported file through whose includes a file came. */
  files: { file: SchemaFile; origin: SchemaFile }[];
  /** Every `xs:redefine`, after those of the schema that it names. */
  redefines: SchemaNode[];
  /**
   * By namespace, the error text for an import that was not found. It is shown only if the namespace is
   * needed.
   */
  missing: Map<string, string>;
}

class Loader {
  readonly loaded: LoadedSchemas = { files: [], redefines: [], missing: new Map() };
  private readonly seen = new Set<string>();
  private readonly namespaces = new Set<string>();
  private readonly imports: SchemaNode[] = [];
  private readonly neighbours = new Neighbours();

  constructor(
    private readonly entry: string,
    private readonly catalog: Catalog,
  ) {}

  run(): LoadedSchemas {
    const entry = parseFile(this.entry);
    this.seen.add(`${entry.namespace} ${realpathSync(this.entry)}`);
    this.add(entry);
    // A search by namespace comes last: another import may still say where the namespace is.
    const unplaced: SchemaNode[] = [];
    while (this.imports.length + unplaced.length > 0) {
      const node = this.imports.shift();
      const path = node && this.locate(node);
      if (node === undefined) this.search(unplaced.shift()!);
      else if (path === undefined) unplaced.push(node);
      else this.open(path, node);
    }
    // .NET refers to xs:schema without importing its namespace.
    if (!this.namespaces.has(XSD) && this.loaded.files.some(({ file }) => refersToSchema(file)))
      this.add(inlineSchema());
    const builtIn = parseFile("xml.xsd (built in)", XML_ATTRIBUTES);
    builtIn.prefixes.set("xml", XML);
    this.add(builtIn);
    return this.loaded;
  }

  private add(file: SchemaFile, origin = file): void {
    checkGrammar(file);
    this.loaded.files.push({ file, origin });
    this.namespaces.add(file.namespace);
    for (const node of file.root.children) {
      if (node.name === "import") this.imports.push(node);
      if (node.name !== "include" && node.name !== "redefine") continue;
      const path = this.locate(node) ?? this.near(node, [file.namespace, ""])[0];
      if (path === undefined)
        fail(node, `the schema ${quote(token(node, "schemaLocation")!)} ${this.notFound()}`);
      this.open(path, node, origin);
      if (node.name === "redefine") this.loaded.redefines.push(node);
    }
  }

  /** An include passes its `origin` on. */
  private open(path: string, node: SchemaNode, origin?: SchemaFile): void {
    const namespace = origin ? node.file.namespace : (token(node, "namespace") ?? "");
    const key = `${namespace} ${realpathSync(path)}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const file = parseFile(path);
    if (origin && file.namespace === "") Object.assign(file, { namespace, chameleon: true });
    this.add(file, origin);
    if (file.namespace !== namespace)
      fail(node, `${path} has the target namespace ${quote(file.namespace)}, not ${quote(namespace)}`);
  }

  private locate(node: SchemaNode): string | undefined {
    const location = token(node, "schemaLocation");
    const namespace = token(node, "namespace");
    const paths = [
      location && this.catalog.find(location),
      location && toPath(location, node.file.path),
      namespace && this.catalog.find(namespace),
    ];
    return paths.find((path) => path && isFile(path));
  }

  private near(node: SchemaNode, namespaces: string[]): string[] {
    for (const folder of new Set([dirname(node.file.path), dirname(this.entry)])) {
      const paths = this.neighbours.find(node, namespaces, folder, node.name !== "import");
      if (paths.length > 0) return paths;
    }
    return [];
  }

  private search(node: SchemaNode): void {
    const namespace = token(node, "namespace") ?? "";
    if (this.namespaces.has(namespace) || namespace === XML) return;
    if (namespace === XSD) return this.add(inlineSchema());
    const paths = this.near(node, [namespace]);
    for (const path of paths) this.open(path, node);
    if (paths.length > 0 || this.loaded.missing.has(namespace)) return;
    const location = token(node, "schemaLocation");
    const what = location === undefined ? "its schema" : `its schema ${quote(location)}`;
    this.loaded.missing.set(namespace, `${what}, imported at ${lineOf(node)}, ${this.notFound()}`);
  }

  private notFound(): string {
    const [damaged] = this.neighbours.unreadable;
    const hint = damaged === undefined ? "" : ` (a schema there cannot be read: ${damaged})`;
    return `was not found. Nothing is fetched: save it beside this schema${hint}, or name it in a catalog`;
  }
}

/** Reads a schema and all that it includes and imports. */
export function loadSchemas(path: string, catalog: string | undefined): LoadedSchemas {
  return new Loader(path, new Catalog(catalog)).run();
}
