import { describe, quote, quoteAll } from "../errors/wording.js";
import { spellingsOf } from "./enum-table.js";
import type { EnumType, Policy } from "./model.js";

export function validatePolicy(id: string, type: EnumType, policy: Policy): string[] {
  if ("strict" in policy || policy.fallback === null) return [];
  if (type.flags)
    return [
      `${id}: flags cannot have a fallback, because an unknown flag is left out of the array; remove it`,
    ];
  const names = type.members.map(({ name }) => name);
  if (names.includes(policy.fallback)) return [];
  return [
    `${id}: the fallback ${describe(policy.fallback)} is not a member; use null or one of ${quoteAll(names)}`,
  ];
}

export function validateEnum(id: string, type: EnumType): string[] {
  const mistakes = validatePolicy(id, type, type.policy);
  if (type.members.length === 0) mistakes.push(`${id}: an enum needs at least one member`);
  if (![undefined, "text", "number"].includes(type.encoding))
    mistakes.push(`${id}: encoding must be "text" or "number"`);
  const members = new Map(type.members.map((member) => [member.name, member]));
  const owners = new Map<string, string>();

  for (const member of type.members) {
    const { name, wire, value, downgradeTo } = member;
    const say = (mistake: string): number => mistakes.push(`${id}.${name}: ${mistake}`);
    if (members.get(name) !== member) say("the name is used twice; rename one");
    if (value !== undefined && !Number.isInteger(value))
      say(`the value ${describe(value)} must be an integer`);
    if (wire === null && value !== undefined)
      say("a member with wire: null cannot have a number; remove its value");
    if (type.flags && (wire === null || value === undefined))
      say("a flag needs a spelling and a number, so it cannot have wire: null");

    for (const spelling of spellingsOf(member)) {
      if (typeof spelling !== "string") {
        say(`the spelling ${describe(spelling)} must be a string`);
        continue;
      }
      const owner = owners.get(spelling) ?? name;
      if (owner !== name)
        say(`the spelling ${quote(spelling)} also belongs to ${owner}; give each member its own`);
      if (type.flags && !/^[^\s,]+(?: [^\s,]+)*$/.test(spelling)) {
        say("a flag's spelling must be one or more words with single spaces between them, and no comma");
      }
      owners.set(spelling, owner);
    }

    if (downgradeTo !== undefined && !members.has(downgradeTo)) {
      say(`downgradeTo names ${describe(downgradeTo)}, which is not a member`);
    }
    let next = downgradeTo;
    for (let steps = 0; next !== undefined && next !== name && steps < members.size; steps++) {
      next = members.get(next)?.downgradeTo;
    }
    if (next === name) say("downgradeTo leads back to itself; end the chain at an older member");
  }
  return mistakes;
}
