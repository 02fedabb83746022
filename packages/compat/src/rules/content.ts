// Rules for which child elements may occur together.
import { printContent, quote, shorten } from "@leeway/core/internal";
import { isChild, ownRange, rangeOf } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import { Inclusion } from "../content/inclusion.js";
import type { ReadTarget } from "../content/inclusion.js";
import { allRuns, followers, outline } from "../content/particles.js";
import type { FlatField } from "../content/particles.js";
import type { ObjectPair } from "../pairing/pair.js";
import { someItems } from "../samples/sampler.js";
import type { SampleOptions } from "../samples/sampler.js";
import { describeRange, sourcesOf, written } from "./occurrence.js";
import { breaking, undecided } from "./rule.js";
import type { Judgement, Observation, Rule, RuleContext } from "./rule.js";

function targetsOf({ members }: ObjectPair): Map<FlatField, FlatField> {
  return new Map(
    members.flatMap(({ writer, reader, readInto }) => {
      const target = reader?.field ?? readInto;
      return writer && target && isChild(target) ? [[writer.field, target] as const] : [];
    }),
  );
}

export function hasSameContent(pair: ObjectPair): boolean {
  const targets = targetsOf(pair);
  const nameOf = (field: FlatField | undefined): string => `${pair.reader.fields.indexOf(field!)}`;
  return (
    outline(pair.writer.content, (field) => nameOf(targets.get(field))) ===
    outline(pair.reader.content, nameOf)
  );
}

/** A group counts its items by itself, whatever else the element holds. */
function groupCounts(pair: ObjectPair, context: RuleContext): Observation[] {
  const groups = new Set(pair.reader.fields.flatMap(({ group }) => group ?? []));
  return [...groups].flatMap((group) => {
    const options = pair.reader.fields.filter((field) => field.group === group);
    const known = sourcesOf(pair, options);
    // In JSON an unknown option is still an item.
    const owners = context.format.traits.hasElements ? [] : known.map((field) => field.group);
    const sources = pair.writer.fields.filter(
      (field) => known.includes(field) || (field.group && owners.includes(field.group)),
    );
    const [sent, wanted] = [written(pair, sources), ownRange(group)];
    const twin = sources[0]?.group;
    const isWhole =
      twin && pair.writer.fields.every((field) => (field.group === twin) === sources.includes(field));
    if (isWhole)
      Object.assign(sent, {
        min: Math.max(sent.min, ownRange(twin).min),
        max: Math.min(sent.max, ownRange(twin).max),
      });
    if (sent.min >= wanted.min && sent.max <= wanted.max) return [];
    const sampleOptions = (): SampleOptions =>
      sent.min < wanted.min ? { avoid: sources } : { field: sources[0], values: someItems(wanted.max + 1) };
    const message = `${context.aReader} requires ${describeRange(wanted)} of the elements in ${context.label}.${group.key}, but ${context.aDocument} may have ${describeRange(sent)} that the reader knows.`;
    return breaking(group.key, message, {
      value: () => context.writer.sampler.object(pair.writer, sampleOptions()),
      codes: ["missing", "invalid"],
      at: [[...context.readerPath, group.key]],
    });
  });
}

/** The field's place among the members of its type. The options of a group share one place. */
function rankIn({ type }: FlatType, { group, member }: FlatField): number {
  return type?.members.indexOf(group ?? member) ?? 0;
}

function inMemberOrder(flatType: FlatType, run: FlatField[]): FlatField[] {
  return run.toSorted((a, b) => rankIn(flatType, a) - rankIn(flatType, b));
}

/**
 * A reader sorts elements into the order of its members before it checks them. If its content model wants two of
 * them in the opposite order, it rejects a document that has both, even when the content model is unchanged.
 */
function contradictoryOrder(pair: ObjectPair, context: RuleContext): Observation[] {
  const { writer, reader } = pair;
  if (reader.type?.content === undefined) return [];
  const elements = [...targetsOf(pair)].map(([sent, read]) => ({
    sent,
    read,
    writerRank: rankIn(writer, sent),
    readerRank: rankIn(reader, read),
  }));
  const swapped = elements.flatMap((first) =>
    elements
      .filter((second) => first.writerRank <= second.writerRank && first.readerRank > second.readerRank)
      .map((second) => [first, second]),
  );
  if (swapped.length === 0) return [];
  const [writerOrder, readerOrder] = [followers(writer.content), followers(reader.content)];
  const clash = swapped.find(
    ([first, second]) =>
      writerOrder.get(first.sent)?.has(second.sent) &&
      readerOrder.get(first.read)?.has(second.read) &&
      !readerOrder.get(second.read)?.has(first.read),
  );
  if (clash === undefined) return [];
  const [first, second] = clash.map(({ read }) => quote(read.member.name));
  const message = `${context.aReader} rejects ${context.label} if it has both ${first} and ${second}, because its members and its "content" option list them in opposite orders. List them in the same order.`;
  return [breaking(context.label, message)];
}

function contentChange(pair: ObjectPair, context: RuleContext): Judgement {
  const { writer, reader } = pair;
  const content = reader.type?.content;
  if (content === undefined || hasSameContent(pair)) return undefined;
  const targets = targetsOf(pair);
  const sharesGroup = (field: FlatField): boolean =>
    [...targets.keys()].some(({ group }) => group === field.group);
  const destinationOf = (field: FlatField): ReadTarget =>
    targets.get(field) ??
    (!context.format.traits.hasElements && field.group && sharesGroup(field) ? "passed" : "unchecked");
  const inclusion = new Inclusion(writer.content, reader.content, destinationOf);

  const bounds = reader.fields
    .filter(isChild)
    .map((field) => ({ field, ...rangeOf(reader, field), sent: written(pair, sourcesOf(pair, [field])) }));
  const change = `The content of ${context.label} changes.`;

  let reordered = false;
  for (const run of inclusion.exceptions()) {
    const read = run.flatMap((field) => targets.get(field) ?? []);
    const breaksCount = bounds.some(({ field, min, max, sent }) => {
      const count = read.filter((each) => each === field).length;
      return (count < min && sent.min < min) || (count > max && sent.max > max);
    });
    // The occurrence rules report a wrong count of a single member.
    if (breaksCount) continue;
    // Leeway's reader puts elements in its own order before it checks them.
    if (inclusion.admits(inMemberOrder(reader, read))) {
      reordered = true;
      continue;
    }
    const names = run.length === 0 ? "no element" : shorten(run.map(({ member }) => member.name).join(", "));
    const message = `${change} ${context.aDocument.replace("a", "A")} may hold ${names}; ${context.aReader.toLowerCase()} requires ${shorten(printContent(content))}.`;
    return breaking(context.label, message, {
      value: () => context.writer.sampler.object(writer, { run }),
      codes: ["missing", "invalid"],
    });
  }
  if (!inclusion.complete) return undecided(context.label, change, context);
  return reordered && !admitsEveryRun(pair, targets, inclusion) && undecided(context.label, change, context);
}

/**
 * The automata prove nothing once the order has changed. Content without unbounded repeats can still be tried
 * case by case.
 */
function admitsEveryRun(
  { writer, reader }: ObjectPair,
  targets: Map<FlatField, FlatField>,
  inclusion: Inclusion,
): boolean {
  const runs = allRuns(writer.content);
  return (
    (runs ?? []).length > 0 &&
    runs!.every(
      (run) =>
        run.some((field) => !targets.has(field)) ||
        inclusion.admits(
          inMemberOrder(
            reader,
            run.map((field) => targets.get(field)!),
          ),
        ),
    )
  );
}

export const CONTENT_RULES: Rule[] = [
  {
    id: "content-changed",
    purpose: "The allowed combinations of child elements change.",
    object: (pair, context) => [
      ...groupCounts(pair, context),
      ...contradictoryOrder(pair, context),
      ...[contentChange(pair, context) || []].flat(),
    ],
  },
];
