import { ParseError } from "../../../errors/issues.js";
import { quote } from "../../../errors/wording.js";
import type { Source } from "../../../runtime/context.js";
import { XML, XMLNS } from "../../../scalars/xml-names.js";

export interface NamespaceBinding {
  /** As the document spells it. */
  uri: string;
  /** The contract's namespace that it stands for. */
  namespace: string;
}

export interface CursorOptions {
  maxDepth: number;
  /** The contract's namespaces, and those accepted for them. */
  namespaces: ReadonlyMap<string, string>;
  /** For a record cut from a stream: the prefixes declared around it. */
  outer?: ReadonlyMap<string, NamespaceBinding>;
}

export interface LeafParser {
  parse(text: string, digits: number): unknown;
}

const NO_NAMESPACE: NamespaceBinding = { uri: "", namespace: "" };
const XML_BINDING: NamespaceBinding = { uri: XML, namespace: XML };
const FEW_ATTRIBUTES = 8;

/**
 * Walks a document's elements for the binder. A subclass finds tags and text; namespaces are done here,
 * so that they mean the same whichever cursor runs.
 */
export abstract class Cursor implements Source {
  /** The element last started. */
  name = "";
  prefix = "";
  namespace = "";
  /** Its attributes, less namespace declarations. The arrays are reused; only the count is reset. */
  attributeCount = 0;
  readonly attributeNames: string[] = [];
  readonly attributePrefixes: string[] = [];
  readonly attributeNamespaces: string[] = [];
  readonly attributeValues: string[] = [];
  /** The character data that the last `next` passed over. */
  text = "";
  /** Where the element that was last started or ended begins. */
  offset = 0;

  protected depth = 0;
  /** The depth of the innermost element that declares a prefix. */
  protected declaredAt = 0;
  private defaultBinding: NamespaceBinding;
  private readonly bindings = new Map<string, NamespaceBinding | undefined>();
  private readonly shadowed: { depth: number; prefix: string; binding: NamespaceBinding | undefined }[] = [];

  constructor(protected readonly options: CursorOptions) {
    this.defaultBinding = options.outer?.get("") ?? NO_NAMESPACE;
  }

  /**
   * Moves to the next child of the open element and gives true, or past its end tag and gives false.
   * `likely` is a guess at the child's name. Without `keepSpace`, `text` is empty where it is all white space.
   */
  abstract next(likely: string, keepSpace: boolean): boolean;

  /**
   * If the element just started has only text, and `parser` gives a value for it, moves past the element and
   * gives that value. A cursor may always give `undefined` instead, and stay where it is.
   */
  abstract takeLeaf(parser: LeafParser, digits: number): unknown;

  /** An element's declarations hold until the `next` after its end, so that its text can use them. */
  resolve(prefix: string): string | undefined {
    return this.binding(prefix)?.uri;
  }

  binding(prefix: string): NamespaceBinding | undefined {
    if (prefix === "") return this.defaultBinding;
    return this.bindings.get(prefix) ?? (prefix === "xml" ? XML_BINDING : this.options.outer?.get(prefix));
  }

  /** Every prefix in scope. */
  scope(): Map<string, NamespaceBinding> {
    const scope = new Map(this.options.outer);
    for (const [prefix, binding] of this.bindings) if (binding !== undefined) scope.set(prefix, binding);
    return scope;
  }

  /** The index of an attribute, or -1. */
  findAttribute(namespace: string, name: string): number {
    for (let i = 0; i < this.attributeCount; i++) {
      if (this.attributeNames[i] === name && this.attributeNamespaces[i] === namespace) return i;
    }
    return -1;
  }

  /** Hides an attribute that has been dealt with. */
  removeAttribute(index: number): void {
    const { attributeNames, attributePrefixes, attributeNamespaces, attributeValues } = this;
    for (const list of [attributeNames, attributePrefixes, attributeNamespaces, attributeValues]) {
      list.copyWithin(index, index + 1, this.attributeCount);
    }
    this.attributeCount--;
  }

  /** Moves past the end of the open element. */
  skip(): void {
    for (let open = 1; open > 0;) open += this.next("", false) ? 1 : -1;
  }

  /** Takes one attribute of the start tag being read, with `depth` already that of its element. */
  protected addAttribute(prefix: string, name: string, value: string): void {
    if (prefix === "xmlns") return this.declare(name, value);
    if (name === "xmlns" && prefix === "") return this.declare("", value);
    const i = this.attributeCount++;
    this.attributeNames[i] = name;
    this.attributePrefixes[i] = prefix;
    this.attributeValues[i] = value;
  }

  /** Ends the start tag being read. */
  protected bindNames(): void {
    this.namespace = this.prefix === "" ? this.defaultBinding.namespace : this.namespaceOf(this.prefix);
    const count = this.attributeCount;
    if (count === 0) return;
    const seen = count > FEW_ATTRIBUTES ? new Set<string>() : undefined;
    for (let i = 0; i < count; i++) {
      const prefix = this.attributePrefixes[i];
      const name = this.attributeNames[i];
      const namespace = (this.attributeNamespaces[i] = prefix === "" ? "" : this.namespaceOf(prefix));
      const twice = seen
        ? seen.size === seen.add(`${name} ${namespace}`).size
        : this.findAttribute(namespace, name) < i;
      if (twice) this.malformed(`the attribute ${quote(name)} appears twice`);
    }
  }

  /** Drops the declarations of elements that have ended. */
  protected undeclare(): void {
    const { shadowed } = this;
    while (this.declaredAt > this.depth) {
      const { prefix, binding } = shadowed.pop()!;
      this.bind(prefix, binding);
      this.declaredAt = shadowed.length === 0 ? 0 : shadowed[shadowed.length - 1].depth;
    }
  }

  private declare(prefix: string, uri: string): void {
    // Namespaces in XML 1.0, section 3.
    if (prefix === "xmlns" || uri === XMLNS || (prefix === "xml") !== (uri === XML)) {
      this.malformed(`the prefix ${quote(prefix)} cannot stand for ${quote(uri)}`);
    }
    if (prefix !== "" && uri === "") this.malformed(`the prefix ${quote(prefix)} needs a namespace`);
    this.shadowed.push({ depth: this.depth, prefix, binding: this.binding(prefix) });
    this.declaredAt = this.depth;
    this.bind(prefix, { uri, namespace: this.options.namespaces.get(uri) ?? uri });
  }

  private bind(prefix: string, binding: NamespaceBinding | undefined): void {
    this.bindings.set(prefix, binding);
    if (prefix === "") this.defaultBinding = binding!;
  }

  private namespaceOf(prefix: string): string {
    return (this.binding(prefix) ?? this.malformed(`the prefix ${quote(prefix)} is not declared`)).namespace;
  }

  private malformed(message: string): never {
    throw new ParseError("malformed", message, this.offset);
  }
}
