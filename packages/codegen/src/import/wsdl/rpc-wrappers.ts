import { XSD } from "@leeway/core/internal";
import { token } from "../xsd/schema-node.js";
import type { SchemaFile, SchemaNode } from "../xsd/schema-node.js";
import { nameOf } from "./definitions.js";

/** An empty schema, whose errors point at `source`. */
export function emptySchema(source: SchemaNode, namespace: string): SchemaFile {
  const file = { ...source.file, namespace };
  file.root = {
    ...source,
    name: "schema",
    namespace: XSD,
    attributes: new Map(),
    children: [],
    parent: undefined,
    file,
  };
  return file;
}

function append(parent: SchemaNode, source: SchemaNode, name: string, attributes = {}): SchemaNode {
  const node: SchemaNode = {
    ...source,
    ...{ name, namespace: XSD, attributes: new Map(Object.entries<string>(attributes)) },
    ...{ children: [], parent, file: parent.file },
  };
  parent.children.push(node);
  return node;
}

/**
 * Makes the element that an rpc/literal message has in its body. It is named after the operation, and holds one
 * unqualified element for each part (WSDL 1.1, section 3.5; WS-I Basic Profile, R2729 and R2735).
 */
export class RpcWrappers {
  private readonly made = new Map<string, { element: SchemaNode; parts: SchemaNode[] }>();

  /** Returns `undefined` if another operation has a wrapper of this name with other parts. */
  of(name: string, namespace: string, message: SchemaNode, parts: SchemaNode[]): SchemaNode | undefined {
    const key = `${name} ${namespace}`;
    const known = this.made.get(key);
    if (known !== undefined) {
      const outline = (all: SchemaNode[]): string =>
        JSON.stringify(all.map(({ attributes }) => [...attributes]));
      return outline(known.parts) === outline(parts) ? known.element : undefined;
    }
    const element = append(emptySchema(message, namespace).root, message, "element", { name });
    const sequence = append(append(element, message, "complexType"), message, "sequence");
    for (const part of parts) {
      const ref = token(part, "element");
      const own = ref === undefined ? { name: nameOf(part), type: token(part, "type") ?? "" } : { ref };
      append(sequence, part, "element", own);
    }
    this.made.set(key, { element, parts });
    return element;
  }
}
