import { quote, tableOf } from "@leeway/core/internal";
import type { Verdict } from "../finding.js";
import type { EnumMemberPair, Fate } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Example, Observation, Rule, Scene } from "./rule.js";

const VERDICTS: Record<Fate, Verdict> = {
  same: "safe",
  text: "safe",
  folded: "tolerated",
  unknown: "tolerated",
  other: "breaking",
  refused: "breaking",
};

function outcome({ fate, readAs, enums }: EnumMemberPair, { aReader, ownNames }: Scene): string {
  // Those who have only an XSD never saw the name `_002`.
  const known = (name: unknown): string => {
    const wire = ownNames ? undefined : tableOf(enums.reader.type).byName.get(name as string)?.wire;
    return typeof wire === "string" && wire !== name ? quote(wire) : String(name);
  };
  const names = [readAs].flat().map(known).join(" and ") || "no flag";
  switch (fate) {
    case "same":
      return `${aReader} reads it rightly.`;
    case "text":
      return `${aReader} takes it as another type of the union.`;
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

function exampleOf({ value, fate, readAs }: EnumMemberPair): Example {
  return fate === "other"
    ? { value: () => value, readAs: { value: readAs } }
    : { value: () => value, codes: ["unknown-enum", "unknown-flag", "respelled", "invalid"] };
}

function observe(
  pair: EnumMemberPair,
  scene: Scene,
  change: string,
  verdict = VERDICTS[pair.fate],
): Observation {
  const { member, partner } = pair;
  const subject = scene.forward ? member.wire : (partner?.wire ?? member.wire);
  return { subject, verdict, message: `${change} ${outcome(pair, scene)}`, example: exampleOf(pair) };
}

/** How the reader came to take the spelling for another member. */
function mistakenBy({ enums, member, byNumber, fate }: EnumMemberPair): string | undefined {
  if (byNumber || fate !== "other") return undefined;
  return tableOf(enums.reader.type).match(member.wire)?.by;
}

/** The new version gave up a member, and reads its spelling as an alias of another on purpose. */
function isMerged({ enums, member, partner, byNumber }: EnumMemberPair, { forward }: Scene): boolean {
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

function respelling({ member, partner }: EnumMemberPair, scene: Scene): string {
  const spellings = scene.fromTo(quote(member.wire), quote(partner!.wire!));
  if (!scene.ownNames) return `A spelling of ${scene.label} changes ${spellings}.`;
  return `The spelling of ${scene.label}.${(scene.forward ? member : partner!).name} changes ${spellings}.`;
}

export const ENUM_MEMBER_RULES: Rule[] = [
  {
    id: "enum-member-added",
    purpose: "An enum has a new value or flag.",
    enumMember: (pair, scene) =>
      scene.forward &&
      // In an XSD a spelling is all that there is to a value.
      (pair.partner === undefined || (!scene.ownNames && isRespelled(pair) && pair.fate !== "same")) &&
      !isTaken(pair) &&
      observe(pair, scene, `${scene.label} gains ${quote(pair.member.wire)}.`),
  },
  {
    id: "enum-member-removed",
    purpose: "An enum no longer has a value or flag.",
    enumMember(pair, scene) {
      if (scene.forward || pair.partner !== undefined || isTaken(pair)) return undefined;
      const change = `${scene.label} loses ${quote(pair.member.wire)}.`;
      if (!isMerged(pair, scene)) return observe(pair, scene, change);
      return {
        subject: pair.member.wire,
        verdict: "safe",
        message: `${change} A new reader has it as an alias of ${pair.readAs}.`,
      };
    },
  },
  {
    id: "enum-member-respelled",
    purpose: "A member has another spelling.",
    enumMember(pair, scene) {
      if (!isRespelled(pair) || pair.fate === "folded" || pair.fate === "other") return undefined;
      if (pair.fate === "same") return observe(pair, scene, respelling(pair, scene));
      // A fallback is no way to cope with a value that the reader has.
      const found = observe(pair, scene, respelling(pair, scene), "breaking");
      const advice = scene.forward
        ? "Release the new spelling as an alias first."
        : "Keep the old spelling as an alias.";
      return { ...found, message: `${found.message} ${advice}` };
    },
  },
  {
    id: "enum-case-changed",
    purpose: "A spelling changes only in letter case.",
    enumMember: (pair, scene) =>
      isRespelled(pair) && pair.fate === "folded" && observe(pair, scene, respelling(pair, scene)),
  },
  {
    id: "enum-case-clash",
    purpose: "A value differs only in letter case from another member of the reader's.",
    enumMember: (pair, scene) =>
      mistakenBy(pair) === "case" &&
      observe(
        pair,
        scene,
        `${quote(pair.member.wire)} differs only in letter case from another value of ${scene.label}.`,
      ),
  },
  {
    id: "enum-spelling-reused",
    purpose: "A spelling now stands for another member.",
    enumMember(pair, scene) {
      const { member, partner, byNumber } = pair;
      const change = `${quote(member.wire)} stands for another member of ${scene.label}.`;
      if (partner?.wire === member.wire || isMerged(pair, scene)) return undefined;
      const reused = byNumber
        ? partner === undefined && isTaken(pair)
        : pair.fate === "other" && mistakenBy(pair) !== "case";
      return reused && { ...observe(pair, scene, change, "breaking"), subject: member.wire };
    },
  },
  {
    id: "enum-member-renumbered",
    purpose: "A member has another number.",
    enumMember(pair, scene) {
      const { enums, member, partner, byNumber, fate } = pair;
      if (partner === undefined || partner.value === member.value) return undefined;
      const numbers = scene.fromTo(`${member.value ?? "none"}`, `${partner.value ?? "none"}`);
      const change = `The number of ${scene.label}.${member.name} changes ${numbers}.`;
      // A flag that is made of others changes its meaning with its number, even as text.
      if (byNumber || (partner.wire === member.wire && fate !== "same"))
        return observe(pair, scene, change, "breaking");
      const asText = enums.writer.type.acceptNumbers && enums.reader.type.acceptNumbers;
      return asText && breaking(member.wire, `${change} The enum takes numbers in every format.`);
    },
  },
  {
    id: "enum-number-reused",
    purpose: "A new or removed member has the number of another.",
    enumMember: (pair, scene) =>
      pair.byNumber &&
      pair.partner === undefined &&
      pair.fate === "other" &&
      observe(
        pair,
        scene,
        `The number ${pair.member.value} of ${scene.label}.${pair.member.name} is another member's in the other version.`,
      ),
  },
  {
    id: "enum-member-renamed",
    purpose: "A member has another name in code.",
    enumMember: ({ member, partner }, scene) =>
      scene.forward &&
      scene.ownNames &&
      partner !== undefined &&
      partner.name !== member.name && {
        subject: member.wire,
        verdict: "safe",
        message: `${scene.label}.${partner.name} is now ${member.name} in code. Documents do not show that name.`,
      },
  },
];
