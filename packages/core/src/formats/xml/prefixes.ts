import { describeName } from "../../errors/wording.js";
import { flat } from "../../runtime/string-builder.js";
import type { Declaration } from "../../runtime/unknown/unknown-data.js";
import { XML, XSD, XSI, canBind } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { XmlNames } from "./names.js";

/** An element's tags, ready to use. */
export interface Tag extends QName {
  /** `<name`, for an element that has attributes. */
  open: string;
  /** `<name>` */
  start: string;
  /** `</name>` */
  end: string;
  /** The prefix that the root must declare for it, unless it does so anyway. */
  prefix: string | undefined;
}

const USUAL_PREFIXES = new Map([
  [XML, "xml"],
  [XSD, "xsd"],
  ["http://www.w3.org/1999/xlink", "xlink"],
]);

/** The prefixes that a document is to have, before the contract's own. The key `""` is the default namespace. */
export interface PrefixChoice {
  /** From the `prefixes` option. */
  asked: Readonly<Record<string, string>> | undefined;
  /** From the document that the value was read from. */
  received: Declaration[] | undefined;
}

/** The default namespace of a document whose root is in `rootNamespace`. */
export function defaultNamespaceFor(rootNamespace: string, { asked, received }: PrefixChoice): string {
  const usual = received?.find(([prefix]) => prefix === "")?.[1] ?? rootNamespace;
  return asked?.[""] ?? (asked !== undefined && Object.values(asked).includes(usual) ? "" : usual);
}

/** The prefixes of a contract's namespaces. All are declared on the root, so that every tag is a constant. */
export class Prefixes {
  readonly byNamespace = new Map<string, string>();
  readonly byPrefix = new Map<string, string>();
  /** Text may use these, so they are declared even if no name does. */
  readonly alwaysDeclared = new Map<string, string>();

  /** The document made each of these the default where its elements began. A name in its text may depend on that. */
  private readonly nestedDefaults: Set<string>;

  constructor(
    private readonly names: XmlNames,
    readonly defaultNamespace: string,
    { asked = {}, received = [] }: PrefixChoice,
    /** The prefixes of the root, if these are for an element that changes the default namespace. */
    root?: Prefixes,
  ) {
    for (const [prefix, namespace] of root?.byPrefix ?? [])
      this.bind(prefix, namespace, root!.alwaysDeclared.has(prefix));
    for (const [prefix, namespace] of Object.entries(asked))
      this.bind(prefix, namespace, !names.namespaces.has(namespace));
    for (const [prefix, namespace] of received) this.bind(prefix, namespace, true);
    const defaults = received.filter(([prefix]) => prefix === "").map(([, namespace]) => namespace);
    this.nestedDefaults =
      root?.nestedDefaults ??
      new Set(defaults.filter((namespace) => !("" in asked) && !Object.values(asked).includes(namespace)));
    const usual = [...USUAL_PREFIXES, [XSI, names.dialect.xsiPrefix]].filter(([namespace]) =>
      names.namespaces.has(namespace),
    );
    const own = Object.entries(names.definition.model.prefixes ?? {}).map(([prefix, namespace]) => [
      namespace,
      prefix,
    ]);
    for (const [namespace, prefix] of [...usual, ...own])
      if (!this.byNamespace.has(namespace)) this.bind(prefix, namespace, false);
    const others = [...names.namespaces.keys()].filter((namespace) => namespace !== "");
    let count = 0;
    // The default namespace needs a prefix only for an attribute, so the others get the first letters.
    for (const namespace of others.sort(
      (a, b) => Number(a === defaultNamespace) - Number(b === defaultNamespace),
    )) {
      while (!this.byNamespace.has(namespace))
        this.bind("abcdefgh"[count++] ?? `p${count}`, namespace, false);
    }
  }

  /** Whether an element in this namespace declares it as the default. */
  changesDefault(namespace: string): boolean {
    return namespace !== this.defaultNamespace && this.nestedDefaults.has(namespace);
  }

  /** The same prefixes under another default namespace. */
  under(defaultNamespace: string): Prefixes {
    return new Prefixes(this.names, defaultNamespace, { asked: undefined, received: undefined }, this);
  }

  /** The first claim to a prefix holds, and so does the first prefix of a namespace. */
  private bind(prefix: string, namespace: string, isAlwaysDeclared: boolean): void {
    if (
      prefix === "" ||
      (this.byPrefix.get(prefix) ?? namespace) !== namespace ||
      !canBind(prefix, namespace)
    )
      return;
    this.byPrefix.set(prefix, namespace);
    if (!this.byNamespace.has(namespace)) this.byNamespace.set(namespace, prefix);
    if (isAlwaysDeclared) this.alwaysDeclared.set(prefix, namespace);
  }

  tag({ name, namespace }: QName): Tag {
    const prefix = namespace === this.defaultNamespace ? undefined : this.byNamespace.get(namespace);
    if (prefix === undefined && namespace !== this.defaultNamespace) {
      throw new Error(`The dialect did not list the namespace of ${describeName(name, namespace)}.`);
    }
    const qualified = prefix === undefined ? name : `${prefix}:${name}`;
    return {
      name,
      namespace,
      prefix: this.alwaysDeclared.has(prefix!) ? undefined : prefix,
      open: flat(`<${qualified}`),
      start: flat(`<${qualified}>`),
      end: flat(`</${qualified}>`),
    };
  }
}
