import type { Member, Model } from "../model/model.js";
import { loadValue } from "../model/stored-value.js";
import { newHooks } from "./hooks.js";
import type { Hooks } from "./hooks.js";

/** All that readers and writers are compiled from. Other copies of this package read it too, so its shape is fixed. */
export interface Definition {
  model: Model;
  hooks: Hooks;
  /** Tests and benchmarks switch fast paths off, to compare each with the plain path. */
  disabled?: readonly FastPath[];
}

export const FAST_PATHS = [
  "tokenizer",
  "prediction",
  "scalars",
  "templates",
  "accessors",
  "unknownEnums",
] as const;

export type FastPath = (typeof FAST_PATHS)[number];

export function usesFastPath({ disabled }: Definition, name: FastPath): boolean {
  return !disabled?.includes(name);
}

/** The definition of a model that has no code beside it, such as a snapshot. */
export function definitionOfModel(model: Model): Definition {
  return { model, hooks: newHooks() };
}

export function hasDefault({ hooks }: Definition, member: Member): boolean {
  return member.default !== undefined || hooks.defaults.has(member.type);
}

/** A fresh copy of the default of a member that has one. */
export function defaultOf({ hooks }: Definition, member: Member): unknown {
  const make = hooks.defaults.get(member.type);
  return make === undefined ? loadValue(member.default!) : make();
}
