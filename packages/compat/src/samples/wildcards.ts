// Sample content for wildcards.
import type { Member, Wildcard, XmlElement } from "@leeway/core";
import { admits, expandedName } from "@leeway/core/internal";

export const FOREIGN = "urn:example:extension";
export const FOREIGN_NAME = "extension";

export function admittedNamespace(wildcard: Wildcard | undefined): string {
  return [FOREIGN, ...(wildcard?.only ?? [])].find((each) => admits(wildcard, each)) ?? "";
}

export function foreignElement(namespace = FOREIGN): XmlElement {
  return { name: FOREIGN_NAME, namespace, attributes: [], children: [] };
}

/** One element for an `any` member, or one attribute for an `anyAttribute` member. */
export function wildcardItem({ xml }: Member, namespace: string): unknown {
  return xml === "any" ? foreignElement(namespace) : { [expandedName(namespace, FOREIGN_NAME)]: "a" };
}
