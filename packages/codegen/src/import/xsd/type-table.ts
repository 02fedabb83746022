import type { Model, NamedType } from "@leeway/core";
import { Names, pascalCase } from "../../names.js";
import type { Components } from "./components.js";
import { isGlobal, prefixOf, token } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

export type TypeIdentity = Pick<NamedType, "name" | "namespace" | "anonymous" | "description">;

/**
 * Collects the model's types and assigns their ids. An id depends on the enclosing declarations, never on the
 * order in the file.
 */
export class TypeTable {
  /** Enough of a model to read a default with. */
  readonly model: Model = { formatVersion: 1, name: "", roots: [], types: {} };
  /** By id, the node that each type was made from. */
  readonly sources = new Map<string, SchemaNode>();
  private readonly names = new Names(["__proto__"]);
  private readonly ids = new Map<SchemaNode, string>();

  constructor(private readonly components: Components) {
    const isOwn = (node: SchemaNode): number => Number(node.file.namespace === components.entry.namespace);
    const byOwner = (space: "type" | "element"): SchemaNode[] =>
      components.all(space).sort((a, b) => isOwn(b) - isOwn(a));
    for (const node of byOwner("type")) {
      const name = token(node, "name")!;
      this.ids.set(node, this.names.take(name, `${prefixOf(node.file)}.${name}`));
    }
    for (const element of byOwner("element")) {
      for (const type of element.children.filter(({ name }) => name.endsWith("Type"))) this.idOf(type);
    }
  }

  /** An anonymous type is named after the declarations around it: `Status` in `Ticket` gives `TicketStatus`. */
  idOf(node: SchemaNode): string {
    let id = this.ids.get(node);
    if (id !== undefined) return id;
    let stem = "";
    let outer = node;
    for (; !isGlobal(outer); outer = outer.parent!) stem = pascalCase(token(outer, "name") ?? "") + stem;
    const isPart = stem === "" && outer.name.endsWith("Type");
    stem = pascalCase(token(outer, "name")!) + stem + (isPart ? (isInList(node) ? "Item" : "Value") : "");
    const foreign = node.file.namespace !== this.components.entry.namespace;
    id = this.names.take(stem, foreign ? pascalCase(prefixOf(node.file)) + stem : `${stem}Type`);
    this.ids.set(node, id);
    return id;
  }

  /** An id for a type that has no node of its own. */
  newId(wanted: string): string {
    return this.names.take(wanted);
  }

  headerOf(node: SchemaNode, id = this.idOf(node)): TypeIdentity {
    const { namespace } = node.file;
    const named = isGlobal(node) && node.name.endsWith("Type") && !this.components.replaced.has(node);
    const description =
      node.documentation ?? (isGlobal(node.parent!) ? node.parent!.documentation : undefined);
    const header = named
      ? { name: token(node, "name")!, namespace }
      : { name: id, namespace, anonymous: true };
    return description === undefined ? header : { ...header, description };
  }

  add(id: string, type: NamedType, source: SchemaNode): void {
    this.model.types[id] = type;
    this.sources.set(id, source);
  }
}

function isInList(node: SchemaNode): boolean {
  return node.parent?.name === "list";
}
