// WS-Policy 1.5 and its forerunners: what a port or an operation demands of a client.
import type { Port } from "../../services.js";
import { descendants, token } from "../xsd/schema-node.js";
import type { SchemaFile, SchemaNode } from "../xsd/schema-node.js";

const MESSAGE_SECURITY = "message-level security (WS-Security signatures or encryption)";

/** By an assertion's local name, since each of these standards has had several namespaces. */
const OBSTACLES = new Map([
  ["SymmetricBinding", MESSAGE_SECURITY],
  ["AsymmetricBinding", MESSAGE_SECURITY],
  ["EndorsingSupportingTokens", MESSAGE_SECURITY],
  ["SignedEndorsingSupportingTokens", MESSAGE_SECURITY],
  ["EndorsingEncryptedSupportingTokens", MESSAGE_SECURITY],
  ["SignedEndorsingEncryptedSupportingTokens", MESSAGE_SECURITY],
  ["OptimizedMimeSerialization", "MTOM"],
  ["MTOM", "MTOM"],
  ["BinaryEncoding", "WCF's binary encoding"],
  ["RMAssertion", "WS-ReliableMessaging"],
  ["CompositeDuplex", "a duplex channel"],
]);

/** Under a `TransportBinding`, HTTPS gives the protection that these ask for. */
const PROTECTION = /^(Signed|Encrypted)(Parts|Elements)$/;

function isOperator(node: SchemaNode, ...names: string[]): boolean {
  return names.includes(node.name) && /\/(ws-)?policy$/.test(node.namespace);
}

/** An attribute by its local name, in any namespace. */
function attribute(node: SchemaNode, name: string): string | undefined {
  const key = [...node.attributes.keys()].find((each) => each === name || each.endsWith(`}${name}`));
  return key && token(node, key);
}

export class Policies {
  private readonly byUri = new Map<string, SchemaNode[]>();

  constructor(files: SchemaFile[]) {
    for (const node of files.flatMap(({ root }) => [...descendants(root)])) {
      if (!isOperator(node, "Policy")) continue;
      const id = attribute(node, "Id") ?? attribute(node, "id");
      for (const uri of [id && `#${id}`, token(node, "Name")])
        if (uri) this.byUri.set(uri, [...(this.byUri.get(uri) ?? []), node]);
    }
  }

  /** What the subjects demand that is not supported. `port` has the subjects that hold for the whole port. */
  obstacle(subjects: SchemaNode[], port = subjects): string | undefined {
    const isOverHttps = this.demanded(port, ({ name }) => name === "TransportBinding" || undefined);
    return this.demanded(
      subjects,
      ({ name }) =>
        OBSTACLES.get(name) ?? (PROTECTION.test(name) && !isOverHttps ? MESSAGE_SECURITY : undefined),
    );
  }

  addressing(subjects: SchemaNode[]): Port["addressing"] {
    return this.demanded(subjects, ({ name, namespace }) => {
      if (name !== "UsingAddressing" && name !== "Addressing") return undefined;
      return namespace.includes("/2004/08/") ? "2004/08" : "1.0";
    });
  }

  /**
   * What `judge` says of the first assertion that a client cannot avoid: one that is not optional, and that every
   * alternative has. An extension element directly in a subject counts as an assertion.
   */
  private demanded<T>(
    subjects: SchemaNode[],
    judge: (assertion: SchemaNode) => T | undefined,
  ): T | undefined {
    // An entry is made before its node is visited, so that a policy which refers to itself ends.
    const results = new Map<SchemaNode, T | undefined>();
    const first = (nodes: SchemaNode[]): T | undefined => nodes.map(visit).find((each) => each !== undefined);
    const evaluate = (node: SchemaNode): T | undefined => {
      if (isOperator(node, "PolicyReference")) return first(this.named(node, token(node, "URI") ?? ""));
      if (isOperator(node, "Policy", "All")) return first(node.children);
      if (isOperator(node, "ExactlyOne"))
        return node.children.every((child) => visit(child) !== undefined) ? first(node.children) : undefined;
      return ["true", "1"].includes(attribute(node, "Optional") ?? "") ? undefined : judge(node);
    };
    const visit = (node: SchemaNode): T | undefined => {
      if (!results.has(node)) results.set(node, undefined).set(node, evaluate(node));
      return results.get(node);
    };
    return first(
      subjects.flatMap((subject) => [
        ...subject.children,
        ...(attribute(subject, "PolicyURIs")?.split(/\s+/) ?? []).flatMap((uri) => this.named(subject, uri)),
      ]),
    );
  }

  /** A policy of the same file is preferred. One that is in none of the files is unknown, and demands nothing. */
  private named(from: SchemaNode, uri: string): SchemaNode[] {
    const all = this.byUri.get(uri) ?? this.byUri.get(uri.replace(/^[^#]*/, "")) ?? [];
    return [all.find(({ file }) => file === from.file) ?? all[0] ?? []].flat();
  }
}
