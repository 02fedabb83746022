import { shorten } from "../errors/wording.js";
import { printContent } from "../model/content.js";
import type { Model, ObjectType } from "../model/model.js";
import { choiceOf, isRepeated } from "../model/queries.js";
import { Automaton, MAX_NODES, sizeOf } from "../scalars/automaton.js";
import { leavesOf } from "../scalars/particle.js";
import type { Context } from "./context.js";
import { intern } from "./string-builder.js";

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

  const parts = members.flatMap((member, index) => {
    const { xml, key } = member;
    const isElement = xml !== "attribute" && xml !== "text" && xml !== "anyAttribute";
    return isElement
      ? [{ index, key: intern(key), isGroup: xml === "group", repeats: isRepeated(member) }]
      : [];
  });

  const indexes = parts.map(({ index }) => index);

  /** `previous` is the key before the one that does not fit. Without `key`, the content has ended too early. */
  function refuse(
    state: typeof automaton.start,
    previous: string | undefined,
    key: string | undefined,
    context: Context,
  ): void {
    const allowed = leavesOf(content!).filter((each) =>
      state.nodes.some(({ leaf }) => leaf!.key === each.key),
    );
    const expected = describeKeys([...new Set(allowed.map((each) => each.key))]);
    const place = previous === undefined ? "first" : `after ${previous}`;
    context.fail(
      key === undefined ? "missing" : "invalid",
      `expected ${expected} ${place}, got ${key ?? "nothing"}; the allowed content is ${shorten(printContent(content!))}`,
    );
  }

  return (slots, context) => {
    let state = automaton.start;
    let previous: string | undefined;
    for (let k = 0; k < indexes.length; k++) {
      const value = slots[indexes[k]];
      if (value === undefined) continue;
      const part = parts[k];
      const items = part.repeats && Array.isArray(value) ? value : undefined;
      for (let i = 0; i < (items?.length ?? 1); i++) {
        const key = part.isGroup && items !== undefined ? optionOf(items[i]) : part.key;
        if (key === undefined || (part.isGroup && textKeys.has(key))) continue;
        const next = automaton.move(state, key);
        if (next.nodes.length === 0 && !next.final) return refuse(state, previous, key, context);
        state = next;
        previous = key;
      }
    }
    if (!state.final) refuse(state, previous, undefined, context);
  };
}

/** The key of the one member that an item of a group has. */
function optionOf(item: Record<string, unknown> | null | undefined): string | undefined {
  for (const key in item) if (item[key] !== undefined) return key;
  return undefined;
}

function describeKeys(keys: string[]): string {
  if (keys.length <= 1) return keys[0] ?? "nothing more";
  return `one of ${keys.slice(0, LISTED_KEYS).join(", ")}${keys.length > LISTED_KEYS ? ", …" : ""}`;
}
