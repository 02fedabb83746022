// The rule for the order of child elements.
import { quote } from "@leeway/core/internal";
import { isChild, rangeOf } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import { followers } from "../content/particles.js";
import type { FlatField } from "../content/particles.js";
import type { ObjectPair } from "../pairing/pair.js";
import type { Version } from "../version.js";
import { hasSameContent } from "./content.js";
import { breaking } from "./rule.js";
import type { Observation, Rule, RuleContext } from "./rule.js";

/** For each child element, those that the format lets come after it. */
function orderOf(
  { model }: Version,
  flatType: FlatType,
  { format }: RuleContext,
): Map<FlatField, Set<FlatField>> {
  if (format.traits.memberOrder === "content-model") return followers(flatType.content);
  const keys = format.members(model, flatType.id!).map(({ key }) => key);
  const rank = ({ group, member }: FlatField): number => keys.indexOf((group ?? member).key);
  const fields = flatType.fields.filter(({ member }) => member.xml !== "anyAttribute");
  return new Map(
    fields.map((field) => [field, new Set(fields.filter((other) => rank(other) >= rank(field)))]),
  );
}

/** The order of a group's items is data. A reader that has a separate list for each element loses it. */
function lostInterleaving(pair: ObjectPair, context: RuleContext): Observation | undefined {
  const grouped = pair.members.flatMap(({ writer, reader }) =>
    writer?.group && reader && isChild(writer) && isChild(reader) ? [{ writer, reader }] : [],
  );
  if (grouped.length < 2) return undefined;
  const sent = followers(pair.writer.content);
  const mayFollow = (earlier: FlatField, later: FlatField): boolean => sent.get(earlier)?.has(later) === true;
  for (const first of grouped) {
    if (rangeOf(pair.writer, first.writer.field).max < 2) continue;
    const second = grouped.find(
      ({ writer, reader }) =>
        writer !== first.writer &&
        writer.group === first.writer.group &&
        (reader.group === undefined || reader.group !== first.reader.group) &&
        mayFollow(first.writer.field, writer.field) &&
        mayFollow(writer.field, first.writer.field),
    );
    if (second === undefined) continue;
    const [subject, other] = [first.writer.wire.name, second.writer.wire.name];
    return breaking(
      subject,
      `In ${context.label}, ${context.aDocument} may mix ${quote(subject)} and ${quote(other)} in any order. ${context.aReader} holds them in separate members, and loses that order.`,
    );
  }
  return undefined;
}

export const ORDER_RULES: Rule[] = [
  {
    id: "member-order-changed",
    purpose: "Elements come in another order.",
    object(pair, context) {
      const { memberOrder } = context.format.traits;
      if (memberOrder === "free") return undefined;
      const byContent = memberOrder === "content-model";
      const lost = byContent ? lostInterleaving(pair, context) : undefined;
      if (lost !== undefined) return lost;
      const anyOrder = byContent && pair.writer.type?.unordered === true;
      if (byContent && (pair.reader.type?.unordered || (hasSameContent(pair) && !anyOrder))) return undefined;
      const shared = pair.members.filter(
        ({ writer, reader }) => writer?.wire.kind === "element" && reader?.wire.kind === "element",
      );
      const [sent, wanted] = [
        orderOf(context.writer, pair.writer, context),
        orderOf(context.reader, pair.reader, context),
      ];
      for (const first of shared) {
        const second = shared.find(
          (other) =>
            other !== first &&
            (anyOrder || sent.get(first.writer!.field)?.has(other.writer!.field)) &&
            !wanted.get(first.reader!.field)?.has(other.reader!.field) &&
            wanted.get(other.reader!.field)?.has(first.reader!.field),
        );
        if (second === undefined) continue;
        const [subject, later] = [first.writer!.wire.name, second.writer!.wire.name];
        const change = `In ${context.label}, ${context.aDocument} may have ${quote(subject)} before ${quote(later)}.`;
        return byContent
          ? {
              subject,
              verdict: "tolerated",
              message: `${change} Leeway reads any order; a validator does not.`,
            }
          : breaking(
              subject,
              `${change} DataContractSerializer silently skips a member that is out of place.`,
            );
      }
      return undefined;
    },
  },
];
