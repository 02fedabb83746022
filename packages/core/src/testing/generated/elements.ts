import type { XmlElement } from "../../index.js";
import fc from "fast-check";
import { few } from "./part.js";
import { texts } from "./scalar-values.js";

type Name = Pick<XmlElement, "name" | "namespace" | "prefix">;

export const FOREIGN = "urn:foreign";

const NAMES: Name[] = [
  { name: "note", namespace: FOREIGN },
  { name: "constructor", namespace: FOREIGN, prefix: "f" },
  { name: "__proto__", namespace: "" },
  { name: "inner", namespace: "urn:a", prefix: "f" },
];

const ATTRIBUTES: Name[] = [
  { name: "toString", namespace: "" },
  { name: "lang", namespace: "http://www.w3.org/XML/1998/namespace", prefix: "xml" },
  { name: "mark", namespace: "urn:mark", prefix: "m" },
];

/** Text that could be a qualified name would bring the declaration of its prefix along. */
const plain = (minLength: number): fc.Arbitrary<string> =>
  texts("xml", minLength).map((text) => text.replaceAll(":", ";"));

/** In XML, two texts in a row are one. */
export function withoutTextRuns<T>(items: T[], isText: (item: T) => boolean): T[] {
  return items.filter((item, i) => i === 0 || !isText(item) || !isText(items[i - 1]));
}

export function elements(names: Name[] = NAMES.slice(0, 2), depth = 2): fc.Arbitrary<XmlElement> {
  const attributes = fc
    .tuple(fc.subarray(ATTRIBUTES), plain(0))
    .map(([chosen, value]) => chosen.map((name) => ({ ...name, value })));
  const children = few<XmlElement | string>(
    depth === 0 ? plain(1) : fc.oneof(plain(1), elements(NAMES, depth - 1)),
  );
  return fc.tuple(fc.constantFrom(...names), attributes, children).map(([name, attributes, all]) => ({
    ...name,
    attributes,
    children: withoutTextRuns(all, (child) => typeof child === "string"),
  }));
}
