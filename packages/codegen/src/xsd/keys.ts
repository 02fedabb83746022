import { Names } from "../names.js";
import { declaredName, prefixOf } from "./node.js";
import type { Node } from "./node.js";

/** The keys of one type's members and options. What a base type has settled stays so in derived types. */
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

  /** Of equal names, one in the type's own namespace keeps it, whichever comes first in the schema. */
  takeNames(declarations: [identity: string, node: Node][]): void {
    const isForeign = (node: Node): boolean => ![this.namespace, ""].includes(declaredName(node).namespace);
    for (const [identity, node] of declarations.toSorted(
      (a, b) => Number(isForeign(a[1])) - Number(isForeign(b[1])),
    )) {
      const { name } = declaredName(node);
      const suffix = node.name === "element" ? "Element" : "Attribute";
      this.take(identity, name, isForeign(node) ? `${prefixOf(node.file)}:${name}` : name + suffix);
    }
  }
}
