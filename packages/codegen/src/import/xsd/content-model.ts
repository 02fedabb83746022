// Builds content models, with groups and substitutes put in place and needless nesting taken out.
import type { Particle, Wildcard } from "@leeway/core";
import { childrenOf, occursOf } from "@leeway/core/internal";
import { mayBeEmpty } from "../../particles.js";
import type { SchemaNode } from "./schema-node.js";

export type SchemaLeaf = { node: SchemaNode } & (
  { kind: "element"; use: SchemaNode; head: string } | { kind: "any"; wildcard: Wildcard }
);

export type SchemaParticle = Particle<SchemaLeaf> & {
  /** The name of the group, or of the head of the substitution group, that it came from. */
  label?: string;
  /** The number of leaves below a sequence or a choice. It is stored, because shared groups make counting slow. */
  size?: number;
};

export function sizeOf(particle: SchemaParticle | undefined): number {
  return particle === undefined ? 0 : (particle.size ?? 1);
}

/** A product beyond the safe integers counts as unbounded. */
export function times(a: number, b: number): number {
  return a * b > Number.MAX_SAFE_INTEGER ? Infinity : a * b;
}

export function repeat(
  particle: SchemaParticle | undefined,
  min: number,
  max: number,
): SchemaParticle | undefined {
  if (particle === undefined || max === 0) return undefined;
  if (min === 1 && max === 1) return particle;
  const own = occursOf(particle);
  // Higher counts cannot be multiplied, because they leave gaps: (a{2}){1,2} admits two or four.
  if (own.min <= 1) return { ...particle, min: min * own.min, max: times(max, own.max) };
  return { sequence: [particle], size: sizeOf(particle), min, max };
}

/** `undefined` stands for no content. */
export function combine(
  compositor: "sequence" | "choice",
  given: (SchemaParticle | undefined)[],
): SchemaParticle | undefined {
  const present = given.filter((part) => part !== undefined);
  const parts = present.flatMap((part) => unwrap(compositor, part));
  const size = parts.reduce((sum, part) => sum + sizeOf(part), 0);
  const group = compositor === "choice" ? { choice: parts, size } : { sequence: parts, size };
  const whole = present.length <= 1 ? present[0] : group;
  return compositor === "choice" && present.length < given.length ? repeat(whole, 0, 1) : whole;
}

/** The parts of a particle, if they mean the same directly inside `compositor`. Otherwise the particle itself. */
export function unwrap(compositor: "sequence" | "choice", particle: SchemaParticle): SchemaParticle[] {
  const { min, max } = occursOf(particle);
  const addsNothing =
    compositor in particle && max === 1 && (min === 1 || mayBeEmpty({ ...particle, min: 1 }));
  return addsNothing ? childrenOf<SchemaLeaf>(particle) : [particle];
}
