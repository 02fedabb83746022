import type { EnumMember, EnumRef, EnumType, SimpleRef } from "@leeway/core";
import { numberOf, spellingsOf, tableOf } from "@leeway/core/internal";
import { atomsOf } from "../samples/simple.js";
import type { Exchange } from "./exchange.js";
import { match } from "./match.js";
import type { EnumMemberPair, EnumPair, ReadOutcome } from "./pair.js";
import { probableRenames } from "./renames.js";

export function writable({ members }: EnumType): (EnumMember & { wire: string })[] {
  return members.filter((member): member is EnumMember & { wire: string } => member.wire !== null);
}

/** Of the enums in the reader's type, the one that shares most spellings with the writer's. */
export function pairEnums(
  ref: EnumRef,
  readerRef: SimpleRef,
  isKey: boolean,
  exchange: Exchange,
): EnumPair | undefined {
  const { format } = exchange;
  const type = exchange.writer.enumIn(format, ref.id);
  const [reader] = atomsOf(readerRef)
    .filter((atom) => atom.kind === "enum")
    .map((atom) => {
      const other = exchange.reader.enumIn(format, atom.id);
      const shared = writable(type).filter(({ wire }) => tableOf(other).bySpelling.has(wire)).length;
      return { ref: atom, type: other, shared };
    })
    .sort((a, b) => b.shared - a.shared);
  if (reader === undefined) return undefined;
  const partners = match<EnumMember>(writable(type), writable(reader.type), [
    (a, b) => (exchange.ownNames ? a.name === b.name : a.wire === b.wire),
    // Under another name and another number, a spelling has been given a new meaning.
    (a, b) => (exchange.ownNames ? a.wire === b.wire && numberOf(a) === numberOf(b) : a.name === b.name),
    (a, b) => a.wire !== b.wire && (spellingsOf(a).includes(b.wire!) || spellingsOf(b).includes(a.wire!)),
    // An enumeration of `xs:int` lists values, and `01` is the value `1`.
    (a, b) => {
      const found = tableOf(reader.type).match(a.wire!);
      return found?.by === "form" && found.member === b;
    },
  ]);
  const byNumber = {
    writer: exchange.writer.writesNumbers(format, type, isKey),
    reader: exchange.reader.writesNumbers(format, reader.type, isKey),
  };
  const lookalikes = probableRenames<EnumMember>(
    writable(type),
    writable(reader.type),
    partners,
    exchange.forward,
    {
      nameOf: ({ wire }) => wire!,
      isAlike: () => true,
      // Numbers that an importer assigned by position do not identify a member.
      isTwin: (a, b) => exchange.ownNames && type.encoding !== "text" && numberOf(a) === numberOf(b),
    },
  );
  return { writer: { ref, type }, reader, partners, lookalikes, byNumber };
}

/** XML separates flags with spaces, so there a flag that holds one is written only by .NET and by a relay. */
function flagValue(
  { name, wire }: EnumMember,
  ref: SimpleRef,
  { writer, format, formatName }: Exchange,
): unknown {
  if (!format.traits.hasElements || !wire!.includes(" ")) return [name];
  return writer.receive(wire!, ref, formatName) ?? [name];
}

/** `writer` and `reader` are the whole types, which may be unions around the two enums. */
export function* pairEnumMembers(
  enums: EnumPair,
  writer: SimpleRef,
  reader: SimpleRef,
  exchange: Exchange,
): Generator<EnumMemberPair> {
  const { flags } = enums.writer.type;
  const byNumber =
    enums.byNumber.writer && (writer.kind === "enum" || enums.writer.type.acceptNumbers === true);
  const takesNumbers = !exchange.format.traits.hasElements || enums.reader.type.acceptNumbers === true;
  const elsewhere = atomsOf(reader).flatMap((atom) =>
    atom.kind === "enum" && atom !== enums.reader.ref
      ? tableOf(exchange.reader.enumIn(exchange.format, atom.id))
      : [],
  );
  for (const member of writable(enums.writer.type)) {
    const partner = enums.partners.get(member);
    if (partner === undefined && elsewhere.some(({ bySpelling }) => bySpelling.has(member.wire))) continue;
    const value = flags ? flagValue(member, writer, exchange) : member.name;
    const numbersAgree = (partner && numberOf(partner)) === numberOf(member) || !(byNumber || flags);
    const unchanged =
      partner?.wire === member.wire &&
      numbersAgree &&
      (!byNumber || (reader.kind === "enum" && takesNumbers));
    const tried = unchanged ? undefined : tryMember(enums, member, value, writer, reader, exchange);
    yield {
      enums,
      member,
      partner,
      byNumber,
      value,
      outcome: tried?.outcome ?? "same",
      readAs: tried?.readAs,
    };
  }
}

function tryMember(
  { writer: { type }, reader: { type: readerType }, partners, byNumber }: EnumPair,
  member: EnumMember,
  value: unknown,
  writer: SimpleRef,
  reader: SimpleRef,
  { writer: sender, reader: receiver, formatName: format }: Exchange,
): { outcome: ReadOutcome; readAs?: unknown } | undefined {
  const enums = byNumber.writer ? "number" : "text";
  const own = sender.send(value, writer, sender, writer, format, enums);
  const trial = sender.send(value, writer, receiver, reader, format, enums);
  if (own === undefined || own.refused || trial === undefined) return undefined;
  if (trial.refused) return { outcome: "refused" };
  const readAs = trial.value;
  const codes = trial.notices.map(({ code }) => code);
  if (codes.some((code) => code.startsWith("unknown"))) return { outcome: "unknown", readAs };
  if (reader.kind === "union" && codes.length === 0 && !tableOf(readerType).bySpelling.has(member.wire!))
    return { outcome: "text", readAs };

  // Members that share a number mean the same, and a flag may stand for several.
  const table = tableOf(type);
  const meanings = (name: unknown): unknown[] =>
    type.members
      .filter(
        (each) =>
          each.name === name ||
          (each.value !== undefined && numberOf(each) === numberOf(table.byName.get(name as string) ?? {})),
      )
      .map((each) => partners.get(each)?.name);
  const [meant, got] = [[own.value].flat(), [readAs].flat()];
  const same =
    meant.length === got.length && meant.every((name) => got.some((each) => meanings(name).includes(each)));
  return { outcome: !same ? "other" : codes.length > 0 ? "folded" : "same", readAs };
}
