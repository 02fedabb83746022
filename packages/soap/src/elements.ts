import type { Contract, XmlElement } from "@leeway/core";
import { rootsOf } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";

export function childElements(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => typeof child !== "string" && (name === undefined || child.name === name),
  );
}

/** All the text in an element, without the white space around it. */
export function textOf(element: XmlElement | undefined): string {
  const gather = (node: XmlElement | string): string =>
    typeof node === "string" ? node : node.children.map(gather).join("");
  return element === undefined ? "" : gather(element).trim();
}

export function attributeOf(element: XmlElement, namespace: string, name: string): string | undefined {
  return element.attributes.find((each) => each.name === name && each.namespace === namespace)?.value.trim();
}

/** Whether an element is a contract's root. The contract is built only for a namesake in another namespace. */
export function isRootOf(contract: Contract, { name, namespace }: QName): boolean {
  const [root] = rootsOf(contract);
  if (root.name !== name) return false;
  return root.namespace === namespace || contract.model.acceptedNamespaces?.[namespace] === root.namespace;
}
