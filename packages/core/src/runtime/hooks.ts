import type { TypeRef } from "../model/model.js";
import type { Facets } from "../scalars/types.js";
import { FAILED } from "./context.js";
import type { Context } from "./context.js";
import type { ReadContext } from "./read-context.js";
import { annotate, annotationOf, bareValue } from "./unknown/annotated.js";

/** The user's code for one type: its codecs and refinements. Both directions return `FAILED` after an issue. */
export interface Hook {
  decode(value: unknown, context: Context): unknown;
  encode(value: unknown, context: Context): unknown;
  /** If present, the hook checks the type's facets and counts itself, apart from the facets given here. */
  checked?: { facets: Facets | undefined };
  /** A codec takes null from the document, or from the program. Otherwise null passes the hook unchanged. */
  decodesNull?: boolean;
  encodesNull?: boolean;
  /** The program's value is not the document's. Without this, the hook only checks. */
  converts?: boolean;
}

/** The parts of a contract that are code, and that the model therefore cannot hold. */
export interface Hooks {
  steps: WeakMap<TypeRef, Hook>;
  defaults: WeakMap<TypeRef, () => unknown>;
  /** The scalars that were defined with `z.coerce`. Hooks from an older copy of this package lack it. */
  coerced?: WeakSet<TypeRef>;
}

export function newHooks(): Hooks {
  return { steps: new WeakMap(), defaults: new WeakMap(), coerced: new WeakSet() };
}

/** Gives the copy of a type the hooks of the original. */
export function copyHooks({ steps, defaults }: Hooks, original: TypeRef, copy: TypeRef): void {
  if (steps.has(original)) steps.set(copy, steps.get(original)!);
  if (defaults.has(original)) defaults.set(copy, defaults.get(original)!);
}

/** Records what hooks made of values, so that a second visit to a value need not run the user's code again. */
export class HookLog {
  /** False during the first visit, which only records. */
  replaying = false;
  private entries: Map<Hook, Map<unknown, { value: unknown; encoded: unknown }>> | undefined;

  record(hook: Hook, value: unknown, encoded: unknown): void {
    this.entries ??= new Map();
    const byValue = this.entries.get(hook) ?? new Map();
    this.entries.set(hook, byValue.set(value, { value, encoded }));
  }

  replay(hook: Hook, value: unknown): { encoded: unknown } | undefined {
    const entry = this.replaying ? this.entries?.get(hook)?.get(value) : undefined;
    // A Map takes 0 and -0 for the same key.
    return Object.is(entry?.value, value) ? entry : undefined;
  }
}

/** Turns a value as the document has it into the program's value. */
export function decodeValue(hook: Hook | undefined, encoded: unknown, context: Context): unknown {
  if (hook === undefined || encoded === undefined || (encoded === null && !hook.decodesNull)) return encoded;
  const value = hook.decode(encoded, context);
  context.hookLog?.record(hook, value, encoded);
  return value;
}

/** Turns the program's value into the value to write. */
export function encodeValue(hook: Hook | undefined, value: unknown, context: Context): unknown {
  if (hook === undefined || (value === null && !hook.encodesNull)) return value;
  const earlier = context.hookLog?.replay(hook, value);
  if (earlier?.encoded === FAILED)
    return context.fail("invalid", "a refinement or a codec rejected the value");
  if (earlier !== undefined) return earlier.encoded;
  const encoded = hook.encode(value, context);
  context.hookLog?.record(hook, value, encoded);
  return encoded;
}

/** Adds a hook to a reader. The hook does not run on a value in which something was refused. */
export function withDecoder<From>(
  hook: Hook | undefined,
  read: (from: From, context: ReadContext) => unknown,
): typeof read {
  if (hook === undefined) return read;
  return (from, context) => {
    const before = context.issueCount;
    const result = read(from, context);
    if (context.issueCount > before) return FAILED;
    const decoded = decodeValue(hook, bareValue(result), context);
    const kept = annotationOf(result);
    return annotate(
      decoded,
      hook.converts && kept?.spelling ? { ...kept, spelling: { ...kept.spelling, decoded } } : kept,
    );
  };
}

export function withEncoder<C extends Context, Rest extends unknown[]>(
  hook: Hook | undefined,
  write: (value: unknown, context: C, ...rest: Rest) => string,
): typeof write {
  if (hook === undefined) return write;
  return (value, context, ...rest) => {
    const encoded = encodeValue(hook, value, context);
    return encoded === FAILED ? "" : write(encoded, context, ...rest);
  };
}
