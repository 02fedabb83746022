import { getOwn, quote, tableOf } from "@leeway/core/internal";
import type { Finding } from "./finding.js";
import { writable } from "./pairing/enums.js";
import { exchangeOf } from "./pairing/exchange.js";
import { Walk } from "./pairing/walk.js";
import type { CheckScope } from "./scope.js";
import { withSite } from "./site.js";
import type { Version } from "./version.js";

/** For each enum of the writer that meets an enum of the reader, the path to where it first does. */
function enumsMet(writer: Version, reader: Version, { formats, root }: CheckScope): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const { kind, pair, location } of new Walk(exchangeOf(writer, reader, "forward", formats[0])).pairs(
    root,
  ))
    if (kind === "enum" && !paths.has(pair.writer.ref.id)) paths.set(pair.writer.ref.id, location.path);
  return paths;
}

/**
 * Values added to an enum that both versions have, but that no shared member uses. They cannot affect an old
 * reader, and are listed so that the findings show everything that is new.
 */
export function unsharedAdditions(older: Version, newer: Version, scope: CheckScope): Finding[] {
  const grown = Object.entries(newer.model.types).flatMap(([id, type]) => {
    const before = getOwn(older.model.types, id);
    if (type.kind !== "enum" || before?.kind !== "enum") return [];
    const added = writable(type).filter(({ wire }) => !tableOf(before).bySpelling.has(wire));
    return added.length === 0 ? [] : [{ id, name: type.name, namespace: type.namespace, added }];
  });
  const met = grown.length === 0 ? undefined : enumsMet(newer, older, scope);
  const unmet = grown.filter(({ id }) => !met!.has(id));
  const uses = unmet.length === 0 ? undefined : enumsMet(newer, newer, scope);
  return unmet
    .filter(({ id }) => scope.root === undefined || uses!.has(id))
    .flatMap(({ id, name, namespace, added }) =>
      added.map(({ wire, name: key }) =>
        withSite(
          {
            rule: "enum-member-added",
            path: uses!.get(id) ?? [],
            subject: wire,
            direction: "forward",
            verdict: "safe",
            formats: [...scope.formats],
            message: `${name} gains ${quote(wire)}. No member that both versions have uses this enum.`,
          },
          {
            kind: "enum",
            label: name,
            path: uses!.get(id) ?? [],
            type: { name, namespace },
            member: [wire, key],
          },
        ),
      ),
    );
}
