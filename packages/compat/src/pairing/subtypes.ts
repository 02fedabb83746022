import { jsonTypeName, typeName } from "@leeway/core/internal";
import type { NamedType, QName } from "@leeway/core/internal";
import { isDataContract, movedTo } from "./exchange.js";
import type { Exchange } from "./exchange.js";
import { match } from "./match.js";
import type { SubtypePair } from "./pair.js";

function nameOf(type: NamedType, { format }: Exchange): QName {
  if (format !== "json") return typeName(type, isDataContract(format));
  return { name: type.kind === "object" ? jsonTypeName(type, false) : type.name, namespace: "" };
}

/** The `json` reader sets the assembly aside, and for a type with no `jsonName` the namespace too. */
function answersTo(type: NamedType, name: string, exchange: Exchange): boolean {
  const own = nameOf(type, exchange).name;
  if (own === name || exchange.format !== "json") return own === name;
  const className = (text: string): string => text.split(",", 1)[0].trim();
  const isBare = type.kind !== "object" || type.jsonName === undefined;
  return isBare ? own === className(name).split(/[.+]/).at(-1) : className(own) === className(name);
}

/** Pairs types that a document names. Unlike all others, these can only be paired by name. */
export function pairSubtypes(
  written: string[],
  known: string[],
  exchange: Exchange,
): Omit<SubtypePair, "sample">[] {
  const { types: mine } = exchange.writer.model;
  const { types: theirs } = exchange.reader.model;
  const answers = (a: string, b: string): boolean =>
    answersTo(theirs[b], nameOf(mine[a], exchange).name, exchange);
  const tests = [
    (a: string, b: string) =>
      answers(a, b) &&
      movedTo(exchange, nameOf(mine[a], exchange).namespace) === nameOf(theirs[b], exchange).namespace,
    answers,
    (a: string, b: string) => a === b || mine[a].name === theirs[b].name,
  ];
  const partners = match(written, known, tests);
  return written.map((id) => {
    const partner = partners.get(id);
    return {
      id,
      partner,
      written: nameOf(mine[id], exchange),
      expected: partner === undefined ? undefined : nameOf(theirs[partner], exchange),
      found: partner !== undefined && answers(id, partner),
    };
  });
}
