// How often a member may occur.
import type { Member } from "@leeway/core";
import { isRepeated, isSimple } from "@leeway/core/internal";
import { isChild, isWildcard, itemCounts, rangeOf } from "../content/flat-type.js";
import { countIn, sum } from "../content/particles.js";
import type { Counts, FlatField } from "../content/particles.js";
import type { MemberPair, ObjectPair } from "../pairing/pair.js";
import { someItems } from "../samples/sampler.js";
import { valueOfText } from "../samples/simple.js";
import { breaking } from "./rule.js";
import type { Example, Judgement, Rule, RuleContext } from "./rule.js";

/** The writer's fields whose occurrences count toward the given fields of the reader. */
export function sourcesOf({ members }: ObjectPair, fields: FlatField[]): FlatField[] {
  return members.flatMap(({ writer, reader, readInto }) => {
    const target = reader?.field ?? (readInto && isWildcard(readInto.member) ? readInto : undefined);
    return writer && target && fields.includes(target) ? [writer.field] : [];
  });
}

export function written({ writer }: ObjectPair, sources: FlatField[]): Counts {
  const each = sources.map((field) => rangeOf(writer, field));
  const apart = { min: sum(each.map(({ min }) => min)), max: sum(each.map(({ max }) => max)) };
  if (sources.length < 2 || !sources.every(isChild)) return apart;
  const together = countIn(writer.content, sources);
  return { min: Math.max(apart.min, together.min), max: Math.min(apart.max, together.max) };
}

function ranges({ object, reader }: MemberPair): [Counts, Counts] {
  return [written(object, sourcesOf(object, [reader!.field])), rangeOf(object.reader, reader!.field)];
}

/** Whether the writer may leave out a member that the reader requires. */
export function mayBeMissing(pair: MemberPair, context: RuleContext): boolean {
  const { reader, writer } = pair;
  if (reader === undefined) return false;
  const [sent, wanted] = ranges(pair);
  if (sent.min > 0 || wanted.min === 0) return false;
  const { type, whenEmpty, fixed } = reader.member;
  // XML cannot tell absent text from empty text.
  if (reader.wire.kind === "text" && isSimple(type))
    return valueOfText(context.reader.model, type, whenEmpty ?? fixed ?? "") === undefined;
  return writer === undefined || writer.member.xml !== "anyAttribute";
}

export function missing({ object, writer, ownerPath }: MemberPair, context: RuleContext): Example {
  const inContent = object.reader.type?.content !== undefined;
  return {
    value: () => context.writer.sampler.object(object.writer, { avoid: writer && [writer.field] }),
    codes: ["missing", "invalid", "unknown-enum"],
    at: inContent ? [context.readerPath, ownerPath] : [context.readerPath],
  };
}

function absence(pair: MemberPair, context: RuleContext, change: string): Judgement {
  if (pair.writer === undefined || !mayBeMissing(pair, context)) return undefined;
  const message = `${context.label} becomes ${change}. ${context.aReader} refuses ${context.aDocument} without it.`;
  return breaking(pair.reader!.wire.name, message, missing(pair, context));
}

export function describeRange({ min, max }: Counts): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "*" : max}`;
}

/** A count above zero that the writer can send and the reader rejects. */
function refusedCount(pair: MemberPair): number | undefined {
  if (pair.reader === undefined || pair.reader.member.xml === "anyAttribute") return undefined;
  const [sent, wanted] = ranges(pair);
  const least = (member: Member): number => (isRepeated(member) && member.type.minItems) || 1;
  const fewest = Math.max(sent.min, pair.writer ? least(pair.writer.member) : 1);
  if (sent.max > wanted.max) return Math.max(wanted.max + 1, fewest);
  return sent.max > 0 && fewest < Math.max(wanted.min, least(pair.reader.member)) ? fewest : undefined;
}

function countChange(pair: MemberPair, context: RuleContext, once: boolean): Judgement {
  const count = refusedCount(pair);
  if (count === undefined) return undefined;
  const { object, writer, reader, ownerPath } = pair;
  const [sent, wanted] = ranges(pair);
  if (once !== (wanted.max === 1 && count > 1)) return undefined;
  // Where the items have a wrapper, the `ref` rule compares the two arrays.
  const isArray = (field: FlatField | undefined): boolean =>
    field?.member.type.kind === "array" && !isWildcard(field.member);
  if (!context.format.traits.mirrorsXsd && isArray(writer) && isArray(reader) && !object.reader.type?.content)
    return undefined;
  if (!context.format.traits.hasElements && reader!.member.type.kind === "json") return undefined;
  const change = `The allowed number of ${context.label} changes ${context.fromTo(describeRange(sent), describeRange(wanted))}.`;
  const field = writer?.field ?? sourcesOf(object, [reader!.field])[0];
  return breaking(
    reader!.wire.name,
    `${change} ${context.aReader} refuses ${context.aDocument} that has ${count}.`,
    {
      value: () => context.writer.sampler.object(object.writer, { field, values: someItems(count) }),
      codes: ["duplicate", "invalid", "missing"],
      at: object.reader.type?.content ? [context.readerPath, ownerPath] : [context.readerPath],
    },
  );
}

export const OCCURRENCE_RULES: Rule[] = [
  {
    id: "member-required",
    purpose: "An optional member becomes required.",
    member: (pair, context) => !context.forward && absence(pair, context, "required"),
  },
  {
    id: "member-optional",
    purpose: "A required member becomes optional.",
    member: (pair, context) => context.forward && absence(pair, context, "optional"),
  },
  {
    id: "member-nullable",
    purpose: "A member may be null in one version only.",
    ref({ writer, reader, nulls }, context) {
      if (
        !writer.nullable ||
        reader.nullable ||
        (nulls !== "written" && nulls !== "default") ||
        (reader.kind === "xml" && context.format.traits.hasElements)
      )
        return undefined;
      const change = `${context.label} may ${context.forward ? "now" : "no longer"} be null.`;
      if (nulls === "default") {
        const message = `${change} ${context.aReader} reads null as the member's default.`;
        return breaking("null", message, { value: () => null, readAs: "anything" });
      }
      return breaking("null", `${change} ${context.aReader} refuses null there.`, {
        value: () => null,
        codes: ["invalid"],
      });
    },
  },
  {
    id: "member-repeated",
    purpose: "A member may repeat in one version only.",
    member: (pair, context) => countChange(pair, context, true),
  },
  {
    id: "member-count-changed",
    purpose: "A repeated member or a list allows other counts.",
    member: (pair, context) => countChange(pair, context, false),
    ref({ writer, reader }, context) {
      if (writer.kind !== "array" || reader.kind !== "array") return undefined;
      const [sent, wanted] = [writer, reader].map(itemCounts);
      const count =
        sent.min < wanted.min
          ? sent.min
          : sent.max > wanted.max
            ? Math.max(wanted.max + 1, sent.min)
            : undefined;
      if (count === undefined) return undefined;
      const change = `The allowed number of items in ${context.label} changes ${context.fromTo(describeRange(sent), describeRange(wanted))}.`;
      return breaking(
        context.readerPath.at(-1) ?? context.label,
        `${change} ${context.aReader} refuses ${context.aDocument} that has ${count}.`,
        {
          value: () => context.writer.sampler.items(writer, count),
          codes: ["invalid"],
        },
      );
    },
  },
];
