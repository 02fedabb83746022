// How often a member may occur.
import { isRepeated, isSimple } from "@leeway/core/internal";
import type { Member } from "@leeway/core/internal";
import { isChild, rangeOf } from "../layout/layout.js";
import { countIn, sum } from "../layout/term.js";
import type { Range, Slot } from "../layout/term.js";
import { isWildcard } from "../pairing/members.js";
import { isXml } from "../pairing/pair.js";
import type { MemberPair, ObjectPair } from "../pairing/pair.js";
import { someItems } from "../samples/sampler.js";
import { valueOfText } from "../samples/simple.js";
import { breaking } from "./rule.js";
import type { Example, Judgement, Rule, Scene } from "./rule.js";

/** The writer's slots whose occurrences count toward those of the reader. */
export function sourcesOf({ members }: ObjectPair, slots: Slot[]): Slot[] {
  return members.flatMap(({ writer, reader, landsIn }) => {
    const target = reader?.slot ?? (landsIn && isWildcard(landsIn.member) ? landsIn : undefined);
    return writer && target && slots.includes(target) ? [writer.slot] : [];
  });
}

export function written({ writer }: ObjectPair, sources: Slot[]): Range {
  const each = sources.map((slot) => rangeOf(writer, slot));
  const apart = { min: sum(each.map(({ min }) => min)), max: sum(each.map(({ max }) => max)) };
  if (sources.length < 2 || !sources.every(isChild)) return apart;
  const together = countIn(writer.term, sources);
  return { min: Math.max(apart.min, together.min), max: Math.min(apart.max, together.max) };
}

function ranges({ object, reader }: MemberPair): [Range, Range] {
  return [written(object, sourcesOf(object, [reader!.slot])), rangeOf(object.reader, reader!.slot)];
}

/** Whether the writer may leave out a member that the reader requires. */
export function isLacking(pair: MemberPair, scene: Scene): boolean {
  const { reader, writer } = pair;
  if (reader === undefined) return false;
  const [sent, wanted] = ranges(pair);
  if (sent.min > 0 || wanted.min === 0) return false;
  const { type, whenEmpty, fixed } = reader.member;
  // XML cannot tell absent text from empty text.
  if (reader.wire.kind === "text" && isSimple(type))
    return valueOfText(scene.reader.model, type, whenEmpty ?? fixed ?? "") === undefined;
  return writer === undefined || writer.member.xml !== "anyAttribute";
}

export function missing({ object, writer, ownerPath }: MemberPair, scene: Scene): Example {
  const inContent = object.reader.type?.content !== undefined;
  return {
    value: () => scene.writer.sampler.object(object.writer, { avoid: writer && [writer.slot] }),
    codes: ["missing", "invalid", "unknown-enum"],
    at: inContent ? [scene.readerPath, ownerPath] : [scene.readerPath],
  };
}

function absence(pair: MemberPair, scene: Scene, change: string): Judgement {
  if (pair.writer === undefined || !isLacking(pair, scene)) return undefined;
  const message = `${scene.label} becomes ${change}. ${scene.aReader} refuses ${scene.aDocument} without it.`;
  return breaking(pair.reader!.wire.name, message, missing(pair, scene));
}

export function describeRange({ min, max }: Range): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "*" : max}`;
}

/** A count that the writer can send and the reader does not take, other than none. */
function refusedCount(pair: MemberPair): number | undefined {
  if (pair.reader === undefined || pair.reader.member.xml === "anyAttribute") return undefined;
  const [sent, wanted] = ranges(pair);
  const least = (member: Member): number => (isRepeated(member) && member.type.minItems) || 1;
  const fewest = Math.max(sent.min, pair.writer ? least(pair.writer.member) : 1);
  if (sent.max > wanted.max) return Math.max(wanted.max + 1, fewest);
  return sent.max > 0 && fewest < Math.max(wanted.min, least(pair.reader.member)) ? fewest : undefined;
}

function countChange(pair: MemberPair, scene: Scene, once: boolean): Judgement {
  const count = refusedCount(pair);
  if (count === undefined) return undefined;
  const { object, writer, reader, ownerPath } = pair;
  const [sent, wanted] = ranges(pair);
  if (once !== (wanted.max === 1 && count > 1)) return undefined;
  // In the other formats an array is compared as a type.
  const isArray = (slot: Slot | undefined): boolean =>
    slot?.member.type.kind === "array" && !isWildcard(slot.member);
  if (scene.format !== "xml" && isArray(writer) && isArray(reader) && !object.reader.type?.content)
    return undefined;
  const change = `The occurrences of ${scene.label} change ${scene.fromTo(describeRange(sent), describeRange(wanted))}.`;
  const slot = writer?.slot ?? sourcesOf(object, [reader!.slot])[0];
  return breaking(
    reader!.wire.name,
    `${change} ${scene.aReader} refuses ${scene.aDocument} that has ${count}.`,
    {
      value: () => scene.writer.sampler.object(object.writer, { slot, values: someItems(count) }),
      codes: ["duplicate", "invalid", "missing"],
      at: object.reader.type?.content ? [scene.readerPath, ownerPath] : [scene.readerPath],
    },
  );
}

export const OCCURRENCE_RULES: Rule[] = [
  {
    id: "member-required",
    purpose: "An optional member becomes required.",
    member: (pair, scene) => !scene.forward && absence(pair, scene, "required"),
  },
  {
    id: "member-optional",
    purpose: "A required member becomes optional.",
    member: (pair, scene) => scene.forward && absence(pair, scene, "optional"),
  },
  {
    id: "member-nullable",
    purpose: "A member may be null in one version only.",
    ref({ writer, reader, nulls }, scene) {
      if (
        !writer.nullable ||
        reader.nullable ||
        nulls !== "written" ||
        (reader.kind === "xml" && isXml(scene.format))
      )
        return undefined;
      const change = `${scene.label} may ${scene.forward ? "now" : "no longer"} be null.`;
      return breaking("null", `${change} ${scene.aReader} refuses null there.`, {
        value: () => null,
        codes: ["invalid"],
      });
    },
  },
  {
    id: "member-repeated",
    purpose: "A member may repeat in one version only.",
    member: (pair, scene) => countChange(pair, scene, true),
  },
  {
    id: "member-count-changed",
    purpose: "A repeated member or a list allows other counts.",
    member: (pair, scene) => countChange(pair, scene, false),
    ref({ writer, reader }, scene) {
      if (writer.kind !== "array" || reader.kind !== "array") return undefined;
      const [sent, wanted] = [writer, reader].map(({ minItems = 0, maxItems = Infinity }) => ({
        min: minItems,
        max: maxItems,
      }));
      const count =
        sent.min < wanted.min
          ? sent.min
          : sent.max > wanted.max
            ? Math.max(wanted.max + 1, sent.min)
            : undefined;
      if (count === undefined) return undefined;
      const change = `The items of ${scene.label} change ${scene.fromTo(describeRange(sent), describeRange(wanted))}.`;
      return breaking(
        scene.readerPath.at(-1) ?? scene.label,
        `${change} ${scene.aReader} refuses ${scene.aDocument} that has ${count}.`,
        {
          value: () => scene.writer.sampler.items(writer.item, count),
          codes: ["invalid"],
        },
      );
    },
  },
];
