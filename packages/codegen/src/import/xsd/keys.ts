import { Names } from "../../names.js";
import { declaredName, prefixOf } from "./schema-node.js";
import type { SchemaNode } from "./schema-node.js";

/** The keys of one type's members and options. A derived type keeps the keys of its base. */
export class Keys {
  readonly byIdentity: Map<string, string>;
  private readonly names: Names;

  constructor(
    private readonly namespace: string,
    inherited?: Keys,
  ) {
    this.byIdentity = new Map(inherited?.byIdentity);
    this.names = new Names(["__proto__", "$type", ...this.byIdentity.values()]);
  }

  /** Gives the key that the identity has, or else the first of `wanted` that is free. */
  take(identity: string, ...wanted: string[]): string {
    if (!this.byIdentity.has(identity)) this.byIdentity.set(identity, this.names.take(...wanted));
    return this.byIdentity.get(identity)!;
  }

  /**
   * Like `take`, for a group that is named after its head. The head may be one of the group's own options, whose keys
   * are inside the items and so do not clash with it.
   */
  takeForGroup(identity: string, head: string, optionKeys: string[]): string {
    if (!this.byIdentity.has(identity) && optionKeys.includes(head)) {
      const holders = [...this.byIdentity.values()].filter((key) => key === head);
      if (holders.length === 1) this.byIdentity.set(identity, head);
    }
    return this.take(identity, head, `${head}Items`);
  }

  /** Of equal names, one in the type's own namespace keeps it, whichever comes first in the schema. */
  takeNames(declarations: [identity: string, node: SchemaNode][]): void {
    const foreign: [string, string, SchemaNode][] = [];
    for (const [identity, node] of declarations) {
      const { name, namespace } = declaredName(node);
      if (namespace !== this.namespace && namespace !== "") foreign.push([identity, name, node]);
      else this.take(identity, name, name + (node.name === "element" ? "Element" : "Attribute"));
    }
    for (const [identity, name, { file }] of foreign) this.take(identity, name, `${prefixOf(file)}:${name}`);
  }
}
