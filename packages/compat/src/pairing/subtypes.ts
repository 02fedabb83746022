import type { Model, NamedType } from "@leeway/core";
import type { QName } from "@leeway/core/internal";
import { movedTo } from "./exchange.js";
import type { Exchange } from "./exchange.js";
import { overlap } from "./like-types.js";
import { match } from "./match.js";
import type { SubtypePair } from "./pair.js";
import { probableRenames } from "./renames.js";

function nameOf(type: NamedType, { format }: Exchange): QName {
  return (format.qualified ?? format).typeName(type);
}

/** The names of the members that a type does not inherit. */
function ownNames(types: Model["types"], id: string): string[] {
  const type = types[id];
  const inherited = type.kind === "object" && type.base !== undefined ? types[type.base].members : [];
  return type.members.map(({ name }) => name).filter((name) => !inherited.some((each) => each.name === name));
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
  const [older, newer] = exchange.forward ? [theirs, mine] : [mine, theirs];
  const haveLikeMembers = (a: string, b: string): boolean => overlap(ownNames(older, a), ownNames(newer, b));
  const lookalikes = probableRenames(written, known, partners, exchange.forward, {
    nameOf: (id) => id,
    isAlike: haveLikeMembers,
    isTwin: (a, b) => haveLikeMembers(a, b) && ownNames(older, a).length > 0,
  });
  return written.map((id) => {
    const lookalike = lookalikes.get(id);
    const partner = partners.get(id) ?? known.find((other) => answers(id, other) && !sameName(id, other));
    return {
      id,
      partner,
      lookalike: lookalike && nameOf(theirs[lookalike], exchange).name,
      written: nameOf(mine[id], exchange),
      expected: partner === undefined ? undefined : nameOf(theirs[partner], exchange),
      found: partner !== undefined && answers(id, partner),
      byAlias: partner !== undefined && !partners.has(id),
    };
  });
}
