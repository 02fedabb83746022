import { itemName, quote } from "@leeway/core/internal";
import type { ArrayRef, MapRef, Model } from "@leeway/core/internal";
import { isDataContract, isXml } from "../pairing/pair.js";
import { breaking, undecided } from "./rule.js";
import type { Rule, Scene } from "./rule.js";
import type { Gap } from "./scalar-gaps.js";
import { simpleChange } from "./simple-types.js";
import { describeType } from "./wording.js";

function isPattern(gap: Gap): boolean {
  return gap === "patterns" || gap === "regexes";
}

/** The names of a collection's inner elements. */
function innerNames(model: Model, ref: ArrayRef | MapRef, { format }: Scene): string[] {
  const dataContract = isDataContract(format);
  const { key = "Key", value = "Value" } = (dataContract && ref.dataContract) || {};
  const { name } = itemName(model, ref, "", dataContract);
  return ref.kind === "map" ? [name, key, value] : [name];
}

export const TYPE_RULES: Rule[] = [
  {
    id: "type-changed",
    purpose: "A member has another type.",
    atom: (pair, scene) => simpleChange(pair, scene, (gap) => gap === "type"),
    ref({ writer, reader, alien }, scene) {
      if (writer.kind === "anyValue" && reader.kind === "anyValue" && writer.typeFrom !== reader.typeFrom)
        return undecided("typeFrom", `Another member names the type of ${scene.label}.`, scene);
      if (!alien) return undefined;
      const [sent, read] = [
        describeType(scene.writer.model, writer),
        describeType(scene.reader.model, reader),
      ];
      const message = `The type of ${scene.label} changes ${scene.fromTo(sent, read)}. ${scene.aReader} expects the other.`;
      const { sampler } = scene.writer;
      return breaking(scene.forward ? sent : read, message, {
        value: () =>
          writer.kind === "array" ? sampler.items(writer.item, writer.minItems || 1) : sampler.value(writer),
        codes: ["invalid"],
      });
    },
  },
  {
    id: "facet-changed",
    purpose: "A length, a bound, a count of digits or the handling of white space changes.",
    atom: (pair, scene) => simpleChange(pair, scene, (gap) => gap !== "type" && !isPattern(gap)),
  },
  {
    id: "pattern-changed",
    purpose: "A pattern is new, gone or another.",
    atom: (pair, scene) => simpleChange(pair, scene, isPattern),
  },
  {
    id: "item-renamed",
    purpose: "The items of a list, or the entries of a map, have another element name.",
    ref({ writer, reader }, scene) {
      if (
        !isXml(scene.format) ||
        (writer.kind !== "array" && writer.kind !== "map") ||
        writer.kind !== reader.kind
      )
        return undefined;
      const [sent, read] = [
        innerNames(scene.writer.model, writer, scene),
        innerNames(scene.reader.model, reader, scene),
      ];
      const index = sent.findIndex((name, i) => name !== read[i]);
      if (index < 0) return undefined;
      const names = scene.fromTo(quote(sent[index]), quote(read[index]));
      const { sampler } = scene.writer;
      const message = `The name of the elements in ${scene.label} changes ${names}. ${scene.aReader} does not find them.`;
      return breaking((scene.forward ? sent : read)[index], message, {
        value: () =>
          writer.kind === "array"
            ? sampler.items(writer.item, writer.minItems || 1)
            : { [String(sampler.value(writer.key))]: sampler.value(writer.value) },
        codes: ["unknown-member", "invalid"],
        naming: sent[index],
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
