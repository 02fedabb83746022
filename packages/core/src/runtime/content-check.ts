import { shorten } from "../errors/wording.js";
import { childrenOf, printContent } from "../model/content.js";
import type { ObjectType, Particle } from "../model/model.js";
import { isRepeated } from "../model/queries.js";
import { Automaton, MAX_NODES, sizeOf } from "../scalars/automaton.js";
import type { Expression } from "../scalars/automaton.js";
import type { Context } from "./context.js";

export type ContentCheck = (values: unknown[], context: Context) => void;

/** Counts above these are taken as "or more", the first that keeps the automaton small enough. */
const COUNT_CAPS = [1000, 30, 1];
const LISTED_KEYS = 12;

function toExpression(particle: Particle, cap: number): Expression<string> {
  const { min = 1, max = 1 } = particle;
  const counts = { min: Math.min(min, cap), max: max === "unbounded" || max > cap ? Infinity : max };
  if ("key" in particle) return { accepts: (key) => key === particle.key, ...counts };
  const parts = childrenOf(particle).map((part) => toExpression(part, cap));
  return "choice" in particle ? { choice: parts, ...counts } : { sequence: parts, ...counts };
}

/** Holds the elements of a value, in the order in which they are written, against the type's content model. */
export function contentCheck(
  { content, members }: ObjectType,
  textKeys: Set<string>,
): ContentCheck | undefined {
  if (content === undefined) return undefined;
  const cap = COUNT_CAPS.find((each) => sizeOf(toExpression(content, each)) <= MAX_NODES / 10) ?? 1;
  const automaton = new Automaton(toExpression(content, cap));

  return (values, context) => {
    const keys: string[] = [];
    members.forEach((member, i) => {
      const value = values[i];
      if (
        value === undefined ||
        member.xml === "attribute" ||
        member.xml === "text" ||
        member.xml === "anyAttribute"
      )
        return;
      if (!isRepeated(member) || !Array.isArray(value)) return void keys.push(member.key);
      for (const item of value) {
        const key =
          member.xml === "group"
            ? Object.keys(item ?? {}).find((each) => item[each] !== undefined)
            : member.key;
        if (key !== undefined && !textKeys.has(key)) keys.push(key);
      }
    });

    let state = automaton.start;
    let matched = 0;
    for (; matched < keys.length; matched++) {
      const next = automaton.move(state, keys[matched]);
      if (next.nodes.length === 0 && !next.final) break;
      state = next;
    }
    if (matched === keys.length && state.final) return;

    const candidates = new Set<string>();
    const collect = (particle: Particle): void => {
      if ("key" in particle && state.nodes.some((node) => node.accepts!(particle.key)))
        candidates.add(particle.key);
      childrenOf(particle).forEach(collect);
    };
    collect(content);
    const names =
      [...candidates].slice(0, LISTED_KEYS).join(", ") + (candidates.size > LISTED_KEYS ? ", …" : "");
    const expected =
      candidates.size === 0 ? "nothing more" : candidates.size === 1 ? names : `one of ${names}`;
    const place = matched === 0 ? "first" : `after ${keys[matched - 1]}`;
    const message = `expected ${expected} ${place}, got ${keys[matched] ?? "nothing"}`;
    context.fail(
      matched === keys.length ? "missing" : "invalid",
      `${message}; the content is ${shorten(printContent(content))}`,
    );
  };
}
