// An outline holds just the names in a source file, and how they nest. It serves only to find a line.

export interface OutlineNode {
  name: string;
  /** A `type` or an `element` can be referred to by name. A `value` is a string that names nothing. */
  role: "type" | "element" | "member" | "value";
  namespace?: string;
  offset: number;
  /** The names of the types, elements, groups or constants that it uses. */
  references: string[];
  parent?: OutlineNode;
  children: OutlineNode[];
}

export interface Outline {
  /** Stands for the whole file. */
  top: OutlineNode;
  /** The addresses of the files that it includes or imports, as it spells them. */
  imports: string[];
}

export function emptyOutline(): Outline {
  return { top: { name: "", role: "member", offset: 0, references: [], children: [] }, imports: [] };
}

export function addNode(
  parent: OutlineNode,
  name: string,
  role: OutlineNode["role"],
  offset: number,
): OutlineNode {
  const node = { name, role, offset, references: [], parent, children: [] };
  parent.children.push(node);
  return node;
}

/** The keys under which OpenAPI, JSON Schema and a snapshot list their named types. */
const TYPE_TABLES = ["schemas", "definitions", "$defs", "types"];

export function addKey(parent: OutlineNode, key: string, offset: number): OutlineNode {
  const isType = TYPE_TABLES.includes(parent.name) && parent.parent?.name !== "properties";
  return addNode(parent, key, isType ? "type" : "member", offset);
}

/** Adds a string. That of a `$ref` is a reference, and may name another file. */
export function addValue(outline: Outline, parent: OutlineNode, text: string, offset: number): void {
  if (parent.name !== "$ref") return void addNode(parent, text, "value", offset);
  const [file, pointer = ""] = text.split("#");
  if (file !== "") outline.imports.push(file);
  parent.parent?.references.push(pointer.split("/").at(-1)!);
}
