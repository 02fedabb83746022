import { ParseError } from "../../errors/parse-error.js";
import type { Remedy } from "../../errors/remedy.js";
import { describeName } from "../../errors/wording.js";
import type { Root } from "../../model/model.js";
import { memoize, once } from "../../runtime/memoize.js";
import type { XmlNames } from "./names.js";
import type { Cursor } from "./syntax/cursor.js";

const LISTED_ROOTS = 5;

/** Tells which of a contract's roots a document has. */
export class RootFinder {
  private readonly rootName = memoize((root: Root) => this.names.root(root));
  private readonly rootsByName = once(() => {
    const byName = new Map<string, Root[]>();
    for (const root of this.names.definition.model.roots) {
      for (const name of this.rootName(root).spellings) byName.set(name, [...(byName.get(name) ?? []), root]);
    }
    return byName;
  });

  constructor(private readonly names: XmlNames) {}

  /** Finds the root that the element just started is. If it is none of them, the error is returned and not thrown. */
  find(cursor: Cursor, roots: Root[]): Root | ParseError {
    for (const root of roots === this.names.definition.model.roots
      ? (this.rootsByName().get(cursor.name) ?? [])
      : roots) {
      const { spellings, namespace } = this.rootName(root);
      if (spellings.includes(cursor.name) && namespace === cursor.namespace) return root;
    }
    // An override that accepts a namespace for another does not hide the contract's own use of it.
    const asSpelled = roots.find(
      (root) => this.rootName(root).name === cursor.name && this.rootName(root).namespace === cursor.uri,
    );
    if (asSpelled !== undefined) return asSpelled;
    // A root that is a collection also goes by the name that the contract gives it, in any dialect.
    const collection = roots.find(
      ({ name, namespace, type }) =>
        !("id" in type) && name === cursor.name && namespace === cursor.namespace,
    );
    if (collection !== undefined) return collection;

    const all = roots.map(this.rootName);
    const sameName = all.filter(({ spellings }) => spellings.includes(cursor.name));
    const candidates = sameName.length > 0 ? sameName : all;
    const expected = candidates
      .slice(0, LISTED_ROOTS)
      .map(({ name, namespace }) => describeName(name, namespace));
    if (candidates.length > LISTED_ROOTS) expected.push(`${candidates.length - LISTED_ROOTS} more`);
    const { uri } = cursor;
    const problem = `expected the root ${expected.join(" or ")}, got ${describeName(cursor.name, uri)}`;
    const own = sameName[0]?.namespace;
    const namespaces = own === this.names.definition.model.roots[0].namespace ? [uri] : { [uri]: own };
    const accept: Remedy = { kind: "override", overrides: { namespaces }, purpose: "accept it" };
    return new ParseError("wrong-root", problem, cursor.offset, sameName.length > 0 ? [accept] : []);
  }
}
