import { isSimple, loadValue, printText, quote } from "@leeway/core/internal";
import { itemOf } from "../layout/layout.js";
import type { Slot } from "../layout/term.js";
import { isXml } from "../pairing/pair.js";
import { simpleValues, unlessRefused, valueOfText } from "../samples/simple.js";
import { breaking } from "./rule.js";
import type { Rule, Scene } from "./rule.js";
import { show } from "./wording.js";

/** A default as text, so that two versions that hold it differently agree on it. */
function spelled(scene: Scene, side: "writer" | "reader", { member }: Slot, value: unknown): string {
  const { type } = member;
  const text =
    isSimple(type) && value !== null
      ? unlessRefused(() => printText(scene[side].model, type, value))
      : undefined;
  return text ?? JSON.stringify(member.default);
}

export const DEFAULT_RULES: Rule[] = [
  {
    id: "member-default-changed",
    purpose: "An absent member or an empty element stands for another value.",
    member({ object, writer, reader }, scene) {
      if (!writer || !reader) return undefined;
      const { name } = reader.wire;
      const [meant, used] = [writer, reader].map(({ member }) =>
        member.default === undefined ? undefined : loadValue(member.default),
      );
      if (
        meant !== undefined &&
        used !== undefined &&
        spelled(scene, "writer", writer, meant) !== spelled(scene, "reader", reader, used)
      ) {
        const change = `The default of ${scene.label} changes ${scene.fromTo(show(meant), show(used))}.`;
        return breaking(name, `${change} ${scene.aReader} misreads ${scene.aDocument} that leaves it out.`, {
          value: () => scene.writer.sampler.object(object.writer, { avoid: [writer.slot] }),
          readAs: { value: used },
        });
      }
      const [sent, read] = [writer.member.whenEmpty, reader.member.whenEmpty];
      const type = itemOf(writer);
      if (
        sent === read ||
        !isXml(scene.format) ||
        !isSimple(type) ||
        (writer.member.fixed ?? reader.member.fixed) !== undefined
      )
        return undefined;
      if (sent === undefined && valueOfText(scene.writer.model, type, "") === undefined) return undefined;
      const change = `What an empty ${scene.label} stands for changes ${scene.fromTo(quote(sent ?? ""), quote(read ?? ""))}.`;
      return breaking(name, `${change} ${scene.aReader} misreads an empty element.`);
    },
  },
  {
    id: "member-fixed-changed",
    purpose: "A member's only allowed value is new, gone or another.",
    member({ object, writer, reader }, scene) {
      const fixed = reader?.member.fixed;
      if (!writer || fixed === undefined || writer.member.fixed === fixed) return undefined;
      const type = itemOf(writer);
      const own = writer.member.fixed;
      const change = `The fixed value of ${scene.label} changes ${scene.fromTo(own === undefined ? "none" : quote(own), quote(fixed))}.`;
      const other = (): unknown =>
        own === undefined && isSimple(type)
          ? [...simpleValues(scene.writer.model, type)].find(
              (value) => String(value) !== String(valueOfText(scene.writer.model, type, fixed)),
            )
          : undefined;
      return breaking(reader!.wire.name, `${change} ${scene.aReader} refuses any other.`, {
        value: () => scene.writer.sampler.object(object.writer, { slot: writer.slot, values: [other()] }),
        codes: ["invalid"],
      });
    },
  },
];
