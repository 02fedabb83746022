/** An element of a schema document. */
export interface OutputNode {
  tag: string;
  attributes: OutputAttributes;
  children: OutputNode[] | string;
}

export type OutputAttributes = Record<string, string | number | true | undefined>;

/** The type of a declaration: by its name, or as a definition to put inside it. */
export type TypeUse = string | OutputNode;

const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string | undefined> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

export function xs(
  name: string,
  attributes: OutputAttributes = {},
  ...children: (OutputNode | undefined)[]
): OutputNode {
  return { tag: `xs:${name}`, attributes, children: children.filter((child) => child !== undefined) };
}

export function annotation(text: string | undefined, appinfo?: OutputNode): OutputNode | undefined {
  if (text === undefined && appinfo === undefined) return undefined;
  const documentation = text === undefined ? undefined : { ...xs("documentation"), children: text };
  return xs("annotation", {}, appinfo && xs("appinfo", {}, appinfo), documentation);
}

/** Makes a type's definition a global one. */
export function named(type: OutputNode, name: string, text?: string): OutputNode {
  return xs(
    type.tag.slice(3),
    { name, ...type.attributes },
    annotation(text),
    ...(type.children as OutputNode[]),
  );
}

export function nameOf(type: TypeUse): string | undefined {
  return typeof type === "string" ? type : undefined;
}

export function definitionOf(type: TypeUse): OutputNode | undefined {
  return typeof type === "string" ? undefined : type;
}

export function fitsXml(text: string): boolean {
  return text.search(NOT_XML) < 0;
}

function escape(text: string, special: RegExp): string {
  const reference = (char: string): string => `&#x${char.codePointAt(0)!.toString(16).toUpperCase()};`;
  return text.replace(NOT_XML, "\ufffd").replace(special, (char) => ENTITIES[char] ?? reference(char));
}

export function printNode({ tag, attributes, children }: OutputNode, indent = ""): string {
  let start = `${indent}<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${name}="${escape(`${value}`, /[&<>"\p{C}]|(?! )\p{Z}/gu)}"`;
  }
  if (children.length === 0) return `${start}/>\n`;
  if (typeof children === "string") return `${start}>${escape(children, /[&<>\r]/g)}</${tag}>\n`;
  return `${start}>\n${children.map((child) => printNode(child, `${indent}  `)).join("")}${indent}</${tag}>\n`;
}
