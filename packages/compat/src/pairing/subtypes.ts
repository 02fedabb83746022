import type { NamedType } from "@leeway/core";
import type { QName } from "@leeway/core/internal";
import { movedTo } from "./exchange.js";
import type { Exchange } from "./exchange.js";
import { match } from "./match.js";
import type { SubtypePair } from "./pair.js";

function nameOf(type: NamedType, { format }: Exchange): QName {
  return (format.qualified ?? format).typeName(type);
}

/** Pairs types that a document names. Unlike all others, these can only be paired by name. */
export function pairSubtypes(
  written: string[],
  known: string[],
  exchange: Exchange,
): Omit<SubtypePair, "sample">[] {
  const { types: mine } = exchange.writer.model;
  const { types: theirs } = exchange.reader.model;
  const answers = (a: string, b: string): boolean => {
    const { name } = nameOf(mine[a], exchange);
    return name === nameOf(theirs[b], exchange).name || exchange.format.answersTo(theirs[b], name);
  };
  const sameSpace = (a: string, b: string): boolean =>
    movedTo(exchange, nameOf(mine[a], exchange).namespace) === nameOf(theirs[b], exchange).namespace;
  const sameName = (a: string, b: string): boolean =>
    nameOf(mine[a], exchange).name === nameOf(theirs[b], exchange).name;
  const tests = [
    (a: string, b: string) => sameName(a, b) && sameSpace(a, b),
    (a: string, b: string) => answers(a, b) && sameSpace(a, b),
    answers,
    (a: string, b: string) => a === b || mine[a].name === theirs[b].name,
  ];
  const partners = match(written, known, tests);
  return written.map((id) => {
    const partner = partners.get(id) ?? known.find((other) => answers(id, other) && !sameName(id, other));
    return {
      id,
      partner,
      written: nameOf(mine[id], exchange),
      expected: partner === undefined ? undefined : nameOf(theirs[partner], exchange),
      found: partner !== undefined && answers(id, partner),
      byAlias: partner !== undefined && !partners.has(id),
    };
  });
}
