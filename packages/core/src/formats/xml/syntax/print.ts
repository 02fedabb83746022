import { DepthError } from "../../../errors/parse-error.js";
import { quote } from "../../../errors/wording.js";
import type { WriteContext } from "../../../runtime/write-context.js";
import { isElement } from "../../../runtime/xml-element.js";
import type { XmlAttribute, XmlElement } from "../../../runtime/xml-element.js";
import { XML, canBind, expandedName } from "../../../scalars/xml-names.js";
import { escapeAttribute, escapeText } from "./escape.js";

/** Writes an untyped element with every declaration that it needs, inside a default namespace. */
export function printElement(element: unknown, defaultNamespace: string, context: WriteContext): string {
  const scope = new Map<string, string | undefined>([
    ["", defaultNamespace],
    ["xml", XML],
  ]);
  return print(element, scope, context.level + 1, context);
}

function print(
  element: unknown,
  scope: Map<string, string | undefined>,
  depth: number,
  context: WriteContext,
): string {
  if (!isElement(element))
    return context.refuse("an XML element { name, namespace, attributes, children }", element);
  if (depth > context.limits.depth) throw new DepthError(context.limits.depth, -1);

  const used = new Map<string, string>();
  const outer = new Map<string, string | undefined>();
  let declarations = "";
  let fresh = 0;
  const bind = (prefix: string, namespace: string): boolean => {
    if (!canBind(prefix, namespace) || (used.get(prefix) ?? namespace) !== namespace) return false;
    used.set(prefix, namespace);
    if (scope.get(prefix) !== namespace) {
      outer.set(prefix, scope.get(prefix));
      scope.set(prefix, namespace);
      declarations += ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(namespace, context)}"`;
    }
    return true;
  };
  const qualify = ({ name, namespace }: XmlElement | XmlAttribute, preferred: string | undefined): string => {
    let prefix = namespace === XML ? "xml" : preferred;
    while (prefix === undefined || !bind(prefix, namespace)) prefix = `ns${++fresh}`;
    return prefix === "" ? name : `${prefix}:${name}`;
  };

  // An element in no namespace can have no prefix, so it has the first claim on the default namespace.
  if (element.namespace === "") bind("", "");
  for (const { xmlns } of [...element.attributes, element]) {
    for (const [prefix, namespace] of Object.entries(xmlns ?? {})) bind(prefix, String(namespace));
  }
  const tag = qualify(element, element.namespace === "" ? "" : (element.prefix ?? ""));
  const names = new Set<string>();
  let attributes = "";
  for (const attribute of element.attributes) {
    const key = expandedName(attribute.namespace, attribute.name);
    if (names.has(key)) context.fail("duplicate", `the attribute ${quote(attribute.name)} appears twice`);
    names.add(key);
    const name =
      attribute.namespace === "" ? attribute.name : qualify(attribute, attribute.prefix || undefined);
    attributes += ` ${name}="${escapeAttribute(attribute.value, context)}"`;
  }
  let content = "";
  for (const child of element.children) {
    content +=
      typeof child === "string" ? escapeText(child, context) : print(child, scope, depth + 1, context);
  }
  for (const [prefix, namespace] of outer) scope.set(prefix, namespace);
  return `<${tag}${declarations}${attributes}${content === "" ? "/>" : `>${content}</${tag}>`}`;
}
