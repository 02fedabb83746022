import type { XmlAttribute } from "../../../runtime/xml-element.js";
import { FORBIDDEN_CHARACTER, splitPrefix } from "../../../scalars/xml-names.js";
import type { QName } from "../../../scalars/xml-names.js";
import { escapeXml } from "../syntax/escape.js";
import { isTypeAttribute, prefixesIn } from "./source-tree.js";
import type { Scope } from "./source-tree.js";

const ATTRIBUTE = /(\s+)([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')/g;

/** Edits one start tag in place, and declares the prefixes that the edits need. */
export class StartTag {
  /** By qualified name. `undefined` removes the attribute. */
  private readonly edits = new Map<string, string | undefined>();

  constructor(public scope: Scope) {}

  /** A name as it is written here. `preferred` is declared if no prefix stands for the namespace. */
  qualify({ name, namespace }: QName, preferred: string, isAttribute: boolean): string {
    if (isAttribute ? namespace === "" : this.scope.get("") === namespace) return name;
    let prefix =
      this.scope.get(preferred) === namespace
        ? preferred
        : [...this.scope].find(([each, uri]) => each !== "" && uri === namespace)?.[0];
    if (prefix === undefined || prefix === "") {
      prefix = namespace === "" ? "" : preferred || "ns";
      for (let n = 1; prefix !== "" && this.scope.has(prefix); n++) prefix = `ns${n}`;
      this.declare(prefix, namespace);
    }
    return prefix === "" ? name : `${prefix}:${name}`;
  }

  /** Makes a namespace the default, unless that or a prefix stands for it already. */
  ensure(namespace: string): void {
    if (![...this.scope.values()].includes(namespace)) this.declare("", namespace);
  }

  /** Makes the prefixes in some text mean here what they meant where it was written. */
  declareFor(text: string, from: Scope): void {
    for (const prefix of prefixesIn(text, from)) {
      if (this.scope.get(prefix) !== from.get(prefix)) this.declare(prefix, from.get(prefix)!);
    }
  }

  /** `replaced` is the attribute of the original tag that it takes the place of. */
  set(attribute: XmlAttribute, from: Scope, replaced?: XmlAttribute): void {
    let { value } = attribute;
    if (isTypeAttribute(attribute)) {
      const { prefix, name } = splitPrefix(value);
      value = this.qualify({ name, namespace: from.get(prefix) ?? "" }, prefix, false);
    } else {
      this.declareFor(value, from);
    }
    this.edits.set(
      replaced ? qualifiedName(replaced) : this.qualify(attribute, attribute.prefix ?? "", true),
      value,
    );
  }

  remove(attribute: XmlAttribute): void {
    this.edits.set(qualifiedName(attribute), undefined);
  }

  /** The tag with its edits. All else in it stays as it is. */
  print(tag: string, isEmpty: boolean): string {
    const edits = new Map(this.edits);
    const end = tag.length - (tag.endsWith("/>") ? 2 : 1);
    const head = tag.slice(0, end).trimEnd();
    const edited = head.replace(
      ATTRIBUTE,
      (whole, space: string, name: string, equals: string, quoted: string) => {
        if (!edits.has(name)) return whole;
        const value = edits.get(name);
        edits.delete(name);
        return value === undefined ? "" : space + name + equals + inQuotes(value, quoted[0]);
      },
    );
    const added = [...edits].map(([name, value]) => ` ${name}=${inQuotes(value!, '"')}`).join("");
    return `${edited}${added}${tag.slice(head.length, end)}${isEmpty ? "/>" : ">"}`;
  }

  private declare(prefix: string, namespace: string): void {
    this.scope = new Map(this.scope).set(prefix, namespace);
    this.edits.set(prefix === "" ? "xmlns" : `xmlns:${prefix}`, namespace);
  }
}

export function qualifiedName({ prefix, name }: { prefix?: string; name: string }): string {
  return prefix ? `${prefix}:${name}` : name;
}

function inQuotes(value: string, mark: string): string {
  const escaped = escapeXml(escapeXml(value), new RegExp(FORBIDDEN_CHARACTER, "gu"));
  return mark + (mark === "'" ? escaped.replaceAll("'", "&apos;") : escaped) + mark;
}
