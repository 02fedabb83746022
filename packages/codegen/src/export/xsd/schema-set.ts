import type { Model } from "@leeway/core";
import { WSDL_TYPES, XML, XSD, encodeName, memoize } from "@leeway/core/internal";
import { Names } from "../../names.js";
import { Derivations } from "./derivations.js";
import type { OutputNode } from "./output-node.js";

const USUAL_NAMES = new Map([
  [XML, "xml"],
  [WSDL_TYPES, "wsdl-types"],
  ["http://www.w3.org/1999/xlink", "xlink"],
]);

type SymbolSpace = "type" | "group" | "attributeGroup";

/** The schema document of one namespace. */
export class SchemaDocument {
  readonly components: OutputNode[] = [];
  readonly imports = new Set<SchemaDocument>();
  private readonly namesIn = memoize<SymbolSpace, Names>(() => new Names());
  private readonly shared = new Map<string, string>();
  private readonly attributes = new Map<unknown, string>();

  constructor(
    readonly set: SchemaSet,
    readonly namespace: string,
    readonly prefix: string,
    readonly fileName: string,
  ) {}

  take(space: SymbolSpace, wanted: string): string {
    return this.namesIn(space).take(encodeName(wanted));
  }

  /** Adds a global component once for each `identity`, and gives its name. */
  share(space: SymbolSpace, wanted: string, identity: unknown, make: (name: string) => OutputNode): string {
    const key = JSON.stringify([space, identity]);
    let name = this.shared.get(key);
    if (name === undefined) {
      name = this.take(space, wanted);
      this.shared.set(key, name);
      const component = make(name);
      this.components.push(component);
    }
    return name;
  }

  /** Declares an attribute unless its name is taken, and gives whether the name stands for this declaration. */
  globalAttribute(declaration: OutputNode): boolean {
    const { name } = declaration.attributes;
    const text = JSON.stringify(declaration);
    if (!this.attributes.has(name)) {
      this.attributes.set(name, text);
      this.components.push(declaration);
    }
    return this.attributes.get(name) === text;
  }

  /** How this document names a component of `other`. No document has a default namespace. */
  refer(other: SchemaDocument, name: string): string {
    if (other !== this) this.imports.add(other);
    return other.namespace === "" ? name : `${other.prefix}:${name}`;
  }

  typeName(id: string): string {
    return this.refer(this.set.of(this.set.model.types[id].namespace), this.set.names.get(id)!);
  }
}

/** The documents that describe one model. The first is the default root's. */
export class SchemaSet {
  readonly schemas = new Map<string, SchemaDocument>();
  /** The name of each of the model's types, by id. */
  readonly names = new Map<string, string>();
  readonly derivations: Derivations;
  private readonly stems = new Names();
  private readonly prefixes = new Names(["xs", ...USUAL_NAMES.values()]);
  /** The contract's own prefixes, by namespace. */
  private readonly ownPrefixes = new Map<string, string>();

  constructor(readonly model: Model) {
    this.derivations = new Derivations(model);
    for (const [prefix, namespace] of Object.entries(model.prefixes ?? {})) {
      if (prefix === "" || namespace === XML || this.ownPrefixes.has(namespace)) continue;
      this.ownPrefixes.set(
        namespace,
        USUAL_NAMES.get(namespace) === prefix ? prefix : this.prefixes.take(prefix),
      );
    }
    this.of(model.roots[0].namespace);
    // A document may name a type in xsi:type, so made-up names give way to real ones.
    const types = Object.entries(model.types).filter(([, type]) => !(type.kind === "object" && type.choice));
    for (const [id, type] of types.sort(([, a], [, b]) => Number(!!a.anonymous) - Number(!!b.anonymous))) {
      this.names.set(id, this.of(type.namespace).take("type", type.name));
    }
  }

  of(namespace: string): SchemaDocument {
    let schema = this.schemas.get(namespace);
    if (schema === undefined) {
      const { size } = this.schemas;
      const usual = USUAL_NAMES.get(namespace);
      const prefix =
        namespace === XSD
          ? "xs"
          : (this.ownPrefixes.get(namespace) ??
            usual ??
            this.prefixes.take(size === 0 ? "tns" : `ns${size}`));
      const stem = size === 0 ? toStem(this.model.name) : (usual ?? toStem(namespace));
      schema = new SchemaDocument(this, namespace, prefix, `${this.stems.take(stem)}.xsd`);
      this.schemas.set(namespace, schema);
    }
    return schema;
  }
}

/** The name is in lower case, because some file systems ignore case. */
function toStem(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/^(?:https?:\/\/(?:www\.)?|urn:)/, "")
    .match(/[a-z\d]+/g);
  return words?.join("-").slice(0, 100) ?? "schema";
}
