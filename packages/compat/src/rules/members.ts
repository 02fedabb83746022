// Which members there are, and how a reader finds them.
import { admits, quote, shorten } from "@leeway/core/internal";
import type { Wildcard } from "@leeway/core/internal";
import { keysTo, rangeOf } from "../layout/layout.js";
import { isWildcard } from "../pairing/members.js";
import { isXml, movedTo } from "../pairing/pair.js";
import type { MemberPair, Placed, Wire } from "../pairing/pair.js";
import { FOREIGN, foreignElement } from "../samples/sampler.js";
import { isLacking, missing } from "./occurrence.js";
import { breaking } from "./rule.js";
import type { Example, Judgement, Observation, Rule, Scene } from "./rule.js";

function describe({ kind, name, within }: Wire): string {
  if (kind === "text") return "the text";
  if (kind === "any" || kind === "anyAttribute") return `any ${kind === "any" ? "element" : "attribute"}`;
  return `the ${kind} ${quote(name)}${within === undefined ? "" : ` in ${quote(within)}`}`;
}

/** A document with a member that the reader does not find. */
function unfound({ object, writer, ownerPath }: MemberPair, scene: Scene): Example {
  const { slot, wire, group, member } = writer!;
  const value = (): unknown => scene.writer.sampler.object(object.writer, { slot });
  if (
    wire.kind === "text" ||
    (object.reader.type === undefined &&
      wire.kind === "element" &&
      object.reader.slots[0].member.xml === "text")
  )
    return { value, codes: ["invalid"], at: [ownerPath] };
  const at = [ownerPath, [...ownerPath, group?.key ?? ""]];
  const naming = isWildcard(member) && wire.kind !== "key" ? foreignElement().name : wire.name;
  return { value, codes: ["unknown-member"], at, naming };
}

/** A member that only the writer has. */
function surplus(pair: MemberPair, scene: Scene, change: string): Observation | undefined {
  const { object, landsIn } = pair;
  const { wire } = pair.writer!;
  const { aReader } = scene;
  const subject = wire.name;
  if (landsIn !== undefined) {
    const message = `${change} ${aReader} takes it under its wildcard.`;
    return isWildcard(landsIn.member) && !object.asBase ? { subject, verdict: "safe", message } : undefined;
  }
  const holdsText = object.reader.type === undefined && object.reader.slots[0].member.xml === "text";
  if (
    object.reader.type?.closed ||
    wire.kind === "text" ||
    (holdsText && (wire.kind === "element" || wire.kind === "any"))
  )
    return breaking(subject, `${change} ${aReader} refuses ${describe(wire)} there.`, unfound(pair, scene));
  if (object.asBase) return undefined;
  const message = `${change} ${aReader} keeps it as an unknown member, with a notice.`;
  return { subject, verdict: "tolerated", message, example: unfound(pair, scene) };
}

/** A member that only one version has. `inWriter` says which the rule is about. */
function unpaired(pair: MemberPair, scene: Scene, inWriter: boolean, how: string): Judgement {
  const { writer, reader } = pair;
  if ((writer && reader) || inWriter !== (writer !== undefined)) return undefined;
  if (inWriter) return surplus(pair, scene, `${scene.label} is ${how}.`);
  const message = `${scene.label} is ${how}, and ${scene.aReader.toLowerCase()} requires it. It refuses ${scene.aDocument}.`;
  return isLacking(pair, scene) && breaking(reader!.wire.name, message, missing(pair, scene));
}

function isMoved(writer: Placed, reader: Placed): boolean {
  return writer.wire.kind !== reader.wire.kind || writer.wire.within !== reader.wire.within;
}

/** Namespaces that tell two wildcards apart: those that either names, and one that neither does. */
function notAdmitted(
  written: Wildcard | undefined,
  read: Wildcard | undefined,
  scene: Scene,
): string | undefined {
  const own = new Map([...scene.moves].map(([from, to]) => [to, from]));
  const named = [written?.only, written?.not, read?.only, read?.not].flatMap((each) => each ?? []);
  let unnamed = FOREIGN;
  while (named.includes(unnamed)) unnamed += ":other";
  return [unnamed, ...named]
    .map((namespace) => own.get(namespace) ?? namespace)
    .find((namespace) => admits(written, namespace) && !admits(read, movedTo(scene, namespace)));
}

export const MEMBER_RULES: Rule[] = [
  {
    id: "member-added",
    purpose: "A type has a new element, attribute or key.",
    member: (pair, scene) => unpaired(pair, scene, scene.forward, "new"),
  },
  {
    id: "member-removed",
    purpose: "A type no longer has a member.",
    member: (pair, scene) => unpaired(pair, scene, !scene.forward, "gone"),
  },
  {
    id: "member-renamed",
    purpose: "A member has another wire name.",
    member(pair, scene) {
      const { writer, reader, landsIn } = pair;
      if (!writer || !reader || isMoved(writer, reader) || writer.wire.name === reader.wire.name)
        return undefined;
      if (!["element", "attribute", "key"].includes(writer.wire.kind)) return undefined;
      const subject = (scene.forward ? writer : reader).wire.name;
      const change = `The wire name of ${scene.label} changes ${scene.fromTo(quote(writer.wire.name), quote(reader.wire.name))}.`;
      if (landsIn !== reader.slot) {
        const advice = scene.forward
          ? "Release the new name as an alias first."
          : "Keep the old name as an alias.";
        return breaking(
          subject,
          `${change} ${scene.aReader} does not find it. ${advice}`,
          unfound(pair, scene),
        );
      }
      return reader.member.aliases?.includes(writer.wire.name)
        ? { subject, verdict: "safe", message: `${change} ${scene.aReader} has the other as an alias.` }
        : {
            subject,
            verdict: "tolerated",
            message: `${change} ${scene.aReader} finds it by ignoring letter case.`,
          };
    },
  },
  {
    id: "member-moved",
    purpose: "A member changes between element, attribute and text; or, in JSON, into or out of a group.",
    member(pair, scene) {
      const { writer, reader } = pair;
      if (!writer || !reader || !isMoved(writer, reader)) return undefined;
      const change = `${scene.label} changes ${scene.fromTo(describe(writer.wire), describe(reader.wire))}.`;
      const { name } = (scene.forward ? writer : reader).wire;
      return breaking(name, `${change} ${scene.aReader} does not find it.`, unfound(pair, scene));
    },
  },
  {
    id: "member-name-reused",
    purpose: "A wire name leads to another member.",
    member({ object, writer, reader, landsIn, ownerPath }, scene) {
      if (!writer || !landsIn || landsIn === reader?.slot || isWildcard(landsIn.member)) return undefined;
      const message = `${scene.aReader} mistakes ${describe(writer.wire)} of ${scene.label} for its member ${landsIn.member.key}.`;
      const { sampler } = scene.writer;
      const other = object.members.find((each) => each.reader?.slot === landsIn)?.writer;
      return breaking(writer.wire.name, message, {
        value: () => sampler.object(object.writer, { slot: writer.slot, avoid: other && [other.slot] }),
        codes: ["duplicate", "invalid"],
        at: [[...ownerPath, ...keysTo(landsIn)]],
        readAs: other && rangeOf(object.writer, other.slot).min > 0 ? undefined : "anything",
      });
    },
  },
  {
    id: "member-key-changed",
    purpose: "A member has another key in code.",
    member: ({ writer, reader }, { forward, ownNames, label }) =>
      forward &&
      ownNames &&
      writer &&
      reader &&
      ![writer.member.key, ""].includes(reader.member.key) &&
      writer.member.key !== "" && {
        subject: writer.member.name,
        verdict: "safe",
        message: `${label} had the key ${reader.member.key} in code. Documents do not show the key.`,
      },
  },
  {
    id: "member-alias-removed",
    purpose: "A former wire name is no longer read.",
    member({ writer, reader }, { forward, label }) {
      if (forward || !writer || !reader) return undefined;
      return (writer.member.aliases ?? [])
        .filter((alias) => alias !== reader.wire.name && !reader.member.aliases?.includes(alias))
        .map((alias) =>
          breaking(alias, `A new reader no longer finds ${label} as ${quote(alias)}, as an old one did.`),
        );
    },
  },
  {
    id: "wildcard-changed",
    purpose: "A wildcard admits other namespaces.",
    member({ object, writer, landsIn, ownerPath }, scene) {
      if (!writer || !landsIn || !isWildcard(writer.member) || !isXml(scene.format)) return undefined;
      const namespace = notAdmitted(writer.member.wildcard, landsIn.member.wildcard, scene);
      if (namespace === undefined) return undefined;
      const element = { ...foreignElement(), namespace };
      const item =
        writer.member.xml === "any"
          ? element
          : { [namespace === "" ? element.name : `{${namespace}}${element.name}`]: "a" };
      const refuses = object.reader.type?.closed || rangeOf(object.reader, landsIn).min > 0;
      const outcome = refuses ? "refuses them" : "keeps them as unknown members, with a notice";
      const what = namespace.startsWith(FOREIGN)
        ? "further namespaces"
        : namespace === ""
          ? "no namespace"
          : shorten(namespace);
      return {
        subject: writer.wire.name,
        verdict: refuses ? "breaking" : "tolerated",
        message: `${scene.label} admits names in ${what} only in the ${scene.forward ? "new" : "old"} version. ${scene.aReader} ${outcome}.`,
        example: {
          value: () => scene.writer.sampler.object(object.writer, { slot: writer.slot, values: [item] }),
          codes: ["unknown-member", "missing"],
          at: [ownerPath, scene.readerPath],
        },
      };
    },
  },
];
