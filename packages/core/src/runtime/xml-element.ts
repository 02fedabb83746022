import { XMLNS, isNcName } from "../scalars/xml-names.js";

/** A raw XML element, which no type describes. It does not hold comments or processing instructions. */
export interface XmlElement {
  name: string;
  /** `""` is no namespace. */
  namespace: string;
  prefix?: string;
  attributes: XmlAttribute[];
  children: (XmlElement | string)[];
  /** The prefixes that its text may use, with their namespaces. */
  xmlns?: Record<string, string>;
}

export interface XmlAttribute {
  name: string;
  namespace: string;
  prefix?: string;
  value: string;
  /** The prefixes that its value may use, with their namespaces. */
  xmlns?: Record<string, string>;
}

function isNamed(value: unknown): boolean {
  const { name, namespace } = (value ?? {}) as Partial<XmlElement>;
  return typeof name === "string" && isNcName(name) && typeof namespace === "string" && namespace !== XMLNS;
}

export function isAttribute(value: unknown): value is XmlAttribute {
  const attribute = value as XmlAttribute;
  return (
    isNamed(value) &&
    typeof attribute.value === "string" &&
    !(attribute.name === "xmlns" && !attribute.namespace)
  );
}

export function isElement(value: unknown): value is XmlElement {
  if (!isNamed(value)) return false;
  const { attributes, children } = value as XmlElement;
  return Array.isArray(children) && Array.isArray(attributes) && attributes.every(isAttribute);
}
