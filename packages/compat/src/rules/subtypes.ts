import { quote } from "@leeway/core/internal";
import type { SubtypePair } from "../pairing/pair.js";
import { breaking } from "./rule.js";
import type { Judgement, Rule, Scene } from "./rule.js";

function unknownType({ id, partner, written, sample }: SubtypePair, scene: Scene, change: string): Judgement {
  const { name } = scene.writer.model.types[id];
  return (
    partner === undefined && {
      subject: name,
      verdict: "tolerated",
      message: `${scene.label} ${change} the subtype ${name}. ${scene.aReader} keeps it as an unknown type, with a notice.`,
      example: { value: sample, codes: ["unknown-type"], naming: written.name },
    }
  );
}

export const SUBTYPE_RULES: Rule[] = [
  {
    id: "subtype-added",
    purpose: "A member may hold a new subtype or known type.",
    subtype: (pair, scene) => scene.forward && unknownType(pair, scene, "gains"),
  },
  {
    id: "subtype-removed",
    purpose: "A member may no longer hold a subtype or known type.",
    subtype: (pair, scene) => !scene.forward && unknownType(pair, scene, "loses"),
  },
  {
    id: "subtype-renamed",
    purpose: "Documents give a subtype another name.",
    subtype({ written, expected, found, sample }, scene) {
      if (expected === undefined || found) return undefined;
      const change = `A subtype of ${scene.label} changes its name ${scene.fromTo(quote(written.name), quote(expected.name))}.`;
      const message = `${change} ${scene.aReader} takes it for an unknown type.`;
      return breaking((scene.forward ? written : expected).name, message, {
        value: sample,
        codes: ["unknown-type"],
      });
    },
  },
  {
    id: "type-abstract",
    purpose: "A type is abstract in one version only.",
    object: ({ writer, reader, asBase }, scene) =>
      !asBase &&
      reader.type?.abstract === true &&
      !writer.type?.abstract &&
      breaking(
        scene.label,
        `${scene.label} is ${scene.forward ? "no longer" : "now"} abstract. ${scene.aReader} refuses a value that names no subtype.`,
        { value: () => scene.writer.sampler.object(writer), codes: ["missing"] },
      ),
  },
  {
    id: "discriminator-changed",
    purpose: "Another key names the subtype in JSON.",
    ref({ writer, reader }, scene) {
      if (scene.format !== "json" || writer.kind !== "object" || reader.kind !== "object") return undefined;
      const [sent, read] = [writer, reader].map(({ discriminator = "$type" }) => discriminator);
      const { sampler } = scene.writer;
      const id = sampler.concrete(writer).find((each) => each !== writer.id);
      if (sent === read || id === undefined) return undefined;
      const change = `The key that names the subtype of ${scene.label} changes ${scene.fromTo(quote(sent), quote(read))}.`;
      return breaking(scene.forward ? sent : read, `${change} ${scene.aReader} does not learn the subtype.`, {
        value: () => sampler.typed(writer, id, sampler.object(sampler.layout(id))),
        codes: ["unknown-member", "missing"],
      });
    },
  },
];
