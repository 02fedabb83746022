import type { Remedy } from "../../errors/remedy.js";
import { quote } from "../../errors/wording.js";
import { tableOf } from "../../model/enum-table.js";
import { FlagBits } from "../../model/flag-bits.js";
import type { EnumMember, EnumType, Policy } from "../../model/model.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { isUnknownValue, lexicalFormOf } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";

/** Stands for a value that is left out. */
export const ABSENT = Symbol("absent");

export function noteChange(
  context: ReadContext,
  received: string,
  problem: string,
  outcome: string,
  used?: unknown,
): void {
  context.notice("downgraded", { received, used, problem, outcome });
}

/** Leaves a value out where that is allowed, and fails where it is not. */
export function leaveOut(
  context: ReadContext,
  received: string,
  problem: string,
  mayBeAbsent: boolean,
  remedies: Remedy[] = [],
): typeof ABSENT {
  if (mayBeAbsent) noteChange(context, received, problem, "left out");
  else
    context.fail("cannot-downgrade", `${problem}, and the older version requires a value here`, [], remedies);
  return ABSENT;
}

/** The old member with the same spelling, or with one that the new member had before. */
function counterpart(member: EnumMember, old: EnumType): EnumMember | undefined {
  if (member.wire === null) return undefined;
  const { bySpelling } = tableOf(old);
  const found = [member.wire, ...(member.aliases ?? [])].map((spelling) => {
    const match = tableOf(old).match(spelling);
    return match?.by === "form" ? match.member : bySpelling.get(spelling);
  });
  return found.find((each) => each !== undefined && each.wire !== null);
}

/** The first member along `downgradeTo` that the old enum has. */
function followChain(member: EnumMember, type: EnumType, old: EnumType): EnumMember | undefined {
  const next = member.downgradeTo === undefined ? undefined : tableOf(type).byName.get(member.downgradeTo);
  return next && (counterpart(next, old) ?? followChain(next, type, old));
}

export interface EnumVersions {
  from: EnumType;
  to: EnumType;
  policy: Policy;
  nullable: boolean;
}

export function downgradeEnum(
  value: unknown,
  kept: UnknownData | undefined,
  pair: EnumVersions,
  mayBeAbsent: boolean,
  context: ReadContext,
): unknown {
  const { from, to, policy } = pair;
  const spelling = lexicalFormOf(value, kept);
  const unknown = isUnknownValue(spelling) ? spelling : undefined;
  const member =
    unknown === undefined ? tableOf(from).byName.get(value as string)! : { name: "", wire: unknown.text };
  const same =
    unknown?.kind === "number" ? tableOf(to).byValue.get(BigInt(unknown.text)) : counterpart(member, to);
  if (same !== undefined) return same.name;

  const received = member.wire ?? member.name;
  const problem = `${quote(received)} is not a value of the older ${to.name}`;
  const fallback = "fallback" in policy ? policy.fallback : undefined;
  const writable =
    fallback === null
      ? pair.nullable
      : fallback !== undefined && tableOf(to).byName.get(fallback)!.wire !== null;
  // A value that neither version has follows the `downgradeTo` of its reader-only fallback.
  const held = tableOf(from).byName.get(value as string);
  const isReaderOnly = held?.wire === null;
  const used = followChain(isReaderOnly ? held : member, from, to)?.name ?? (writable ? fallback : undefined);
  if (used === undefined) {
    const remedy: Remedy = isReaderOnly
      ? {
          kind: "advice",
          text: `The newer version lacks it too, so give its fallback ${held.name} a downgradeTo.`,
        }
      : { kind: unknown === undefined ? "downgradeTo" : "fallback" };
    return leaveOut(context, received, problem, mayBeAbsent, [remedy]);
  }
  noteChange(
    context,
    received,
    problem,
    `written as ${used === null ? null : quote(tableOf(to).byName.get(used)!.wire!)}`,
    used,
  );
  return used;
}

export function downgradeFlags(
  names: string[],
  kept: UnknownData | undefined,
  { from, to }: EnumVersions,
  context: ReadContext,
): string[] {
  const bits = new FlagBits(tableOf(from));
  const known = names.flatMap((name) => {
    const member = tableOf(from).byName.get(name)!;
    return (counterpart(member, to) ? [name] : bits.partsOf(member)).map((part) =>
      tableOf(from).byName.get(part)!,
    );
  });
  const { unknownNames = [], unknownBits = 0n } = kept?.flags ?? {};
  const unknown = [...unknownNames, ...(unknownBits === 0n ? [] : [String(unknownBits)])].map((wire) => ({
    name: "",
    wire,
  }));

  const result = new Set<string>();
  for (const member of [...known, ...unknown]) {
    const same = counterpart(member, to);
    const used = same ?? followChain(member, from, to);
    if (used !== undefined) result.add(used.name);
    if (same !== undefined) continue;
    const problem = `${quote(member.wire!)} is not a flag of the older ${to.name}`;
    noteChange(
      context,
      member.wire!,
      problem,
      used ? `written as ${quote(used.wire!)}` : "left out",
      used?.name,
    );
  }
  return [...result];
}
