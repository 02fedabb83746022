import { shorten } from "../errors/wording.js";
import { printContent } from "../model/content.js";
import type { Member, Model, ObjectType } from "../model/model.js";
import { choiceOf, isRepeated } from "../model/queries.js";
import { Automaton, MAX_NODES, sizeOf } from "../scalars/automaton.js";
import { leavesOf } from "../scalars/particle.js";
import type { Context } from "./context.js";

export type ContentCheck = (slots: unknown[], context: Context) => void;

/** Large counts make a large automaton. A count above the first of these caps that fits is taken as "or more". */
const COUNT_CAPS = [1000, 30, 1];
const LISTED_KEYS = 12;

/** Checks a value's elements, in the order in which they are written, against its type's content model. */
export function contentCheck(model: Model, { content, members }: ObjectType): ContentCheck | undefined {
  if (content === undefined) return undefined;
  const cap = COUNT_CAPS.find((each) => sizeOf(content, each) <= MAX_NODES / 10) ?? 1;
  const automaton = new Automaton<{ key: string }, string>(content, (leaf, key) => leaf.key === key, cap);
  const options = members.flatMap((member) =>
    member.xml === "group" ? choiceOf(model, member).members : [],
  );
  const textKeys = new Set(options.filter(({ xml }) => xml === "text").map(({ key }) => key));

  return (slots, context) => {
    const keys = elementKeys(members, slots, textKeys);
    let state = automaton.start;
    let matched = 0;
    for (; matched < keys.length; matched++) {
      const next = automaton.move(state, keys[matched]);
      if (next.nodes.length === 0 && !next.final) break;
      state = next;
    }
    if (matched === keys.length && state.final) return;

    const allowed = leavesOf(content).filter(({ key }) => state.nodes.some(({ leaf }) => leaf!.key === key));
    const expected = describeKeys([...new Set(allowed.map(({ key }) => key))]);
    const place = matched === 0 ? "first" : `after ${keys[matched - 1]}`;
    context.fail(
      matched === keys.length ? "missing" : "invalid",
      `expected ${expected} ${place}, got ${keys[matched] ?? "nothing"}; the content is ${shorten(printContent(content))}`,
    );
  };
}

/** The key of each child element that the members' values make. */
function elementKeys(members: Member[], slots: unknown[], textKeys: Set<string>): string[] {
  const keys: string[] = [];
  members.forEach((member, i) => {
    const { xml } = member;
    const value = slots[i];
    if (value === undefined || xml === "attribute" || xml === "text" || xml === "anyAttribute") return;
    if (!isRepeated(member) || !Array.isArray(value)) return void keys.push(member.key);
    for (const item of value) {
      const key =
        xml === "group" ? Object.keys(item ?? {}).find((each) => item[each] !== undefined) : member.key;
      if (key !== undefined && !(xml === "group" && textKeys.has(key))) keys.push(key);
    }
  });
  return keys;
}

function describeKeys(keys: string[]): string {
  if (keys.length <= 1) return keys[0] ?? "nothing more";
  return `one of ${keys.slice(0, LISTED_KEYS).join(", ")}${keys.length > LISTED_KEYS ? ", …" : ""}`;
}
