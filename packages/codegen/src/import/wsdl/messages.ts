// Finds the elements that the operations carry.
import { memoize } from "@leeway/core/internal";
import type { Message, Operation } from "../../services.js";
import type { Components } from "../xsd/components.js";
import { declaredName, descendants, resolveName, token } from "../xsd/schema-node.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import { Unsupported, uses } from "./operations.js";
import type { BoundOperations } from "./operations.js";
import { SOAP_ENCODING } from "./well-known.js";

export type ResolvedOperations = Map<string, Operation<number> | Unsupported>;

function mapOperation<From, To>(operation: Operation<From>, convert: (element: From) => To): Operation<To> {
  const mapMessage = ({ action, body, headers }: Message<From>): Message<To> => ({
    action,
    body: body.map(([name, element]) => [name, convert(element)]),
    headers: [...new Set(headers.map(convert))],
  });
  const request = mapMessage(operation.request);
  const response = operation.response && mapMessage(operation.response);
  const faults = operation.faults.map(({ detail, action }) => ({ detail: convert(detail), action }));
  const distinct = faults.filter(
    ({ detail }, i) => faults.findIndex((other) => other.detail === detail) === i,
  );
  return { ...operation, request, response, faults: distinct };
}

/** Gives each element of a body, a header or a fault an index, in the order in which they are met. */
export class MessageElements {
  readonly elements: SchemaNode[] = [];
  readonly resolve = memoize(
    (operations: BoundOperations): ResolvedOperations =>
      new Map([...operations].map(([name, operation]) => [name, this.resolveOne(operation)])),
  );
  private readonly indexes = new Map<string, number>();
  /** The definitions that are known to reach no SOAP array. */
  private readonly literal = new Set<SchemaNode>();

  constructor(private readonly components: Components) {}

  private resolveOne(operation: Operation<SchemaNode> | Unsupported): Operation<number> | Unsupported {
    if (operation instanceof Unsupported) return operation;
    const found: SchemaNode[] = [];
    const declared = mapOperation(operation, (node) => {
      found.push(node.name === "part" ? (this.components.type(node, "element") as SchemaNode) : node);
      return found.at(-1)!;
    });
    const encoded = this.encodedArrayIn(found);
    if (encoded !== undefined) return uses("a SOAP-encoded array or struct", encoded);
    return mapOperation(declared, (element) => this.indexOf(element));
  }

  private indexOf(element: SchemaNode): number {
    const key = JSON.stringify(declaredName(element));
    if (!this.indexes.has(key)) this.indexes.set(key, this.elements.push(element) - 1);
    return this.indexes.get(key)!;
  }

  /** Some tools bind such types as literal, though only the encoding of SOAP 1.1, section 5, gives them a meaning. */
  private encodedArrayIn(elements: SchemaNode[]): SchemaNode | undefined {
    const reached = new Set(elements);
    for (const definition of reached) {
      for (const node of descendants(definition)) {
        for (const attribute of ["type", "base", "ref"].filter((each) => node.attributes.has(each))) {
          const { name, namespace } = resolveName(node, token(node, attribute)!);
          if (namespace === SOAP_ENCODING && (name === "Array" || name === "Struct")) return node;
          const target = this.components.ifFound(node, attribute);
          if (typeof target === "object" && !this.literal.has(target)) reached.add(target);
        }
      }
    }
    for (const definition of reached) this.literal.add(definition);
    return undefined;
  }
}
