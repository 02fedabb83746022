// Rules for input that an old reader accepted although no old writer wrote it. Stored documents and other
// peers may rely on it.
import type { Policy } from "@leeway/core";
import { policyOf, quote, tableOf } from "@leeway/core/internal";
import { breaking } from "./rule.js";
import type { Rule } from "./rule.js";

function describe(policy: Policy): string {
  return "strict" in policy ? "none" : String(policy.fallback);
}

export const ENUM_RULES: Rule[] = [
  {
    id: "enum-alias-removed",
    purpose: "A former spelling no longer leads to its member.",
    enum({ reader, partners, byNumber }, { forward, label, format }) {
      if (forward || (format.traits.enumsAsNumbers && byNumber.writer)) return undefined;
      return [...partners].flatMap(([member, partner]) =>
        (member.aliases ?? [])
          .filter((alias) => tableOf(reader.type).match(alias)?.member !== partner)
          .map((alias) =>
            breaking(
              alias,
              `A new reader no longer reads ${quote(alias)} as ${label}.${partner.name}, as an old one did.`,
            ),
          ),
      );
    },
  },
  {
    id: "enum-fallback-changed",
    purpose: "Unknown values are read as something else, or refused.",
    enum({ writer, reader, partners }, context) {
      if (context.forward) return undefined;
      const [before, after] = [
        policyOf(context.writer.model, writer.ref),
        policyOf(context.reader.model, reader.ref),
      ];
      const member =
        "fallback" in before ? writer.type.members.find(({ name }) => name === before.fallback) : undefined;
      const renamed = member && partners.get(member)?.name;
      const same =
        "strict" in before || "strict" in after
          ? "strict" in before === "strict" in after
          : (renamed ?? before.fallback) === after.fallback;
      if (same) return undefined;
      const change = `The fallback of ${context.label} changes ${context.fromTo(describe(before), describe(after))}.`;
      if ("strict" in after)
        return breaking(
          context.label,
          `${change} A new reader refuses unknown values that an old one read and passed on.`,
        );
      return {
        subject: context.label,
        verdict: "safe",
        message: `${change} This affects only values that a reader does not know.`,
      };
    },
  },
  {
    id: "enum-matching-changed",
    purpose: "Other letter cases, or numbers as text, are no longer taken.",
    enum({ writer: { type: before }, reader: { type: after } }, { forward, label }) {
      if (forward) return undefined;
      const lost = [
        after.caseSensitive && !before.caseSensitive && ["caseSensitive", "in another letter case"],
        before.acceptNumbers && !after.acceptNumbers && ["acceptNumbers", "written as a number"],
      ];
      return lost.flatMap((each) =>
        each
          ? breaking(
              each[0],
              `A new reader no longer recognises a value of ${label} ${each[1]}, as an old one did.`,
            )
          : [],
      );
    },
  },
];
