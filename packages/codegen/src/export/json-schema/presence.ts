import type { ObjectType, Particle } from "@leeway/core";
import { childrenOf, isRepeated } from "@leeway/core/internal";
import { keysOf } from "../../particles.js";
import type { JsonSchema } from "./keywords.js";

/**
 * What a content model says about which members stand together, as schemas that must all hold. It says
 * nothing of the order and counts inside a repeated group, which JSON Schema cannot follow.
 */
export function presenceRules(type: ObjectType, names: Map<string, string>): JsonSchema[] {
  const { content } = type;
  if (content === undefined) return [];
  const everyKey = keysOf(content);
  const members = new Map(
    type.members
      .filter((member) => member.xml !== "group" && member.default === undefined)
      .map((m) => [m.key, m]),
  );
  const count = (keys: string[], key: string): number => keys.filter((each) => each === key).length;

  function present(key: string, min: number): JsonSchema[] {
    const member = members.get(key);
    if (member === undefined) return [];
    const name = names.get(key)!;
    const items = isRepeated(member) && { properties: { [name]: { type: arrayOrNull, minItems: min } } };
    return [{ required: [name], ...items }];
  }

  /** Requires the absence of the members that occur only in `whole`, except for those in `taken`. */
  function absent(whole: Particle, taken: string[] = []): JsonSchema[] {
    const keys = keysOf(whole);
    const properties = [...new Set(keys)]
      .filter((key) => members.has(key) && !taken.includes(key) && count(keys, key) === count(everyKey, key))
      .map((key) => [names.get(key), isRepeated(members.get(key)!) && { type: arrayOrNull, maxItems: 0 }]);
    return properties.length === 0 ? [] : [{ properties: Object.fromEntries(properties) }];
  }

  function rulesOf(particle: Particle, repeated: boolean): JsonSchema[] {
    const { min = 1, max = 1 } = particle;
    if ("key" in particle) return min === 0 ? [] : present(particle.key, min);
    const inRepeat = repeated || max !== 1;
    const parts = childrenOf<{ key: string }>(particle);
    const rules =
      "sequence" in particle
        ? parts.flatMap((part) => rulesOf(part, inRepeat))
        : either(
            parts.map((part) => [
              ...rulesOf(part, inRepeat),
              ...(inRepeat ? [] : absent(particle, keysOf(part))),
            ]),
          );
    return min > 0 ? rules : repeated ? [] : either([rules, absent(particle)]);
  }

  return rulesOf(content, false);
}

const arrayOrNull = ["array", "null"];

function either(options: JsonSchema[][]): JsonSchema[] {
  if (options.length === 0 || options.some((rules) => rules.length === 0)) return [];
  return [{ anyOf: options.map((rules) => (rules.length === 1 ? rules[0] : { allOf: rules })) }];
}
