import type { Format } from "@leeway/core";
import { exchangeOf } from "./pairing/exchange.js";
import type { Paired } from "./pairing/pair.js";
import { Walk } from "./pairing/walk.js";
import { documentAt } from "./sample-document.js";
import type { Sampler } from "./samples/sampler.js";
import type { Version } from "./version.js";

export interface Covering {
  /** Maps the text of each document to the name of its root. */
  documents: Map<string, string>;
  /** The enum members that no document could be made for, as `Enum.Member`. */
  uncovered: string[];
}

function sampleFor({ kind, pair }: Paired, sampler: Sampler): (() => unknown) | undefined {
  if (kind === "root") return () => sampler.value(pair.writer.type);
  if (kind === "enumMember") return () => pair.value;
  if (kind === "subtype") return pair.sample;
  if (kind === "member") return () => sampler.object(pair.object.writer, { field: pair.writer!.field });
  if (kind !== "ref") return undefined;
  return pair.writer.nullable && pair.nulls !== "left-out" ? () => null : () => sampler.value(pair.writer);
}

/** Small documents that together hold every enum member, member and subtype of a version. */
export function coveringDocuments(version: Version, format: Format, root: string | undefined): Covering {
  const exchange = exchangeOf(version, version, "forward", format);
  const documents = new Map<string, string>();
  const covered = new Map<string, boolean>();
  for (const paired of new Walk(exchange).pairs(root)) {
    const sample = sampleFor(paired, version.sampler);
    const text = sample && documentAt(exchange, paired.location, sample);
    if (text !== undefined) documents.set(text, paired.location.roots.writer!.name);
    if (paired.kind !== "enumMember") continue;
    const name = `${paired.location.label}.${paired.pair.member.name}`;
    covered.set(name, covered.get(name) || text !== undefined);
  }
  return { documents, uncovered: [...covered].flatMap(([name, isCovered]) => (isCovered ? [] : name)) };
}
