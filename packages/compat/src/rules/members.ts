// Which members there are, and how a reader finds them.
import type { Member, TypeRef, Wildcard } from "@leeway/core";
import { admits, enumType, foldCase, quote, shorten } from "@leeway/core/internal";
import { isWildcard, keysTo, rangeOf } from "../content/flat-type.js";
import type { FlatType } from "../content/flat-type.js";
import { movedTo } from "../pairing/exchange.js";
import type { MemberPair, WireField, WireName } from "../pairing/pair.js";
import { FOREIGN, FOREIGN_NAME, wildcardItem } from "../samples/wildcards.js";
import { mayBeMissing, missing } from "./occurrence.js";
import { breaking, unknownToReader } from "./rule.js";
import type { Example, Judgement, Observation, Rule, RuleContext } from "./rule.js";

function describe({ kind, name, within }: WireName): string {
  if (kind === "text") return "the text";
  if (kind === "any" || kind === "anyAttribute") return `any ${kind === "any" ? "element" : "attribute"}`;
  return `the ${kind} ${quote(name)}${within === undefined ? "" : ` in ${quote(within)}`}`;
}

function isBareText({ type, fields }: FlatType): boolean {
  return type === undefined && fields[0].member.xml === "text";
}

/** Text that can only be empty looks like no text at all. */
function isAlwaysEmpty({ type, fixed }: Member, { writer }: RuleContext): boolean {
  const isEmpty = (ref: TypeRef): boolean => {
    if (ref.kind === "enum") return enumType(writer.model, ref.id).members.every(({ wire }) => !wire);
    if (ref.kind === "union") return ref.members.every(isEmpty);
    const { maxLength, patterns = [] } = ("facets" in ref && ref.facets) || {};
    return maxLength === 0 || patterns.some((pattern) => ["", "()", ".{0}"].includes(pattern));
  };
  return fixed === "" || isEmpty(type);
}

/** A document with a member that the reader does not find. */
export function unknownMemberExample(
  { object, writer, ownerPath }: MemberPair,
  context: RuleContext,
): Example {
  const { field, wire, group, member } = writer!;
  const value = (): unknown => context.writer.sampler.object(object.writer, { field });
  if (wire.kind === "text" || (wire.kind === "element" && isBareText(object.reader)))
    return { value, codes: ["invalid"], at: [ownerPath] };
  const at = [ownerPath, [...ownerPath, group?.key ?? ""]];
  const naming = isWildcard(member) && wire.kind !== "key" ? FOREIGN_NAME : wire.name;
  return { value, codes: ["unknown-member"], at, naming };
}

/** A member that only the writer has. */
function writerOnlyMember(pair: MemberPair, context: RuleContext, change: string): Observation | undefined {
  const { object, readInto } = pair;
  const { wire } = pair.writer!;
  const { aReader } = context;
  const subject = wire.name;
  if (readInto !== undefined) {
    const message = `${change} ${aReader} accepts it, because it matches a wildcard.`;
    return isWildcard(readInto.member) && !object.asBase ? { subject, verdict: "safe", message } : undefined;
  }

  if (wire.kind === "text" && isAlwaysEmpty(pair.writer!.member, context)) return undefined;
  if (
    object.reader.type?.closed ||
    wire.kind === "text" ||
    (isBareText(object.reader) && (wire.kind === "element" || wire.kind === "any"))
  )
    return breaking(
      subject,
      `${change} ${aReader} refuses ${describe(wire)} there.`,
      unknownMemberExample(pair, context),
    );
  if (object.asBase) return undefined;
  const found = unknownToReader(change, "keeps it as an unknown member", context);
  return { subject, ...found, example: unknownMemberExample(pair, context) };
}

/** A member that only one version has. `inWriter` selects members of the writer or of the reader. */
function unpaired(pair: MemberPair, context: RuleContext, inWriter: boolean, how: string): Judgement {
  const { writer, reader } = pair;
  if ((writer && reader) || inWriter !== (writer !== undefined)) return undefined;
  if (inWriter) return writerOnlyMember(pair, context, `${context.label} is ${how}.`);
  const message = `${context.label} is ${how}, and ${context.aReader.toLowerCase()} requires it. It refuses ${context.aDocument}.`;
  return mayBeMissing(pair, context) && breaking(reader!.wire.name, message, missing(pair, context));
}

function isMoved(writer: WireField, reader: WireField): boolean {
  return writer.wire.kind !== reader.wire.kind || writer.wire.within !== reader.wire.within;
}

/** Namespaces that tell two wildcards apart: those that either names, and one that neither does. */
function notAdmitted(
  written: Wildcard | undefined,
  read: Wildcard | undefined,
  context: RuleContext,
): string | undefined {
  const own = new Map([...context.moves].map(([from, to]) => [to, from]));
  const named = [written?.only, written?.not, read?.only, read?.not].flatMap((each) => each ?? []);
  let unnamed = FOREIGN;
  while (named.includes(unnamed)) unnamed += ":other";
  return [unnamed, ...named]
    .map((namespace) => own.get(namespace) ?? namespace)
    .find((namespace) => admits(written, namespace) && !admits(read, movedTo(context, namespace)));
}

export const MEMBER_RULES: Rule[] = [
  {
    id: "member-added",
    purpose: "A type has a new element, attribute or key.",
    member: (pair, context) => unpaired(pair, context, context.forward, "new"),
  },
  {
    id: "member-removed",
    purpose: "A type no longer has a member.",
    member: (pair, context) => unpaired(pair, context, !context.forward, "gone"),
  },
  {
    id: "member-renamed",
    purpose: "A member has another wire name.",
    member(pair, context) {
      const { writer, reader, readInto } = pair;
      if (!writer || !reader || isMoved(writer, reader) || writer.wire.name === reader.wire.name)
        return undefined;
      if (!["element", "attribute", "key"].includes(writer.wire.kind)) return undefined;
      const subject = (context.forward ? writer : reader).wire.name;
      const change = `The wire name of ${context.label} changes ${context.fromTo(quote(writer.wire.name), quote(reader.wire.name))}.`;
      if (readInto !== reader.field) {
        const advice = context.forward
          ? "Release the new name as an alias first."
          : "Keep the old name as an alias.";
        return breaking(
          subject,
          `${change} ${context.aReader} does not find it. ${advice}`,
          unknownMemberExample(pair, context),
        );
      }
      const how =
        foldCase(writer.wire.name) === foldCase(reader.wire.name)
          ? "by ignoring letter case"
          : "under either name, which .NET and validators do not";
      return reader.member.aliases?.includes(writer.wire.name)
        ? {
            subject,
            verdict: "safe",
            message: `${change} ${context.aReader} reads both names, because it has an alias.`,
          }
        : {
            subject,
            verdict: "tolerated",
            message: `${change} ${context.aReader} finds it ${how}.`,
          };
    },
  },
  {
    id: "member-moved",
    purpose: "A member changes between element, attribute and text; or, in JSON, into or out of a group.",
    member(pair, context) {
      const { writer, reader } = pair;
      if (!writer || !reader || !isMoved(writer, reader)) return undefined;
      const change = `${context.label} changes ${context.fromTo(describe(writer.wire), describe(reader.wire))}.`;
      const { name } = (context.forward ? writer : reader).wire;
      return breaking(
        name,
        `${change} ${context.aReader} does not find it.`,
        unknownMemberExample(pair, context),
      );
    },
  },
  {
    id: "member-name-reused",
    purpose: "A wire name leads to another member.",
    member({ object, writer, reader, readInto, ownerPath }, context) {
      if (!writer || !readInto || readInto === reader?.field || isWildcard(readInto.member)) return undefined;
      const message = `${context.aReader} mistakes ${describe(writer.wire)} of ${context.label} for its member ${readInto.member.key}.`;
      const { sampler } = context.writer;
      const other = object.members.find((each) => each.reader?.field === readInto)?.writer;
      return breaking(writer.wire.name, message, {
        value: () => sampler.object(object.writer, { field: writer.field, avoid: other && [other.field] }),
        codes: ["duplicate", "invalid"],
        at: [[...ownerPath, ...keysTo(readInto)]],
        readAs: other && rangeOf(object.writer, other.field).min > 0 ? undefined : "anything",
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
    member({ object, writer, readInto, ownerPath }, context) {
      if (!writer || !readInto || !isWildcard(writer.member) || !context.format.traits.hasElements)
        return undefined;
      const namespace = notAdmitted(writer.member.wildcard, readInto.member.wildcard, context);
      if (namespace === undefined) return undefined;
      const item = wildcardItem(writer.member, namespace);
      const refuses =
        object.reader.type?.closed ||
        context.reader.defaults.strict ||
        rangeOf(object.reader, readInto).min > 0;
      const outcome = refuses ? "refuses them" : "keeps them as unknown members, with a notice";
      const what = namespace.startsWith(FOREIGN)
        ? "additional namespaces"
        : namespace === ""
          ? "no namespace"
          : shorten(namespace);
      return {
        subject: writer.wire.name,
        verdict: refuses ? "breaking" : "tolerated",
        message: `The wildcard ${context.label} allows names in ${what} only in the ${context.forward ? "new" : "old"} version. ${context.aReader} ${outcome}.`,
        example: {
          value: () => context.writer.sampler.object(object.writer, { field: writer.field, values: [item] }),
          codes: ["unknown-member", "missing"],
          at: [ownerPath, context.readerPath],
        },
      };
    },
  },
];
