// Which elements may stand together, and in which order.
import { dataContractMembers, printContent, quote, shorten } from "@leeway/core/internal";
import { Inclusion } from "../layout/inclusion.js";
import type { Landing } from "../layout/inclusion.js";
import { isChild, ownRange, rangeOf } from "../layout/layout.js";
import type { Layout } from "../layout/layout.js";
import { allRuns, followers, outline } from "../layout/term.js";
import type { Slot } from "../layout/term.js";
import { isXml } from "../pairing/pair.js";
import type { ObjectPair } from "../pairing/pair.js";
import { someItems } from "../samples/sampler.js";
import type { Version } from "../version.js";
import { describeRange, sourcesOf, written } from "./occurrence.js";
import { breaking, undecided } from "./rule.js";
import type { Judgement, Observation, Rule, Scene } from "./rule.js";

function targetsOf({ members }: ObjectPair): Map<Slot, Slot> {
  return new Map(
    members.flatMap(({ writer, reader, landsIn }) => {
      const target = reader?.slot ?? landsIn;
      return writer && target && isChild(target) ? [[writer.slot, target] as const] : [];
    }),
  );
}

function isUnchanged(pair: ObjectPair): boolean {
  const targets = targetsOf(pair);
  const nameOf = (slot: Slot | undefined): string => `${pair.reader.slots.indexOf(slot!)}`;
  return outline(pair.writer.term, (slot) => nameOf(targets.get(slot))) === outline(pair.reader.term, nameOf);
}

/** A group counts its items by itself, whatever else the element holds. */
function groupCounts(pair: ObjectPair, scene: Scene): Observation[] {
  const groups = new Set(pair.reader.slots.flatMap(({ group }) => group ?? []));
  return [...groups].flatMap((group) => {
    const options = pair.reader.slots.filter((slot) => slot.group === group);
    const known = sourcesOf(pair, options);
    // In JSON an unknown option is still an item.
    const owners = isXml(scene.format) ? [] : known.map((slot) => slot.group);
    const sources = pair.writer.slots.filter(
      (slot) => known.includes(slot) || (slot.group && owners.includes(slot.group)),
    );
    const [sent, wanted] = [written(pair, sources), ownRange(group)];
    const twin = sources[0]?.group;
    const isWhole =
      twin && pair.writer.slots.every((slot) => (slot.group === twin) === sources.includes(slot));
    if (isWhole)
      Object.assign(sent, {
        min: Math.max(sent.min, ownRange(twin).min),
        max: Math.min(sent.max, ownRange(twin).max),
      });
    if (sent.min >= wanted.min && sent.max <= wanted.max) return [];
    const wish = (): object =>
      sent.min < wanted.min ? { avoid: sources } : { slot: sources[0], values: someItems(wanted.max + 1) };
    const message = `${scene.aReader} wants ${describeRange(wanted)} of the elements in ${scene.label}.${group.key}, and ${scene.aDocument} has ${describeRange(sent)} of those that it knows.`;
    return breaking(group.key, message, {
      value: () => scene.writer.sampler.object(pair.writer, wish()),
      codes: ["missing", "invalid"],
      at: [[...scene.readerPath, group.key]],
    });
  });
}

function contentChange(pair: ObjectPair, scene: Scene): Judgement {
  const { writer, reader } = pair;
  const content = reader.type?.content;
  if (content === undefined || isUnchanged(pair)) return undefined;
  const targets = targetsOf(pair);
  const sharesGroup = (slot: Slot): boolean => [...targets.keys()].some(({ group }) => group === slot.group);
  const landing = (slot: Slot): Landing =>
    targets.get(slot) ?? (!isXml(scene.format) && slot.group && sharesGroup(slot) ? "passed" : "unchecked");
  const inclusion = new Inclusion(writer.term, reader.term, landing);
  const rank = (slot: Slot): number => reader.type!.members.indexOf(slot.group ?? slot.member);
  const bounds = reader.slots
    .filter(isChild)
    .map((slot) => ({ slot, ...rangeOf(reader, slot), sent: written(pair, sourcesOf(pair, [slot])) }));
  const change = `The content of ${scene.label} changes.`;

  let reordered = false;
  for (const run of inclusion.exceptions()) {
    const read = run.flatMap((slot) => targets.get(slot) ?? []);
    const breaksCount = bounds.some(({ slot, min, max, sent }) => {
      const count = read.filter((each) => each === slot).length;
      return (count < min && sent.min < min) || (count > max && sent.max > max);
    });
    // That is the finding of a rule for one member.
    if (breaksCount) continue;
    // Leeway's reader puts elements in its own order before it checks them.
    if (inclusion.admits(read.toSorted((a, b) => rank(a) - rank(b)))) {
      reordered = true;
      continue;
    }
    const names = run.length === 0 ? "no element" : shorten(run.map(({ member }) => member.name).join(", "));
    const message = `${change} ${scene.aDocument.replace("a", "A")} may hold ${names}; ${scene.aReader.toLowerCase()} wants ${shorten(printContent(content))}.`;
    return breaking(scene.label, message, {
      value: () => scene.writer.sampler.object(writer, { run }),
      codes: ["missing", "invalid"],
    });
  }
  if (!inclusion.complete) return undecided(scene.label, change, scene);
  return reordered && !isFinallyAdmitted(pair, targets, inclusion) && undecided(scene.label, change, scene);
}

/** With the order changed, the automata prove nothing. Without repeats, every case can still be tried. */
function isFinallyAdmitted(
  { writer, reader }: ObjectPair,
  targets: Map<Slot, Slot>,
  inclusion: Inclusion,
): boolean {
  const rank = (slot: Slot): number => reader.type!.members.indexOf(slot.group ?? slot.member);
  const runs = allRuns(writer.term);
  return (
    (runs ?? []).length > 0 &&
    runs!.every(
      (run) =>
        run.some((slot) => !targets.has(slot)) ||
        inclusion.admits(run.map((slot) => targets.get(slot)!).sort((a, b) => rank(a) - rank(b))),
    )
  );
}

/** For each child element, those that the format lets come after it. */
function orderOf({ model }: Version, layout: Layout, { format }: Scene): Map<Slot, Set<Slot>> {
  if (format === "xml") return followers(layout.term);
  const keys = dataContractMembers(model, layout.id!).map(({ key }) => key);
  const rank = ({ group, member }: Slot): number => keys.indexOf((group ?? member).key);
  const slots = layout.slots.filter(({ member }) => member.xml !== "anyAttribute");
  return new Map(slots.map((slot) => [slot, new Set(slots.filter((other) => rank(other) >= rank(slot)))]));
}

export const CONTENT_RULES: Rule[] = [
  {
    id: "member-order-changed",
    purpose: "Elements come in another order.",
    object(pair, scene) {
      if (!isXml(scene.format)) return undefined;
      const anyOrder = scene.format === "xml" && pair.writer.type?.unordered === true;
      if (scene.format === "xml" && (pair.reader.type?.unordered || (isUnchanged(pair) && !anyOrder)))
        return undefined;
      const shared = pair.members.filter(
        ({ writer, reader }) => writer?.wire.kind === "element" && reader?.wire.kind === "element",
      );
      const [sent, wanted] = [
        orderOf(scene.writer, pair.writer, scene),
        orderOf(scene.reader, pair.reader, scene),
      ];
      for (const first of shared) {
        const second = shared.find(
          (other) =>
            other !== first &&
            (anyOrder || sent.get(first.writer!.slot)?.has(other.writer!.slot)) &&
            !wanted.get(first.reader!.slot)?.has(other.reader!.slot) &&
            wanted.get(other.reader!.slot)?.has(first.reader!.slot),
        );
        if (second === undefined) continue;
        const [subject, later] = [first.writer!.wire.name, second.writer!.wire.name];
        const change = `In ${scene.label}, ${scene.aDocument} may have ${quote(subject)} before ${quote(later)}.`;
        return scene.format === "xml"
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
  {
    id: "content-changed",
    purpose: "Other elements may, or must, stand together.",
    object: (pair, scene) => [...groupCounts(pair, scene), ...[contentChange(pair, scene) || []].flat()],
  },
];
