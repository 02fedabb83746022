import type { Limits } from "../../errors/limits.js";
import { quote } from "../../errors/wording.js";
import { getOwn } from "../../model/records.js";
import { WriteContext } from "../../runtime/context.js";
import { flat } from "../../runtime/string-builder.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { trim } from "../../scalars/white-space.js";
import { XML, XSD, XSI, isNcName, splitPrefix } from "../../scalars/xml-names.js";
import type { QName } from "../dotnet/names.js";
import type { XmlDialect } from "./dialect.js";
import type { XmlAttribute } from "./syntax/capture.js";
import { escapeAttribute } from "./syntax/escape.js";
import { printElement } from "./syntax/print.js";

/** An element's tags, ready to use. */
export interface Tag extends QName {
  open: string;
  start: string;
  end: string;
  /** The prefix that the root must declare for it. */
  prefix: string | undefined;
}

/** A name in no namespace must be written where there is a default namespace. The writer starts over without one. */
export class NeedsNoDefault {}

const USUAL_PREFIXES = new Map([
  [XML, "xml"],
  [XSD, "xsd"],
  ["http://www.w3.org/1999/xlink", "xlink"],
]);

/** The prefixes of a contract's namespaces. All are declared on the root, so that every tag is a constant. */
export class Prefixes {
  readonly byNamespace = new Map<string, string>();
  readonly byPrefix = new Map<string, string>();

  constructor(
    dialect: XmlDialect,
    readonly defaultNamespace: string,
  ) {
    const others = [...dialect.namespaces.keys()].filter((namespace) => namespace !== "");
    let count = 0;
    // The default namespace needs a prefix only for an attribute, so the others get the first letters.
    for (const namespace of others.sort(
      (a, b) => Number(a === defaultNamespace) - Number(b === defaultNamespace),
    )) {
      const usual = namespace === XSI ? (dialect.dataContract ? "i" : "xsi") : USUAL_PREFIXES.get(namespace);
      const prefix = usual ?? "abcdefgh"[count++] ?? `p${count}`;
      this.byNamespace.set(namespace, prefix);
      this.byPrefix.set(prefix, namespace);
    }
  }

  tag({ name, namespace }: QName): Tag {
    const prefix = namespace === this.defaultNamespace ? undefined : this.byNamespace.get(namespace);
    if (prefix === undefined && namespace !== this.defaultNamespace) throw new NeedsNoDefault();
    const qualified = prefix === undefined ? name : `${prefix}:${name}`;
    return {
      name,
      namespace,
      prefix,
      open: flat(`<${qualified}`),
      start: flat(`<${qualified}>`),
      end: flat(`</${qualified}>`),
    };
  }
}

export class XmlWriteContext extends WriteContext {
  /** What goes before the next element: nothing, or a line end and its indentation. */
  line: string;
  private readonly declared = new Map<string, string>();
  private madeUp: Map<string, string> | undefined;

  constructor(
    limits: Limits,
    options: { format: string; drop: boolean; numbers: boolean },
    readonly indent: string,
    readonly prefixes: Prefixes,
  ) {
    super(limits, options.format, options.drop, options.numbers);
    this.line = indent === "" ? "" : "\n";
  }

  /** Closes an element. `inner` is the line that its children stand on. */
  element(tag: Tag, attributes: string, content: string, inner = ""): string {
    if (tag.prefix !== undefined) this.declared.set(tag.prefix, tag.namespace);
    if (content === "") return `${tag.open}${attributes}/>`;
    return (
      (attributes === "" ? tag.start : `${tag.open}${attributes}>`) +
      content +
      (inner === "" ? tag.end : this.line + tag.end)
    );
  }

  override qualify(namespace: string, preferred?: string): string {
    if (namespace === this.prefixes.defaultNamespace && preferred === undefined) return "";
    if (namespace === "") throw new NeedsNoDefault();
    return `${this.prefixFor(namespace, preferred)}:`;
  }

  attribute(namespace: string, name: string, value: string, preferred?: string): string {
    const prefix = namespace === "" ? "" : `${this.prefixFor(namespace, preferred)}:`;
    return ` ${prefix}${name}="${escapeAttribute(value, this)}"`;
  }

  typeAttribute({ name, namespace }: QName): string {
    return this.attribute(XSI, "type", this.qualify(namespace) + name);
  }

  /** The kept attributes of an element, less those for which `taken` says that it has one already. */
  keptAttributes(kept: UnknownData | undefined, taken?: (attribute: XmlAttribute) => boolean): string {
    if (kept === undefined) return "";
    let text = "";
    for (const attribute of [...(kept.hints ?? []), ...(this.drop ? [] : (kept.attributes ?? []))]) {
      if (!taken?.(attribute)) text += this.keptAttribute(attribute);
    }
    return text;
  }

  keptElements(members: readonly UnknownMember[]): string {
    let text = "";
    for (const { name, element } of members) {
      if (this.keeps(element !== undefined, `the unknown JSON member ${quote(name)}`))
        text += this.line + this.untyped(element);
    }
    return text;
  }

  untyped(element: unknown): string {
    return printElement(element, this.prefixes.defaultNamespace, this);
  }

  declarations(): string {
    const { defaultNamespace } = this.prefixes;
    let text = defaultNamespace === "" ? "" : ` xmlns="${escapeAttribute(defaultNamespace, this)}"`;
    for (const [prefix, namespace] of this.declared) {
      if (prefix !== "xml") text += ` xmlns:${prefix}="${escapeAttribute(namespace, this)}"`;
    }
    return text;
  }

  keptAttribute({ name, namespace, prefix, value, xmlns = {} }: XmlAttribute): string {
    if (namespace === XSI && name === "type") {
      const type = splitPrefix(trim(value));
      return this.typeAttribute({
        name: type.name,
        namespace: type.prefix === "xml" ? XML : (getOwn(xmlns, type.prefix) ?? ""),
      });
    }
    for (const [wanted, uri] of Object.entries(xmlns)) {
      const given = this.prefixFor(uri, wanted);
      if (given !== wanted)
        value = value.replace(/[^\s:]+:?/g, (word) => (word === `${wanted}:` ? `${given}:` : word));
    }
    return this.attribute(namespace, name, value, prefix);
  }

  private prefixFor(namespace: string, preferred: string | undefined): string {
    const isFree = (prefix: string): boolean =>
      (this.declared.get(prefix) ?? this.prefixes.byPrefix.get(prefix) ?? namespace) === namespace;
    let prefix = preferred !== undefined && isNcName(preferred) && isFree(preferred) ? preferred : undefined;
    prefix ??= this.prefixes.byNamespace.get(namespace) ?? this.madeUp?.get(namespace);
    for (let n = this.declared.size + 1; prefix === undefined; n++) {
      if (isFree(`ns${n}`)) (this.madeUp ??= new Map()).set(namespace, (prefix = `ns${n}`));
    }
    this.declared.set(prefix, namespace);
    return prefix;
  }
}
