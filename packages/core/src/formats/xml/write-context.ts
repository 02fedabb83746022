import { quote } from "../../errors/wording.js";
import { getOwn } from "../../model/records.js";
import { STORED } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { REMOVE_FROM_ROW, WriteContext } from "../../runtime/write-context.js";
import type { XmlAttribute } from "../../runtime/xml-element.js";
import { trim } from "../../scalars/white-space.js";
import { XML, XSI, isNcName, splitPrefix } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { WriteSettings } from "../format.js";
import type { Prefixes, Tag } from "./prefixes.js";
import { escapeAttribute } from "./syntax/escape.js";
import { printElement } from "./syntax/print.js";

export class XmlWriteContext extends WriteContext {
  /** What goes before the next element: a line end and its indentation, or nothing. */
  line: string;
  /** A name in no namespace was written under a default namespace, so the text is wrong. */
  needsNoDefault = false;
  /** The default namespace inside the element being written. */
  defaultNamespace: string;
  private readonly indent: string;
  /** The prefixes that the root must declare, with their namespaces. */
  private readonly declared: Map<string, string>;
  private madeUp: Map<string, string> | undefined = undefined;

  constructor(
    settings: WriteSettings,
    private readonly prefixes: Prefixes,
  ) {
    super(settings);
    this.declared = prefixes.alwaysDeclared.size === 0 ? new Map() : new Map(prefixes.alwaysDeclared);
    this.defaultNamespace = prefixes.defaultNamespace;
    this.indent = settings.indent;
    this.line = this.indent === "" ? "" : "\n";
  }

  /** Begins an element's children. In mixed content they are not indented. Returns what `closeChildren` takes. */
  openChildren(isMixed: boolean): string {
    this.descend();
    const { line } = this;
    this.line = line === "" || isMixed ? "" : line + this.indent;
    return line;
  }

  /** Ends an element's children, and returns the whole element. */
  closeChildren(outerLine: string, tag: Tag, attributes: string, content: string): string {
    const isIndented = this.line !== "" && content !== "";
    this.line = outerLine;
    this.ascend();
    return this.element(tag, attributes, isIndented ? content + outerLine : content);
  }

  element(tag: Tag, attributes: string, content: string): string {
    if (tag.prefix !== undefined) this.declared.set(tag.prefix, tag.namespace);
    if (content === "") return `${tag.open}${attributes}/>`;
    return (attributes === "" ? tag.start : `${tag.open}${attributes}>`) + content + tag.end;
  }

  override qualify(namespace: string, preferred?: string): string {
    if (namespace === this.defaultNamespace && preferred === undefined) return "";
    if (namespace !== "") return `${this.prefixFor(namespace, preferred)}:`;
    this.needsNoDefault = true;
    return "";
  }

  attribute(namespace: string, name: string, value: string, preferred?: string): string {
    const prefix = namespace === "" ? "" : `${this.prefixFor(namespace, preferred)}:`;
    return ` ${prefix}${name}="${escapeAttribute(value, this)}"`;
  }

  nilAttribute(): string {
    return this.attribute(XSI, "nil", "true");
  }

  typeAttribute({ name, namespace }: QName): string {
    return this.attribute(XSI, "type", this.qualify(namespace) + name);
  }

  /** The unknown attributes of an element, without those for which `taken` says that the element has them already. */
  unknownAttributes(kept: UnknownData | undefined, taken?: (attribute: XmlAttribute) => boolean): string {
    if (kept === undefined) return "";
    let text = "";
    for (const attribute of [...(kept.hints ?? []), ...(this.dropUnknown ? [] : (kept.attributes ?? []))]) {
      if (!taken?.(attribute)) text += this.rawAttribute(attribute);
    }
    return text;
  }

  unknownElements(members: readonly UnknownMember[]): string {
    let text = "";
    for (const { name, element, format } of members) {
      const what = format === STORED ? "the row's unknown key" : "the unknown JSON member";
      if (
        this.keeps(
          element !== undefined,
          `${what} ${quote(name)}`,
          ...(format === STORED ? [REMOVE_FROM_ROW] : []),
        )
      )
        text += this.line + this.rawElement(element);
    }
    return text;
  }

  rawElement(element: unknown): string {
    return printElement(element, this.defaultNamespace, this);
  }

  declarations(): string {
    const { defaultNamespace } = this.prefixes;
    let text = defaultNamespace === "" ? "" : ` xmlns="${escapeAttribute(defaultNamespace, this)}"`;
    for (const [prefix, namespace] of this.declared) {
      if (prefix !== "xml") text += ` xmlns:${prefix}="${escapeAttribute(namespace, this)}"`;
    }
    return text;
  }

  rawAttribute({ name, namespace, prefix, value, xmlns = {} }: XmlAttribute): string {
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
      if (!isFree(`ns${n}`)) continue;
      prefix = `ns${n}`;
      this.madeUp ??= new Map();
      this.madeUp.set(namespace, prefix);
    }
    this.declared.set(prefix, namespace);
    return prefix;
  }
}
