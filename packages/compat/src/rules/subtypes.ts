import { getOwn, quote } from "@leeway/core/internal";
import type { ItemPair, SubtypePair } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Judgement, Rule, RuleContext } from "./rule.js";

function unknownType(
  { id, partner, written, byAlias, sample }: SubtypePair,
  context: RuleContext,
  change: string,
): Judgement {
  const { name } = context.writer.model.types[id];
  if (byAlias) {
    const heir = context.reader.model.types[partner!].name;
    const start = `${context.label} ${change} the subtype ${name}. ${context.aReader}`;
    return context.forward
      ? breaking(name, `${start} mistakes it for ${heir}.`, { value: sample, readAs: "anything" })
      : { subject: name, verdict: "safe", message: `${start} has it as an alias of ${heir}.` };
  }
  return (
    partner === undefined && {
      subject: name,
      verdict: "tolerated",
      message: `${context.label} ${change} the subtype ${name}. ${context.aReader} keeps it as an unknown type, with a notice.`,
      example: { value: sample, codes: ["unknown-type"], naming: written.name },
    }
  );
}

/** An item of a type that the reader has no element name for. */
function unknownItem(
  { id, written, expected, outcome, sample }: ItemPair,
  context: RuleContext,
  change: string,
): Judgement {
  return (
    outcome === "unknown" &&
    expected === undefined && {
      subject: getOwn(context.writer.model.types, id)?.name ?? id,
      verdict: "tolerated",
      message: `${context.label} ${change} the element ${quote(written)}. ${context.aReader} leaves it out of the array and keeps it as an unknown member, with a notice.`,
      example: { value: sample, codes: ["unknown-member"], naming: written },
    }
  );
}

export const SUBTYPE_RULES: Rule[] = [
  {
    id: "subtype-added",
    purpose: "A member may hold a new subtype or known type.",
    subtype: (pair, context) => context.forward && unknownType(pair, context, "gains"),
    item: (pair, context) => context.forward && unknownItem(pair, context, "gains"),
  },
  {
    id: "subtype-removed",
    purpose: "A member may no longer hold a subtype or known type.",
    subtype: (pair, context) => !context.forward && unknownType(pair, context, "loses"),
    item: (pair, context) => !context.forward && unknownItem(pair, context, "loses"),
  },
  {
    id: "subtype-renamed",
    purpose: "Documents give a subtype another name.",
    subtype({ written, expected, found, sample }, context) {
      if (expected === undefined || found) return undefined;
      const change = `A subtype of ${context.label} changes its name ${context.fromTo(quote(written.name), quote(expected.name))}.`;
      const message = `${change} ${context.aReader} takes it for an unknown type.`;
      return breaking((context.forward ? written : expected).name, message, {
        value: sample,
        codes: ["unknown-type"],
      });
    },
  },
  {
    id: "subtype-alias-removed",
    purpose: "A further name of a subtype is no longer read.",
    object({ writer: { type: before }, reader: { type: after }, asBase }, { forward, format, label }) {
      if (forward || asBase || !before || !after) return undefined;
      return (before.jsonAliases ?? [])
        .map(String)
        .filter((alias) => format.answersTo(before, alias) && !format.answersTo(after, alias))
        .map((alias) =>
          breaking(alias, `A new reader no longer takes ${quote(alias)} for ${label}, as an old one did.`),
        );
    },
  },
  {
    id: "type-abstract",
    purpose: "A type is abstract in one version only.",
    object: ({ writer, reader, asBase }, context) =>
      !asBase &&
      reader.type?.abstract === true &&
      !writer.type?.abstract &&
      breaking(
        context.label,
        `${context.label} is ${context.forward ? "no longer" : "now"} abstract. ${context.aReader} refuses a value that names no subtype.`,
        { value: () => context.writer.sampler.object(writer), codes: ["missing"] },
      ),
  },
  {
    id: "discriminator-changed",
    purpose: "Another key names the subtype in JSON.",
    ref({ writer, reader }, context) {
      if (writer.kind !== "object" || reader.kind !== "object") return undefined;
      const [sent, read] = [writer, reader].map((ref) => context.format.discriminator(ref));
      if (sent === undefined || read === undefined) return undefined;
      const { sampler } = context.writer;
      const id = sampler.concrete(writer).find((each) => each !== writer.id);
      if (sent === read || id === undefined) return undefined;
      const change = `The key that names the subtype of ${context.label} changes ${context.fromTo(quote(sent), quote(read))}.`;
      return breaking(
        context.forward ? sent : read,
        `${change} ${context.aReader} does not learn the subtype.`,
        {
          value: () => sampler.instance(writer, id),
          codes: ["unknown-member", "missing"],
        },
      );
    },
  },
];
