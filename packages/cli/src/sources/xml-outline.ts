import { DEFAULT_LIMITS, splitPrefix, untypedOptions, walkXml } from "@leeway/core/internal";
import type { Cursor } from "@leeway/core/internal";
import { addNode, emptyOutline } from "./outline.js";
import type { Outline, OutlineNode } from "./outline.js";

const REFERRING = ["type", "ref", "base", "itemType", "memberTypes", "element"];

function attribute(cursor: Cursor, name: string): string | undefined {
  const index = cursor.findAttribute("", name);
  return index < 0 ? undefined : cursor.attributeValues[index];
}

function addElement(cursor: Cursor, parent: OutlineNode, isGlobal: boolean): OutlineNode | undefined {
  const { name: tag, offset } = cursor;
  if (tag === "enumeration") return addNode(parent, attribute(cursor, "value") ?? "", "value", offset);
  const isMember = tag === "element" || tag === "attribute";
  const name = attribute(cursor, "name") ?? (isMember ? attribute(cursor, "ref") : undefined);
  if (name === undefined) return undefined;
  const role = !isGlobal ? "member" : isMember ? "element" : "type";
  return addNode(parent, splitPrefix(name.trim()).name, role, offset);
}

function visit(
  cursor: Cursor,
  outline: Outline,
  parent: OutlineNode,
  parentTag: string,
  outer: string,
): void {
  const tag = cursor.name;
  if (tag === "annotation" || tag === "documentation") return cursor.skip();
  const namespace = attribute(cursor, "targetNamespace") ?? outer;
  const own = addElement(cursor, parent, parentTag === "schema" || parentTag === "redefine");
  if (own !== undefined) own.namespace = namespace;
  const node = own ?? parent;
  const names = REFERRING.flatMap((name) => attribute(cursor, name)?.match(/\S+/g) ?? []);
  node.references.push(...names.map((name) => splitPrefix(name).name));
  const address =
    attribute(cursor, "schemaLocation") ?? (tag === "import" ? attribute(cursor, "location") : undefined);
  if (address !== undefined) outline.imports.push(address);
  while (cursor.next(false)) visit(cursor, outline, node, tag, namespace);
}

/** The outline of an XSD or a WSDL. Throws a `ParseError`. */
export function xmlOutline(text: string): Outline {
  const outline = emptyOutline();
  walkXml(text, untypedOptions(DEFAULT_LIMITS.depth), (cursor) =>
    visit(cursor, outline, outline.top, "", ""),
  );
  return outline;
}
