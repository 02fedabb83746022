import type { EnumMember } from "@leeway/core";
import { numberOf, quote, tableOf } from "@leeway/core/internal";
import type { Verdict } from "../finding.js";
import type { EnumMemberPair, ReadOutcome } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Example, Observation, Rule, RuleContext } from "./rule.js";

const VERDICTS: Record<ReadOutcome, Verdict> = {
  same: "safe",
  text: "safe",
  folded: "tolerated",
  unknown: "tolerated",
  other: "breaking",
  refused: "breaking",
};

function describeOutcome(
  { outcome, readAs, enums }: EnumMemberPair,
  { aReader, ownNames }: RuleContext,
): string {
  // Users of an XSD know the spelling, not a generated name such as `_002`.
  const known = (name: unknown): string => {
    const wire = ownNames ? undefined : tableOf(enums.reader.type).byName.get(name as string)?.wire;
    return typeof wire === "string" && wire !== name ? quote(wire) : String(name);
  };
  const names = [readAs].flat().map(known).join(" and ") || "no flag";
  switch (outcome) {
    case "same":
      return `${aReader} reads it correctly.`;
    case "text":
      return `${aReader} reads it as another type of the union.`;
    case "folded":
      return `${aReader} finds it by ignoring letter case, which .NET and validators do not.`;
    case "unknown":
      return `${aReader} ${enums.reader.type.flags ? "leaves it out" : `falls back to ${names}`}, with a notice.`;
    case "other":
      return `${aReader} mistakes it for ${names}.`;
    case "refused":
      return `${aReader} refuses it.`;
  }
}

export function enumMemberExample({ value, outcome, readAs }: EnumMemberPair): Example {
  return outcome === "other"
    ? { value: () => value, readAs: { value: readAs } }
    : { value: () => value, codes: ["unknown-enum", "unknown-flag", "respelled", "invalid"] };
}

/**
 * A flag of the reader's that includes the bit of one that it lacks. A relay writes such a flag as its parts, so the
 * reader no longer recognises it.
 */
function splitFlag({ enums, member, partner, byNumber }: EnumMemberPair): string | undefined {
  const bits = numberOf(member);
  if (!enums.writer.type.flags || partner !== undefined || byNumber || !bits) return undefined;
  const includes = (each: EnumMember): boolean => ((numberOf(each) ?? 0n) & bits) === bits;
  // A flag with bits that have no name, such as one for all, is always written whole.
  const hasParts = (whole: EnumMember): boolean => {
    const all = numberOf(whole)!;
    const parts = enums.writer.type.members
      .map((each) => numberOf(each)!)
      .filter((each) => each !== all && (each & all) === each);
    return parts.reduce((sum, each) => sum | each, 0n) === all;
  };
  return [...enums.partners].find(([own, other]) => includes(own) && includes(other) && hasParts(own))?.[1]
    .name;
}

/** A combined flag that includes this one in the writer's version, and not in the reader's. */
function flagThatLosesIt({ enums, member, partner }: EnumMemberPair): string | undefined {
  if (!enums.writer.type.flags || !enums.reader.type.flags) return undefined;
  const includes = (whole: EnumMember, part: EnumMember): boolean =>
    (numberOf(whole)! & numberOf(part)!) === numberOf(part);
  return [...enums.partners].find(
    ([own, other]) =>
      numberOf(own) === numberOf(other) &&
      includes(own, member) &&
      !includes(other, partner!) &&
      numberOf(member) !== 0n,
  )?.[0].name;
}

function observe(
  pair: EnumMemberPair,
  context: RuleContext,
  change: string,
  verdict = VERDICTS[pair.outcome],
): Observation {
  const { member, partner } = pair;
  const subject = context.forward ? member.wire : (partner?.wire ?? member.wire);
  const whole = pair.outcome === "unknown" ? splitFlag(pair) : undefined;
  if (whole !== undefined) {
    const loss = `${context.aReader} no longer recognises the combined flag ${whole} when it is written as separate flags.`;
    return breaking(subject, `${change} ${loss}`, enumMemberExample(pair));
  }
  return {
    subject,
    verdict,
    message: `${change} ${describeOutcome(pair, context)}`,
    example: enumMemberExample(pair),
  };
}

/** The kind of match by which the reader mistakes the spelling for another member. */
function mistakenBy({ enums, member, byNumber, outcome }: EnumMemberPair): string | undefined {
  if (byNumber || outcome !== "other") return undefined;
  return tableOf(enums.reader.type).match(member.wire)?.by;
}

/** The new version removed a member, and deliberately reads its spelling as an alias of another. */
function isMerged({ enums, member, partner, byNumber }: EnumMemberPair, { forward }: RuleContext): boolean {
  const heir = tableOf(enums.reader.type).bySpelling.get(member.wire);
  return !forward && !byNumber && partner === undefined && heir !== undefined && heir.wire !== member.wire;
}

/** The reader writes the same spelling, for a member that means something else. */
function isTaken({ enums, member }: EnumMemberPair): boolean {
  return tableOf(enums.reader.type).bySpelling.get(member.wire)?.wire === member.wire;
}

function isRespelled({ member, partner, byNumber }: EnumMemberPair): boolean {
  return partner !== undefined && partner.wire !== member.wire && !byNumber;
}

function respelling({ member, partner }: EnumMemberPair, context: RuleContext): string {
  const spellings = context.fromTo(quote(member.wire), quote(partner!.wire!));
  if (!context.ownNames) return `A spelling of ${context.label} changes ${spellings}.`;
  return `The spelling of ${context.label}.${(context.forward ? member : partner!).name} changes ${spellings}.`;
}

export const ENUM_MEMBER_RULES: Rule[] = [
  {
    id: "enum-member-added",
    purpose: "An enum has a new value or flag.",
    enumMember: (pair, context) =>
      context.forward &&
      // An XSD identifies a value only by its spelling, so a new spelling is a new value.
      (pair.partner === undefined || (!context.ownNames && isRespelled(pair) && pair.outcome !== "same")) &&
      !isTaken(pair) &&
      observe(pair, context, `${context.label} gains ${quote(pair.member.wire)}.`),
  },
  {
    id: "enum-member-removed",
    purpose: "An enum no longer has a value or flag.",
    enumMember(pair, context) {
      if (context.forward || pair.partner !== undefined || isTaken(pair)) return undefined;
      const change = `${context.label} loses ${quote(pair.member.wire)}.`;
      if (!isMerged(pair, context)) return observe(pair, context, change);
      return {
        subject: pair.member.wire,
        verdict: "safe",
        message: `${change} A new reader reads it as an alias of ${pair.readAs}.`,
      };
    },
  },
  {
    id: "enum-member-respelled",
    purpose: "A member has another spelling.",
    enumMember(pair, context) {
      if (!isRespelled(pair) || pair.outcome === "folded" || pair.outcome === "other") return undefined;
      if (pair.outcome === "same") return observe(pair, context, respelling(pair, context));
      // The reader has this member, so falling back loses information.
      const found = observe(pair, context, respelling(pair, context), "breaking");
      const advice = context.forward
        ? "Release the new spelling as an alias first."
        : "Keep the old spelling as an alias.";
      return { ...found, message: `${found.message} ${advice}` };
    },
  },
  {
    id: "enum-case-changed",
    purpose: "A spelling changes only in letter case.",
    enumMember: (pair, context) =>
      isRespelled(pair) && pair.outcome === "folded" && observe(pair, context, respelling(pair, context)),
  },
  {
    id: "enum-case-clash",
    purpose: "A value differs only in letter case from another member of the reader's.",
    enumMember: (pair, context) =>
      mistakenBy(pair) === "case" &&
      observe(
        pair,
        context,
        `${quote(pair.member.wire)} differs only in letter case from another value of ${context.label}.`,
      ),
  },
  {
    id: "enum-spelling-reused",
    purpose: "A spelling now stands for another member.",
    enumMember(pair, context) {
      const { member, partner, byNumber } = pair;
      const change = `${quote(member.wire)} stands for another member of ${context.label}.`;
      if (partner?.wire === member.wire || isMerged(pair, context)) return undefined;
      const reused = byNumber
        ? partner === undefined && isTaken(pair)
        : pair.outcome === "other" && mistakenBy(pair) !== "case";
      return reused && { ...observe(pair, context, change, "breaking"), subject: member.wire };
    },
  },
  {
    id: "enum-member-renumbered",
    purpose: "A member has another number.",
    enumMember(pair, context) {
      const { enums, member, partner, byNumber, outcome } = pair;
      if (partner === undefined || numberOf(partner) === numberOf(member)) return undefined;
      const numbers = context.fromTo(`${numberOf(member) ?? "none"}`, `${numberOf(partner) ?? "none"}`);
      const change = `The number of ${context.label}.${member.name} changes ${numbers}.`;
      // A flag that is made of others changes its meaning with its number, even as text.
      if (byNumber || (partner.wire === member.wire && outcome !== "same"))
        return observe(pair, context, change, "breaking");
      const whole = flagThatLosesIt(pair);
      if (whole !== undefined)
        return breaking(
          member.wire,
          `${change} ${context.aReader} does not find it in the combined flag ${whole}.`,
        );
      const asText = enums.writer.type.acceptNumbers && enums.reader.type.acceptNumbers;
      return (
        asText &&
        breaking(
          member.wire,
          `${change} The enum has acceptNumbers, so a document in any format may hold that number.`,
        )
      );
    },
  },
  {
    id: "enum-number-reused",
    purpose: "A new or removed member has the number of another.",
    enumMember: (pair, context) =>
      pair.byNumber &&
      pair.partner === undefined &&
      pair.outcome === "other" &&
      observe(
        pair,
        context,
        `The number ${numberOf(pair.member)} of ${context.label}.${pair.member.name} belongs to a different member in the ${context.forward ? "old" : "new"} version.`,
      ),
  },
  {
    id: "enum-member-renamed",
    purpose: "A member has another name in code.",
    enumMember: ({ member, partner }, context) =>
      context.forward &&
      context.ownNames &&
      partner !== undefined &&
      partner.name !== member.name && {
        subject: member.wire,
        verdict: "safe",
        message: `${context.label}.${partner.name} is now ${member.name} in code. Documents do not show that name.`,
      },
  },
];
