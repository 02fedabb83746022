import type { ArrayRef, MapRef, Model } from "@leeway/core";
import { isSimple, quote } from "@leeway/core/internal";
import { NamedItems } from "../pairing/items.js";
import { breaking, undecided } from "./rule.js";
import type { Rule, RuleContext } from "./rule.js";
import type { Gap } from "./scalar-gaps.js";
import { simpleChange } from "./simple-types.js";
import { describeType } from "./wording.js";

function isPattern(gap: Gap): boolean {
  return gap === "patterns" || gap === "regexes";
}

/** The names of a collection's inner elements. */
function innerNames(model: Model, ref: ArrayRef | MapRef, { format }: RuleContext): string[] {
  const names = format.collectionNames(model, ref, "");
  if (names === undefined) return [];
  return ref.kind === "map" ? [names.item.name, names.key, names.value] : [names.item.name];
}

export const TYPE_RULES: Rule[] = [
  {
    id: "type-changed",
    purpose: "A member has another type.",
    atom: (pair, context) => simpleChange(pair, context, (gap) => gap === "type"),
    ref({ writer, reader, kindMismatch }, context) {
      if (writer.kind === "anyValue" && reader.kind === "anyValue" && writer.typeFrom !== reader.typeFrom)
        return undecided(
          "typeFrom",
          `The type of ${context.label} is now given by a different member (typeFrom).`,
          context,
        );
      if (!kindMismatch) return undefined;
      const [sent, read] = [
        describeType(context.writer.model, writer),
        describeType(context.reader.model, reader),
      ];
      const message = `The type of ${context.label} changes ${context.fromTo(sent, read)}. ${context.aReader} expects a value of the ${context.forward ? "old" : "new"} type.`;
      const { sampler } = context.writer;
      return breaking(context.forward ? sent : read, message, {
        value: () =>
          writer.kind === "map"
            ? {}
            : writer.kind === "json" && !isSimple(reader)
              ? true
              : sampler.nonEmpty(writer),
        codes: ["invalid"],
      });
    },
  },
  {
    id: "facet-changed",
    purpose: "A length, a bound, a count of digits or the handling of white space changes.",
    atom: (pair, context) =>
      simpleChange(pair, context, (gap) => gap !== "type" && gap !== "checks" && !isPattern(gap)),
  },
  {
    id: "check-changed",
    purpose: "One of zod's built-in checks, such as `url` or `multipleOf`, is added, removed or changed.",
    atom: (pair, context) => simpleChange(pair, context, (gap) => gap === "checks"),
  },
  {
    id: "pattern-changed",
    purpose: "A pattern is added, removed or changed.",
    atom: (pair, context) => simpleChange(pair, context, isPattern),
  },
  {
    id: "item-renamed",
    purpose: "The items of a list, or the entries of a map, have another element name.",
    ref({ writer, reader }, context) {
      if ((writer.kind !== "array" && writer.kind !== "map") || writer.kind !== reader.kind) return undefined;
      if (NamedItems.of(writer, reader, context) !== undefined) return undefined;
      const [sent, read] = [
        innerNames(context.writer.model, writer, context),
        innerNames(context.reader.model, reader, context),
      ];
      const index = sent.findIndex((name, i) => name !== read[i]);
      if (index < 0) return undefined;
      const names = context.fromTo(quote(sent[index]), quote(read[index]));
      const { sampler } = context.writer;
      const message = `The name of the elements in ${context.label} changes ${names}. ${context.aReader} does not find them.`;
      return breaking((context.forward ? sent : read)[index], message, {
        value: () => sampler.nonEmpty(writer),
        codes: ["unknown-member", "invalid"],
        naming: sent[index],
      });
    },
    item({ id, written, expected, outcome, sample }, context) {
      const { label, aReader } = context;
      if (outcome === "other") {
        const message = `The element ${quote(written)} in ${label} stands for ${id} in one version only. ${aReader} mistakes it for another type.`;
        return breaking(written, message, {
          value: sample,
          codes: ["invalid", "missing", "unknown-member"],
          readAs: "anything",
        });
      }
      if (outcome === "same" || expected === undefined) return undefined;
      const change = `The name of the ${id} elements in ${label} changes ${context.fromTo(quote(written), quote(expected))}.`;
      return breaking(context.forward ? written : expected, `${change} ${aReader} does not find them.`, {
        value: sample,
        codes: ["unknown-member"],
        naming: written,
      });
    },
  },
  {
    id: "type-closed",
    purpose: "A type no longer takes unknown members.",
    object: ({ writer, reader, asBase }, { forward, label }) =>
      !forward &&
      !asBase &&
      reader.type?.closed === true &&
      !writer.type?.closed &&
      breaking(
        label,
        `${label} is now closed. A new reader refuses unknown members that an old one read and passed on.`,
      ),
  },
];
