import type { Declaration } from "@leeway/compat/internal";
import type { OutlineNode } from "./outline.js";

/** A model's keys and made-up names differ from the source's names in letter case and punctuation. */
function fold(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "") || name;
}

/** In a JSON schema, the members come before keywords that have the same name, such as `type`. */
function partsOf({ children }: OutlineNode): OutlineNode[] {
  const lists = children.filter(({ name }) => name === "properties" || name === "enum");
  return [...lists.flatMap((list) => list.children), ...children];
}

/** Finds declarations in the outlines of a contract's files. */
export class OutlineSearch {
  private readonly byName = new Map<string, OutlineNode[]>();

  constructor(tops: OutlineNode[]) {
    const nodes = tops.flatMap(({ children }) => children);
    for (const node of nodes) {
      const { name } = node;
      if (!this.byName.has(name)) this.byName.set(name, []);
      this.byName.get(name)!.push(node);
      for (const child of node.children) nodes.push(child);
    }
  }

  /** If several members changed alike and use one named type, the edit was made in that type. */
  find(declarations: Declaration[]): OutlineNode | undefined {
    const [first, ...others] = declarations.map((declaration) => this.findOne(declaration));
    if (first === undefined || others.length === 0) return first;
    const isShared = (name: string): boolean => others.every((node) => node?.references.includes(name));
    return first.references.filter(isShared).flatMap((name) => this.declared(name))[0] ?? first;
  }

  private findOne(declaration: Declaration): OutlineNode | undefined {
    const { type, member } = declaration;
    const named = type === undefined || type.anonymous ? [] : this.typesNamed(type.name, type.namespace);
    const holder = named[0] ?? this.followPath(declaration);
    return (holder && member && this.inside(holder, member)) ?? holder;
  }

  private named(name: string): OutlineNode[] {
    return this.byName.get(name) ?? [];
  }

  private declared(name: string): OutlineNode[] {
    return this.named(name).filter(({ role }) => role === "type" || role === "element");
  }

  private typesNamed(name: string, namespace: string): OutlineNode[] {
    const types = this.named(name).filter(({ role }) => role === "type");
    return [...types.filter((node) => node.namespace === namespace), ...types];
  }

  private rootNamed(name: string): OutlineNode | undefined {
    const declared = this.declared(name);
    // A root may also be named by a key's value, as in `root: "Order"` or `operationId: GetParcel`.
    const value = [name, name.replace(/(Request|Response)$/, "")]
      .flatMap((each) => this.named(each))
      .find(({ parent }) => parent?.name === "root" || parent?.name === "operationId");
    return declared.find(({ role }) => role === "element") ?? value?.parent?.parent ?? declared[0];
  }

  /** Finds a type that has no name in the source, by the members that lead to it. */
  private followPath({ root, path }: Declaration): OutlineNode | undefined {
    const start = root === undefined ? undefined : this.rootNamed(root);
    const keys = path[0] === root ? path.slice(1) : path;
    return start && keys.reduce((node, key) => this.inside(node, [key]) ?? node, start);
  }

  /** The nearest member with one of the names. It may stand in a group, a base type or a constant that `holder` uses. */
  private inside(holder: OutlineNode, names: string[]): OutlineNode | undefined {
    const folded = names.map(fold);
    const reached = new Set([holder]);
    for (const node of reached) {
      const parts = partsOf(node);
      const members = parts.filter(({ role }) => role !== "type");
      const found =
        members.find(({ name }) => names.includes(name)) ??
        members.find(({ name }) => folded.includes(fold(name)));
      if (found !== undefined) return found;
      for (const next of [...node.references.flatMap((name) => this.declared(name)), ...parts])
        reached.add(next);
    }
    return undefined;
  }
}
