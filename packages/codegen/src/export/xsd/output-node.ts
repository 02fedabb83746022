import { escapeXml, isXmlText } from "@leeway/core/internal";

/** An element of a schema document. */
export interface OutputNode {
  tag: string;
  attributes: OutputAttributes;
  children: OutputNode[] | string;
}

export type OutputAttributes = Record<string, string | number | true | undefined>;

/** The type of a declaration: by its name, or as a definition to put inside it. */
export type TypeUse = string | OutputNode;

/** Invisible characters are escaped too, so that a pattern which holds them can be read. */
const IN_ATTRIBUTE = /[&<>"\p{C}]|(?! )\p{Z}/gu;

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

/** Characters that XML cannot hold are replaced, since a description may have any. */
function printable(text: string): string {
  return isXmlText(text) ? text : [...text].map((char) => (isXmlText(char) ? char : "\ufffd")).join("");
}

export function printNode({ tag, attributes, children }: OutputNode, indent = ""): string {
  let start = `${indent}<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${name}="${escapeXml(printable(`${value}`), IN_ATTRIBUTE)}"`;
  }
  if (children.length === 0) return `${start}/>\n`;
  if (typeof children === "string")
    return `${start}>${escapeXml(printable(children), /[&<>\r]/g)}</${tag}>\n`;
  return `${start}>\n${children.map((child) => printNode(child, `${indent}  `)).join("")}${indent}</${tag}>\n`;
}
