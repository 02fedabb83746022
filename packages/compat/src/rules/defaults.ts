import { isRequired, isSimple, loadValue, quote } from "@leeway/core/internal";
import { itemOf } from "../content/flat-type.js";
import type { FlatField } from "../content/particles.js";
import { simpleValues, textOfValue, valueOfText } from "../samples/simple.js";
import { breaking } from "./rule.js";
import type { Rule, RuleContext } from "./rule.js";
import { show } from "./wording.js";

/** A default as text, so that two versions that hold it differently agree on it. */
function spelled(
  context: RuleContext,
  side: "writer" | "reader",
  { member }: FlatField,
  value: unknown,
): string {
  const { type } = member;
  const text = isSimple(type) && value !== null ? textOfValue(context[side].model, type, value) : undefined;
  return text ?? JSON.stringify(member.default);
}

export const DEFAULT_RULES: Rule[] = [
  {
    id: "member-default-changed",
    purpose: "An absent member or an empty element stands for another value.",
    member({ object, writer, reader }, context) {
      if (!writer || !reader) return undefined;
      const { name } = reader.wire;
      const [meant, used] = [writer, reader].map(({ member }) =>
        member.default === undefined ? undefined : loadValue(member.default),
      );
      if (
        meant !== undefined &&
        used !== undefined &&
        spelled(context, "writer", writer, meant) !== spelled(context, "reader", reader, used)
      ) {
        const change = `The default of ${context.label} changes ${context.fromTo(show(meant), show(used))}.`;
        return breaking(
          name,
          `${change} ${context.aReader} misreads ${context.aDocument} that leaves it out.`,
          {
            value: () => context.writer.sampler.object(object.writer, { avoid: [writer.field] }),
            readAs: { value: used },
          },
        );
      }
      // If the member becomes required instead, `member-required` reports that.
      if (!context.forward && meant !== undefined && used === undefined && !isRequired(reader.member)) {
        const message = `${context.label} loses its default ${show(meant)}. ${context.aReader} finds no value in ${context.aDocument} that leaves it out.`;
        return breaking(name, message);
      }
      const [sent, read] = [writer.member.whenEmpty, reader.member.whenEmpty];
      const type = itemOf(writer);
      if (
        sent === read ||
        !context.format.traits.hasElements ||
        !isSimple(type) ||
        (writer.member.fixed ?? reader.member.fixed) !== undefined
      )
        return undefined;
      if (sent === undefined && valueOfText(context.writer.model, type, "") === undefined) return undefined;
      const change = `The value of an empty ${context.label} changes ${context.fromTo(quote(sent ?? ""), quote(read ?? ""))}.`;
      return breaking(name, `${change} ${context.aReader} misreads an empty element.`);
    },
  },
  {
    id: "member-fixed-changed",
    purpose: "A member's fixed value is added, removed or changed.",
    member({ object, writer, reader }, context) {
      const fixed = reader?.member.fixed;
      if (!writer || fixed === undefined || writer.member.fixed === fixed) return undefined;
      const type = itemOf(writer);
      const own = writer.member.fixed;
      const change = `The fixed value of ${context.label} changes ${context.fromTo(own === undefined ? "none" : quote(own), quote(fixed))}.`;
      const other = (): unknown =>
        own === undefined && isSimple(type)
          ? [...simpleValues(context.writer.model, type)].find(
              (value) => String(value) !== String(valueOfText(context.writer.model, type, fixed)),
            )
          : undefined;
      return breaking(reader!.wire.name, `${change} ${context.aReader} refuses any other value.`, {
        value: () => context.writer.sampler.object(object.writer, { field: writer.field, values: [other()] }),
        codes: ["invalid"],
      });
    },
  },
];
