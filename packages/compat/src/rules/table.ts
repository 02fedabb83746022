import { memoize } from "@leeway/core/internal";
import type { Pairs } from "../pairing/pair.js";
import { CONTENT_RULES } from "./content.js";
import { DEFAULT_RULES } from "./defaults.js";
import { ENUM_MEMBER_RULES } from "./enum-members.js";
import { ENUM_RULES } from "./enums.js";
import { MEMBER_RULES } from "./members.js";
import { OCCURRENCE_RULES } from "./occurrence.js";
import { MOVE_RULES } from "./moves.js";
import { OPERATION_RULES } from "./operations.js";
import { OPTION_RULES } from "./options.js";
import { ORDER_RULES } from "./order.js";
import { RENAME_RULES } from "./renames.js";
import { ROOT_RULES } from "./roots.js";
import type { Judgement, Rule, RuleContext } from "./rule.js";
import { SUBTYPE_RULES } from "./subtypes.js";
import { TYPE_RULES } from "./types.js";

/** Users keep these ids in their lists of accepted findings: an id is never changed or given another meaning. */
export const RULES: Rule[] = [
  ...ENUM_MEMBER_RULES,
  ...ENUM_RULES,
  ...MEMBER_RULES,
  ...OCCURRENCE_RULES,
  ...DEFAULT_RULES,
  ...ORDER_RULES,
  ...CONTENT_RULES,
  ...TYPE_RULES,
  ...SUBTYPE_RULES,
  ...RENAME_RULES,
  ...MOVE_RULES,
  ...ROOT_RULES,
  ...OPERATION_RULES,
  ...OPTION_RULES,
];

interface Judge {
  id: string;
  judge(pair: unknown, context: RuleContext): Judgement;
}

/** The rules that look at one kind of pair. */
export const judgesOf = memoize((kind: keyof Pairs): Judge[] =>
  RULES.flatMap(({ id, [kind]: judge }) => (judge ? { id, judge: judge as Judge["judge"] } : [])),
);
