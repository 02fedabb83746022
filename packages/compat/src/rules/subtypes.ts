import { applyPolicy, getOwn, objectType, quote, refusesUnknownTags, tagKeyOf } from "@leeway/core/internal";
import type { ItemPair, SubtypePair } from "../pairing/pair.js";
import { tagMemberOf } from "../pairing/tag-member.js";
import { breaking, unknownToReader } from "./rule.js";
import type { Example, Judgement, Rule, RuleContext } from "./rule.js";
import { show } from "./wording.js";

/** A reader reports a tag that it refuses at the tag's own key. */
export function unknownTypeExample({ sample, strictTag }: SubtypePair, { readerPath }: RuleContext): Example {
  return {
    value: sample,
    codes: ["unknown-type"],
    at: [strictTag === undefined ? readerPath : [...readerPath, strictTag]],
  };
}

function unknownType(pair: SubtypePair, context: RuleContext, change: string): Judgement {
  const { id, partner, written, byAlias, strictTag, sample } = pair;
  const { name } = context.writer.model.types[id];
  if (byAlias) {
    const heir = context.reader.model.types[partner!].name;
    const start = `${context.label} ${change} the subtype ${name}. ${context.aReader}`;
    return context.forward
      ? breaking(name, `${start} mistakes it for ${heir}.`, { value: sample, readAs: "anything" })
      : { subject: name, verdict: "safe", message: `${start} reads it as an alias of ${heir}.` };
  }
  if (partner !== undefined) return undefined;
  const start = `${context.label} ${change} the subtype ${name}.`;
  if (strictTag !== undefined)
    return breaking(
      name,
      `${start} ${context.aReader} has no fallback option, and refuses it.`,
      unknownTypeExample(pair, context),
    );
  const found = unknownToReader(start, "keeps it as an unknown type", context);
  return { subject: name, ...found, example: { ...unknownTypeExample(pair, context), naming: written.name } };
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
      ...unknownToReader(
        `${context.label} ${change} the element ${quote(written)}.`,
        "leaves it out of the array and keeps it as an unknown member",
        context,
      ),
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
    subtype(pair, context) {
      const { written, expected, found } = pair;
      if (expected === undefined || found) return undefined;
      const change = `A subtype of ${context.label} changes its name ${context.fromTo(quote(written.name), quote(expected.name))}.`;
      const message = `${change} ${context.aReader} reads it as an unknown type.`;
      return breaking(
        (context.forward ? written : expected).name,
        message,
        unknownTypeExample(pair, context),
      );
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
          breaking(alias, `A new reader no longer reads ${quote(alias)} as ${label}, as an old one did.`),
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
      const [sent, read] = [
        context.writer.discriminatorIn(context.format, writer),
        context.reader.discriminatorIn(context.format, reader),
      ];
      if (sent === undefined || read === undefined) return undefined;
      const tagMember = tagMemberOf(writer, reader, context);
      if (tagMember !== undefined) {
        const { name } = tagMember.field.member;
        const change = `${context.label} is a discriminated union in one version only. In the other, its tag ${quote(name)} is an ordinary member.`;
        return { subject: name, ...unknownToReader(change, "keeps whatever it does not know", context) };
      }
      const { sampler, model } = context.writer;
      const [isTagged, tag] = [tagKeyOf(model, writer) !== undefined, tagKeyOf(context.reader.model, reader)];
      const ids = sampler.concrete(writer);
      const at = [context.readerPath, [...context.readerPath, tag ?? ""]];
      const example = (id: string): Example => ({
        value: () => sampler.instance(writer, id),
        codes: ["unknown-member", "missing"],
        at,
      });
      if (tag !== undefined && !isTagged && ids.includes(writer.id)) {
        const message = `${context.label} is a discriminated union in one version only. ${context.aReader} refuses a value without its tag.`;
        return breaking(read, message, example(writer.id));
      }
      const id = ids.find((each) => isTagged || each !== writer.id);
      if (sent === read || id === undefined) return undefined;
      const subject = context.forward ? sent : read;
      const change = `The key that names the subtype of ${context.label} changes ${context.fromTo(quote(sent), quote(read))}.`;
      // A reader also finds a tag without its naming policy, in camelCase and with a capital.
      const own = context.format.discriminator(reader)!;
      if (
        tag !== undefined &&
        [own, applyPolicy("camelCase", own), own[0].toUpperCase() + own.slice(1)].includes(sent)
      )
        return {
          subject,
          verdict: "tolerated",
          message: `${change} ${context.aReader} finds it under either name, which .NET and validators do not.`,
        };
      return breaking(
        subject,
        `${change} ${context.aReader} cannot tell which subtype a value has.`,
        example(id),
      );
    },
  },
  {
    id: "subtype-fallback-changed",
    purpose: "An unknown tag of a discriminated union is read as another option, or refused.",
    ref({ writer, reader }, context) {
      if (context.forward || writer.kind !== "object" || reader.kind !== "object") return undefined;
      const { model } = context.reader;
      if (tagKeyOf(context.writer.model, writer) === undefined || tagKeyOf(model, reader) === undefined)
        return undefined;
      const [before, after] = [objectType(context.writer.model, writer.id), objectType(model, reader.id)].map(
        ({ tag }) => (tag === undefined ? "none" : show(tag.value)),
      );
      if (before === after) return undefined;
      const { label } = context;
      const change = `The fallback of ${label} changes ${context.fromTo(before, after)}.`;
      return refusesUnknownTags(model, reader)
        ? breaking(label, `${change} A new reader refuses unknown tags that an old one read and passed on.`)
        : {
            subject: label,
            verdict: "safe",
            message: `${change} This affects only tags that a reader does not know.`,
          };
    },
  },
];
