import type { Facets, Model, TypeRef } from "../model/model.js";
import { FAILED } from "../report/session.js";
import type { Session } from "../report/session.js";

/** The code of a schema that no model can hold: codecs and refinements. Both give `FAILED` after an issue. */
export interface Hook {
  decode(value: unknown, session: Session): unknown;
  encode(value: unknown, session: Session): unknown;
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
export function decoding<From, S extends Session>(
  hook: Hook | undefined,
  read: (from: From, session: S) => unknown,
): (from: From, session: S) => unknown {
  if (hook === undefined) return read;
  return (from, session) => {
    const before = session.issueCount;
    const value = read(from, session);
    if (session.issueCount > before) return FAILED;
    return value === null ? null : hook.decode(value, session);
  };
}

export function encoding<Kept, S extends Session, Rest extends unknown[]>(
  hook: Hook | undefined,
  write: (value: unknown, kept: Kept, session: S, ...rest: Rest) => string,
): typeof write {
  if (hook === undefined) return write;
  return (value, kept, session, ...rest) => {
    const encoded = value === null ? null : hook.encode(value, session);
    return encoded === FAILED ? "" : write(encoded, kept, session, ...rest);
  };
}
