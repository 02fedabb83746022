// Documents in a form that compares, by parsers other than Leeway's.
import { SaxesParser } from "saxes";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const XMLNS = "http://www.w3.org/2000/xmlns/";

export interface Element {
  /** `{namespace}name`, as are the keys of attributes and the value of `xsi:type`. */
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: Element[];
}

export const XSI_TYPE = `{${XSI}}type`;
export const XSI_NIL = `{${XSI}}nil`;

/** XML 1.0 forbids the references to control characters that .NET writes, so each becomes text such as `U+001B`. */
function withoutControls(document: string): string {
  return document.replace(/&#x([0-8BCEF]|1[\dA-F]|FFF[EF]);/g, (_, code) => `U+${code.padStart(4, "0")}`);
}

/** Leaves out prefixes, declarations and the order of attributes. */
export function xmlOutline(document: string): Element {
  const parser = new SaxesParser({ xmlns: true });
  const open: Element[] = [{ name: "", attributes: {}, text: "", children: [] }];
  parser.on("opentag", (tag) => {
    const element: Element = { name: `{${tag.uri}}${tag.local}`, attributes: {}, text: "", children: [] };
    for (const { uri, local, value } of Object.values(tag.attributes)) {
      if (uri !== XMLNS) element.attributes[`{${uri}}${local}`] = value;
    }
    const [name, prefix = ""] = element.attributes[XSI_TYPE]?.split(":").reverse() ?? [];
    if (name !== undefined) element.attributes[XSI_TYPE] = `{${parser.resolve(prefix) ?? ""}}${name}`;
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  for (const event of ["text", "cdata"] as const)
    parser.on(event, (text) => void (open.at(-1)!.text += text));
  parser.on("closetag", () => void open.pop());
  parser.write(withoutControls(document)).close();
  return open[0].children[0];
}

export type Json = null | boolean | string | Json[] | { members: [key: string, value: Json][] };

/** Keeps the order of keys and the digits of numbers. A string is `'text` and a number `#digits`. */
export function jsonOutline(document: string): Json {
  const marked = document.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*|-?INF|NaN/g, (token) =>
    token.startsWith('"') ? `"'${token.slice(1)}` : `"#${token}"`,
  );
  return JSON.parse(marked, (_, value) =>
    typeof value !== "object" || value === null || Array.isArray(value)
      ? value
      : { members: Object.entries(value).map(([key, member]) => [key.slice(1), member]) },
  );
}
