import { descendants, token } from "../xsd/schema-node.js";
import type { SchemaFile } from "../xsd/schema-node.js";

const IS_DATA_SET = "{urn:schemas-microsoft-com:xml-msdata}IsDataSet";

/**
 * .NET describes a typed DataSet as one element of the DataSet's own namespace, but sends a schema and a diffgram
 * there. This pass makes each such wildcard admit them.
 */
export function widenTypedDataSets(files: SchemaFile[]): void {
  const namespaces = new Set(
    files.flatMap(({ root, namespace }) =>
      root.children.flatMap((node) => {
        if (token(node, IS_DATA_SET) === "true") return [namespace];
        const isServed = node.name === "import" && /\?schema=/i.test(token(node, "schemaLocation") ?? "");
        return isServed ? [token(node, "namespace")] : [];
      }),
    ),
  );
  namespaces.delete(undefined);
  if (namespaces.size === 0) return;
  for (const node of files.flatMap(({ root }) => [...descendants(root)])) {
    if (node.name !== "any" || node.parent!.children.length > 1 || !namespaces.has(token(node, "namespace")))
      continue;
    node.attributes = new Map(Object.entries({ minOccurs: "0", maxOccurs: "unbounded" }));
  }
}
