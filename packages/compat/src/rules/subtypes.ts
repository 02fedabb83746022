import { quote } from "@leeway/core/internal";
import type { SubtypePair } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Judgement, Rule, RuleContext } from "./rule.js";

function unknownType(
  { id, partner, written, sample }: SubtypePair,
  context: RuleContext,
  change: string,
): Judgement {
  const { name } = context.writer.model.types[id];
  return (
    partner === undefined && {
      subject: name,
      verdict: "tolerated",
      message: `${context.label} ${change} the subtype ${name}. ${context.aReader} keeps it as an unknown type, with a notice.`,
      example: { value: sample, codes: ["unknown-type"], naming: written.name },
    }
  );
}

export const SUBTYPE_RULES: Rule[] = [
  {
    id: "subtype-added",
    purpose: "A member may hold a new subtype or known type.",
    subtype: (pair, context) => context.forward && unknownType(pair, context, "gains"),
  },
  {
    id: "subtype-removed",
    purpose: "A member may no longer hold a subtype or known type.",
    subtype: (pair, context) => !context.forward && unknownType(pair, context, "loses"),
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
