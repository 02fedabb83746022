import { ParseError } from "../../../errors/parse-error.js";
import { quote } from "../../../errors/wording.js";
import type { Source } from "../../../runtime/context.js";
import { XML, XMLNS } from "../../../scalars/xml-names.js";
import { decodeReferences } from "./characters.js";
import type { NameTree } from "./name-tree.js";

export interface NamespaceBinding {
  /** As the document spells it. */
  uri: string;
  /** The contract's namespace that it stands for. */
  namespace: string;
  /** The depth of the element that declares it. It is 0 for a declaration outside the text being read. */
  depth: number;
}

export interface CursorOptions {
  maxDepth: number;
  /** The contract's namespaces, and those accepted for them. */
  namespaces: ReadonlyMap<string, string>;
  /** The namespace that an override accepts no namespace for. */
  noNamespace?: string;
  /** Whether to accept the control characters that XML forbids, and in which form. */
  controlCharacters?: "references" | "all";
  /** Without it, the tokenizer makes no guesses. */
  names?: NameTree;
  /** For a record cut from a stream: the prefixes declared around it. */
  outer?: ReadonlyMap<string, NamespaceBinding>;
}

export interface LeafParser {
  parse(text: string, digits: number): unknown;
}

const XML_BINDING: NamespaceBinding = { uri: XML, namespace: XML, depth: 0 };
const FEW_ATTRIBUTES = 8;

/**
 * Walks a document's elements for a reader. A subclass finds the tags and the text. Namespaces are handled here,
 * so that they mean the same in every subclass.
 */
export abstract class Cursor implements Source {
  /** The element last started. */
  name = "";
  prefix = "";
  namespace = "";
  /** Its attributes, without namespace declarations. The arrays are reused; only the count is reset. */
  attributeCount = 0;
  readonly attributeNames: string[] = [];
  readonly attributePrefixes: string[] = [];
  readonly attributeNamespaces: string[] = [];
  readonly attributeValues: string[] = [];
  /** The character data that the last `next` passed over. */
  text = "";
  /** Some of `text` was a CDATA section or a reference. */
  isTextEscaped = false;
  /** Where the element that was last started or ended begins. */
  offset = 0;

  /** How many elements are open. */
  depth = 0;
  /**
   * The first declaration of each prefix so far, by the prefix, and of each nested default namespace, by a space and
   * itself.
   */
  declared: Map<string, { prefix: string; namespace: string; offset: number }> | undefined = undefined;
  /** While this is set, declarations are not added to `declared`. */
  isCapturing = false;
  /** The depth of the innermost open element that declares a prefix. */
  protected declaredAt = 0;
  private readonly attributeOffsets: number[] = [];
  private defaultBinding: NamespaceBinding;
  private readonly bindings = new Map<string, NamespaceBinding | undefined>();
  private readonly shadowed: { depth: number; prefix: string; binding: NamespaceBinding | undefined }[] = [];

  constructor(protected readonly options: CursorOptions) {
    this.defaultBinding = options.outer?.get("") ?? {
      uri: "",
      namespace: options.noNamespace ?? "",
      depth: 0,
    };
  }

  /**
   * Moves to the next child of the open element and returns true, or past its end tag and returns false.
   * Without `keepSpace`, `text` is empty where it is all white space.
   */
  abstract next(keepSpace: boolean): boolean;

  /**
   * If the element just started has only text, and `parser` makes a value of it, moves past the element and returns
   * that value. Otherwise it returns `undefined` and does not move. A cursor may always do the latter.
   */
  abstract takeLeaf(parser: LeafParser, digits: number): unknown;

  /**
   * The element's namespace as the document spells it. `namespace` differs if an override accepts this one for
   * another.
   */
  get uri(): string {
    return this.resolve(this.prefix)!;
  }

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
    for (const [prefix, binding] of this.bindings)
      if (binding !== undefined) scope.set(prefix, { ...binding, depth: 0 });
    return scope;
  }

  /** Takes the declarations of the element just started out of `declared`. */
  forgetOwnDeclarations(): void {
    for (let i = this.shadowed.length - 1; i >= 0 && this.shadowed[i].depth === this.depth; i--) {
      const key = this.shadowed[i].prefix || ` ${this.defaultBinding.namespace}`;
      if (this.declared?.get(key)?.offset === this.offset) this.declared.delete(key);
    }
  }

  /** Sets `declared` as if the element just started were the root, and declared all in scope but one namespace. */
  restartDeclarations(leftOut: string): void {
    this.declared = new Map();
    for (const [prefix, { namespace }] of this.scope()) {
      if (prefix !== "" && namespace !== leftOut)
        this.declared.set(prefix, { prefix, namespace, offset: this.offset });
    }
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
    for (let open = 1; open > 0;) open += this.next(false) ? 1 : -1;
  }

  protected decode(raw: string, offset: number, normalize: (literal: string) => string): string {
    return decodeReferences(raw, offset, normalize, this.options.controlCharacters !== undefined);
  }

  /** Takes one attribute of the start tag being read, with `depth` already that of its element. */
  protected addAttribute(prefix: string, name: string, value: string, offset: number): void {
    if (prefix === "xmlns") return this.declare(name, value, offset);
    if (name === "xmlns" && prefix === "") return this.declare("", value, offset);
    const i = this.attributeCount++;
    this.attributeOffsets[i] = offset;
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
      const namespace = prefix === "" ? "" : this.namespaceOf(prefix);
      this.attributeNamespaces[i] = namespace;
      const isRepeated = seen ? seen.has(`${name} ${namespace}`) : this.findAttribute(namespace, name) < i;
      if (isRepeated) this.malformed(`the attribute ${quote(name)} appears twice`, this.attributeOffsets[i]);
      seen?.add(`${name} ${namespace}`);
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

  private declare(prefix: string, uri: string, offset: number): void {
    // Namespaces in XML 1.0, section 3.
    if (prefix === "xmlns" || uri === XMLNS || (prefix === "xml") !== (uri === XML)) {
      this.malformed(`the prefix ${quote(prefix)} cannot be bound to the namespace ${quote(uri)}`);
    }
    if (prefix !== "" && uri === "") this.malformed(`the prefix ${quote(prefix)} needs a namespace`);
    const { depth } = this;
    const binding = this.binding(prefix);
    if (binding?.depth === depth)
      this.malformed(
        `the attribute ${quote(prefix === "" ? "xmlns" : `xmlns:${prefix}`)} appears twice`,
        offset,
      );
    this.shadowed.push({ depth, prefix, binding });
    this.declaredAt = depth;
    const namespace = this.options.namespaces.get(uri) ?? uri;
    this.bind(prefix, { uri, namespace, depth });
    if (this.isCapturing || (prefix === "" && (depth === 1 || !this.options.namespaces.has(uri)))) return;
    const key = prefix || ` ${namespace}`;
    if (this.declared?.has(key)) return;
    this.declared ??= new Map();
    this.declared.set(key, { prefix, namespace, offset: this.offset });
  }

  private bind(prefix: string, binding: NamespaceBinding | undefined): void {
    this.bindings.set(prefix, binding);
    if (prefix === "") this.defaultBinding = binding!;
  }

  private namespaceOf(prefix: string): string {
    return (this.binding(prefix) ?? this.malformed(`the prefix ${quote(prefix)} is not declared`)).namespace;
  }

  private malformed(message: string, offset = this.offset): never {
    throw new ParseError("malformed", message, offset);
  }
}
