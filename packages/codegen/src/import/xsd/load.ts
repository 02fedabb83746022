import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { XML, XSD, quote } from "@leeway/core/internal";
import { Catalog } from "./catalog.js";
import { checkGrammar } from "./grammar.js";
import { queriedName, toPath } from "./location.js";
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
  /** They come from a WSDL, and so may hold definitions that no supported message uses. */
  ofService?: boolean;
}

/** The schemas that stand inside a WSDL. */
export interface EmbeddedSchemas {
  /** An empty schema with the WSDL's path and namespace, which stands for the WSDL as the entry. */
  entry: SchemaFile;
  schemas: SchemaFile[];
  /** By namespace, the text of a schema that services refer to without supplying it. */
  wellKnown: ReadonlyMap<string, string>;
}

function hasDefinitions({ root }: SchemaFile): boolean {
  return root.children.some(({ name }) => name !== "import");
}

class Loader {
  readonly loaded: LoadedSchemas = { files: [], redefines: [], missing: new Map() };
  private readonly seen = new Set<string>();
  private readonly namespaces = new Set<string>();
  private readonly imports: SchemaNode[] = [];
  private readonly neighbours: Neighbours;
  /** The addresses with a query that have been searched for. */
  private readonly queried = new Set<string>();

  constructor(
    private readonly entry: string,
    private readonly catalog: Catalog,
    private readonly embedded?: EmbeddedSchemas,
  ) {
    this.neighbours = new Neighbours(embedded !== undefined);
  }

  run(): LoadedSchemas {
    const { embedded } = this;
    for (const file of embedded ? [embedded.entry, ...embedded.schemas] : [parseFile(this.entry)]) {
      this.seen.add(`${file.namespace} ${realpathSync(file.path)}`);
      this.add(file);
    }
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
    // These come last, so a definition in the service's own copy of the schema counts.
    for (const [namespace, text] of embedded?.wellKnown ?? []) {
      if (this.loaded.files.some(({ file }) => file.text.includes(namespace)))
        this.add(parseFile(`${namespace} (built in)`, text));
    }
    const builtIn = parseFile("xml.xsd (built in)", XML_ATTRIBUTES);
    builtIn.prefixes.set("xml", XML);
    this.add(builtIn);
    for (const namespace of this.namespaces) this.loaded.missing.delete(namespace);
    return this.loaded;
  }

  private add(file: SchemaFile, origin = file): void {
    // WCF exports a stub for xs:schema, whose empty type would not admit the schema of a DataSet.
    if (this.embedded !== undefined && file.namespace === XSD) file = origin = inlineSchema();
    checkGrammar(file);
    this.loaded.files.push({ file, origin });
    // A WSDL often has a schema that only imports the real one of the same namespace.
    if (this.embedded === undefined || hasDefinitions(file)) this.namespaces.add(file.namespace);
    for (const node of file.root.children) {
      if (node.name === "import") this.imports.push(node);
      if (node.name !== "include" && node.name !== "redefine") continue;
      const located = this.locate(node) ?? this.near(node, [file.namespace, ""])[0];
      const paths = located
        ? [located]
        : this.isNewQuery(node)
          ? this.near(node, [file.namespace], false)
          : [];
      if (paths.length === 0 && !this.definedByAnother(file))
        fail(node, `the schema ${quote(token(node, "schemaLocation")!)} ${this.notFound()}`);
      for (const path of paths) this.open(path, node, origin);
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

  /** In a WSDL that was flattened, the schema that an include names stands beside the one that includes it. */
  private definedByAnother(file: SchemaFile): boolean {
    const { schemas = [] } = this.embedded ?? {};
    return schemas.some(
      (other) => other !== file && other.namespace === file.namespace && hasDefinitions(other),
    );
  }

  /** A service may split one namespace over several addresses, such as `?xsd=1` and `?xsd=2`. */
  private isNewQuery(node: SchemaNode): boolean {
    const location = token(node, "schemaLocation") ?? "";
    return this.embedded !== undefined && queriedName(location) !== undefined && !this.queried.has(location);
  }

  private near(node: SchemaNode, namespaces: string[], byName = node.name !== "import"): string[] {
    for (const folder of new Set([dirname(node.file.path), dirname(this.entry)])) {
      const paths = this.neighbours.find(node, namespaces, folder, byName);
      if (paths.length > 0) return paths;
    }
    return [];
  }

  private search(node: SchemaNode): void {
    const namespace = token(node, "namespace") ?? "";
    const isEmbedded = this.embedded?.schemas.some(
      (file) => file.namespace === namespace && hasDefinitions(file),
    );
    const mayAdd = !this.namespaces.has(namespace) || (this.isNewQuery(node) && !isEmbedded);
    if (!mayAdd || namespace === XML) return;
    if (namespace === XSD) return this.add(inlineSchema());
    const location = token(node, "schemaLocation");
    this.queried.add(location ?? "");
    const paths = this.near(node, [namespace]);
    for (const path of paths) this.open(path, node);
    if (paths.length > 0 || this.loaded.missing.has(namespace)) return;
    const what = location === undefined ? "its schema" : `its schema ${quote(location)}`;
    this.loaded.missing.set(namespace, `${what}, imported at ${lineOf(node)}, ${this.notFound()}`);
  }

  private notFound(): string {
    const [damaged] = this.neighbours.unreadable;
    const hint = damaged === undefined ? "" : ` (a schema there cannot be read: ${damaged})`;
    return `was not found. Leeway never downloads a schema: save it beside this schema${hint}, or name it in a catalog`;
  }
}

/** Reads a schema and all that it includes and imports. */
export function loadSchemas(path: string, catalog: string | undefined): LoadedSchemas {
  return new Loader(path, new Catalog(catalog)).run();
}

/** Reads all that the schemas inside a WSDL include and import. */
export function loadEmbeddedSchemas(embedded: EmbeddedSchemas, catalog: Catalog): LoadedSchemas {
  return { ...new Loader(embedded.entry.path, catalog, embedded).run(), ofService: true };
}
