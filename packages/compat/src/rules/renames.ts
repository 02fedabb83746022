// A removal and a similar addition are each tolerated, but if together they are a rename, data is lost.
import { quote } from "@leeway/core/internal";
import { isWildcard } from "../content/flat-type.js";
import { enumMemberExample } from "./enum-members.js";
import { unknownMemberExample } from "./members.js";
import { breaking } from "./rule.js";
import type { Example, Observation, Rule, RuleContext } from "./rule.js";
import { unknownTypeExample } from "./subtypes.js";

interface Rename {
  /** What holds the thing that may have been renamed. */
  owner: string;
  written: string;
  read: string;
  /** What the reader then does, and how to rename without a break. */
  explain(older: string, newer: string): string;
  example: Example;
}

function probableRename(
  { owner, written, read, explain, example }: Rename,
  context: RuleContext,
): Observation {
  const [older, newer] = context.forward ? [read, written] : [written, read];
  const change = `${owner} loses ${quote(older)} and gains ${quote(newer)}, which looks like a rename.`;
  const message = `${change} ${explain(quote(older), quote(newer))} If the two are unrelated, add this finding to the accepted findings.`;
  return { ...breaking(newer, message, example), identity: `${owner} ${older} ${newer}` };
}

/** A contract from a schema file has no aliases, so its author can only keep both names for a while. */
function advice({ ownNames, writer, forward }: RuleContext, older: string, newer: string): string {
  if (!ownNames || writer.model.roots.length > 1)
    return `Keep ${older} beside ${newer} until no program uses it.`;
  return forward
    ? `First release a version that still writes ${older} and has aliases: [${newer}]. Swap the two once every reader has that release.`
    : `Add aliases: [${older}] to read old documents.`;
}

export const RENAME_RULES: Rule[] = [
  {
    id: "member-probably-renamed",
    purpose: "A member is removed, and a similar one is added.",
    member(pair, context) {
      // Both directions report at the new member, so that one entry accepts both.
      const { members } = pair.object;
      const own = context.forward
        ? pair
        : members.find(({ lookalike }) => lookalike && lookalike === pair.reader);
      if (own?.lookalike === undefined || (own.readInto && !isWildcard(own.readInto.member)))
        return undefined;
      return probableRename(
        {
          owner: context.label.slice(
            0,
            -(context.forward ? own.writer! : own.lookalike).member.key.length - 1,
          ),
          written: own.writer!.wire.name,
          read: own.lookalike.wire.name,
          explain: (older, newer) =>
            `${context.aReader} would not find its value in ${context.aDocument}. ${advice(context, older, newer)}`,
          example: unknownMemberExample(own, context),
        },
        context,
      );
    },
  },
  {
    id: "enum-member-probably-respelled",
    purpose: "An enum's value is gone, and another is new in its place.",
    enumMember(pair, context) {
      const lookalike = pair.enums.lookalikes.get(pair.member);
      if (lookalike === undefined || (pair.outcome !== "unknown" && pair.outcome !== "text"))
        return undefined;
      return probableRename(
        {
          owner: context.label,
          written: pair.member.wire,
          read: lookalike.wire!,
          explain: (older, newer) =>
            `${context.aReader} would not recognise the value under its other spelling. ${advice(context, older, newer)}`,
          example: enumMemberExample(pair),
        },
        context,
      );
    },
  },
  {
    id: "subtype-probably-renamed",
    purpose: "A subtype is removed, and a similar one is added.",
    subtype(pair, context) {
      if (pair.lookalike === undefined || pair.partner !== undefined) return undefined;
      return probableRename(
        {
          owner: context.label,
          written: pair.written.name,
          read: pair.lookalike,
          explain: (older) =>
            `${context.aReader} would not recognise the subtype under its other name. Keep ${older} as the type's name in documents.`,
          example: unknownTypeExample(pair, context),
        },
        context,
      );
    },
  },
];
