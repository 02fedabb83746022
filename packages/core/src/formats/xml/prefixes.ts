import { describeName } from "../../errors/wording.js";
import { flat } from "../../runtime/string-builder.js";
import { XML, XSD, XSI } from "../../scalars/xml-names.js";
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
  /** The prefix that the root must declare for it. */
  prefix: string | undefined;
}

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
    names: XmlNames,
    readonly defaultNamespace: string,
  ) {
    const others = [...names.namespaces.keys()].filter((namespace) => namespace !== "");
    let count = 0;
    // The default namespace needs a prefix only for an attribute, so the others get the first letters.
    for (const namespace of others.sort(
      (a, b) => Number(a === defaultNamespace) - Number(b === defaultNamespace),
    )) {
      const usual = namespace === XSI ? names.dialect.xsiPrefix : USUAL_PREFIXES.get(namespace);
      const prefix = usual ?? "abcdefgh"[count++] ?? `p${count}`;
      this.byNamespace.set(namespace, prefix);
      this.byPrefix.set(prefix, namespace);
    }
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
      prefix,
      open: flat(`<${qualified}`),
      start: flat(`<${qualified}>`),
      end: flat(`</${qualified}>`),
    };
  }
}
