// A member that moves to another level looks like a removal here and an addition there. Each is tolerated, but
// together they lose data.
import { quote } from "@leeway/core/internal";
import { isWildcard } from "../content/flat-type.js";
import { areLikeTypes } from "../pairing/like-types.js";
import type { MemberPair, WireField } from "../pairing/pair.js";
import type { Version } from "../version.js";
import { unknownMemberExample } from "./members.js";
import { breaking } from "./rule.js";
import type { Rule, RuleContext } from "./rule.js";

type Side = "writer" | "reader";

/** The member of this name in the object that `holder` holds. */
function inside(
  holder: WireField | undefined,
  name: string,
  { sampler }: Version,
): WireField["member"] | undefined {
  if (holder?.member.type.kind !== "object") return undefined;
  return sampler.flatType(holder.member.type.id).fields.find(({ member }) => member.name === name)?.member;
}

/** For a member that only one side has: the sibling that holds a like member on the other side alone. */
function otherHome(pair: MemberPair, side: Side, context: RuleContext): WireField | undefined {
  const other = side === "writer" ? "reader" : "writer";
  const { name, type } = pair[side]!.member;
  return pair.object.members.find((sibling) => {
    const nested = inside(sibling[other], name, context[other]);
    if (nested === undefined || inside(sibling[side], name, context[side]) !== undefined) return false;
    return areLikeTypes(
      { model: context[side].model, type },
      { model: context[other].model, type: nested.type },
      false,
    );
  })?.[other];
}

export const MOVE_RULES: Rule[] = [
  {
    id: "member-probably-moved",
    purpose: "A member is removed, and one of the same name is added one level up or down.",
    member(pair, context) {
      if ((pair.writer && pair.reader) || pair.object.asBase) return undefined;
      const side = pair.writer === undefined ? "reader" : "writer";
      const { member } = pair[side]!;
      const holder = isWildcard(member) ? undefined : otherHome(pair, side, context);
      if (holder === undefined) return undefined;
      const isNew = (side === "writer") === context.forward;
      const change = `${context.label} seems to have moved ${isNew ? "out of" : "into"} ${quote(holder.member.name)}.`;
      return breaking(
        member.name,
        `${change} ${context.aReader} would not find its value in ${context.aDocument}. If the two members are unrelated, add this finding to the accepted findings.`,
        side === "writer" ? unknownMemberExample(pair, context) : undefined,
      );
    },
  },
];
