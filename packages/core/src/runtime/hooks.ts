import type { Facets, Model, TypeRef } from "../model/model.js";
import { FAILED } from "./context.js";
import type { Context } from "./context.js";

/** The code of a schema that no model can hold: codecs and refinements. Both give `FAILED` after an issue. */
export interface Hook {
  decode(value: unknown, context: Context): unknown;
  encode(value: unknown, context: Context): unknown;
  /** The hook makes the checks that the model's facets and counts describe, all but these. */
  checked?: { facets: Facets | undefined };
}

export interface Hooks {
  steps: WeakMap<TypeRef, Hook>;
  defaults: WeakMap<TypeRef, () => unknown>;
}

/** All that readers and writers are compiled from. */
export interface Definition {
  model: Model;
  hooks: Hooks;
}

export function newHooks(): Hooks {
  return { steps: new WeakMap(), defaults: new WeakMap() };
}

/** Runs a hook on what `read` gives, unless something in it was refused. */
export function withDecoder<From, S extends Context>(
  hook: Hook | undefined,
  read: (from: From, context: S) => unknown,
): (from: From, context: S) => unknown {
  if (hook === undefined) return read;
  return (from, context) => {
    const before = context.issueCount;
    const value = read(from, context);
    if (context.issueCount > before) return FAILED;
    return value === null ? null : hook.decode(value, context);
  };
}

export function withEncoder<UnknownData, S extends Context, Rest extends unknown[]>(
  hook: Hook | undefined,
  write: (value: unknown, kept: UnknownData, context: S, ...rest: Rest) => string,
): typeof write {
  if (hook === undefined) return write;
  return (value, kept, context, ...rest) => {
    const encoded = value === null ? null : hook.encode(value, context);
    return encoded === FAILED ? "" : write(encoded, kept, context, ...rest);
  };
}
