import * as z from "zod";
// Reaching it through `z.core` would keep a bundler from leaving out any of zod.
import { $ZodAsyncError } from "zod/v4/core";
import type { Path } from "../errors/issues.js";
import { DEFAULT_LIMITS } from "../errors/limits.js";
import { describe, describeError } from "../errors/wording.js";
import type { ObjectRef, TypeRef } from "../model/model.js";
import { Context, FAILED } from "../runtime/context.js";
import type { Hook, Hooks } from "../runtime/hooks.js";
import { printDouble, toPlainDecimal } from "../scalars/numbers.js";
import { SCALARS } from "../scalars/table.js";
import type { Facets, NamedCheck } from "../scalars/types.js";
import type { Schema } from "./tags.js";
import { checksOf, isSchema, namedCheckOf, stepOf, tagsOf } from "./zod-adapter.js";
import type { Check } from "./zod-adapter.js";

function runStep(step: Schema, direction: "decode" | "encode", value: unknown, context: Context): unknown {
  let result;
  try {
    result = direction === "decode" ? z.safeDecode(step, value) : z.safeEncode(step, value);
  } catch (error) {
    // An exception in a codec or a refinement escapes zod's safe calls.
    const isAsync = error instanceof $ZodAsyncError;
    return context.fail(
      "invalid",
      isAsync
        ? "a contract cannot run an async check; remove it, and run it after reading"
        : describeError(error).slice(0, 200),
    );
  }
  if (result.success) return result.data;
  for (const { path, message } of result.error.issues) context.fail("invalid", message, path as Path);
  return FAILED;
}

/** Makes `run` the outermost of the steps between the document's value and the program's. */
function addHook(
  hooks: Hooks,
  ref: TypeRef,
  run: (direction: "decode" | "encode", value: unknown, context: Context) => unknown,
  { decodesNull, encodesNull }: Pick<Hook, "decodesNull" | "encodesNull"> = {},
): Hook {
  const inner = hooks.steps.get(ref);
  const hook: Hook = {
    ...inner,
    decodesNull: decodesNull || inner?.decodesNull,
    encodesNull: encodesNull || inner?.encodesNull,
    decode(value, context) {
      const decoded =
        inner === undefined || (value === null && !inner.decodesNull) ? value : inner.decode(value, context);
      const passes = decoded === FAILED || (decoded === null && value === null && !decodesNull);
      return passes ? decoded : run("decode", decoded, context);
    },
    encode(value, context) {
      const encoded = value === null && !encodesNull ? null : run("encode", value, context);
      const passes = encoded === FAILED || inner === undefined || (encoded === null && !inner.encodesNull);
      return passes ? encoded : inner.encode(encoded, context);
    },
  };
  hooks.steps.set(ref, hook);
  return hook;
}

export function addStep(
  hooks: Hooks,
  ref: TypeRef,
  step: Schema,
  nulls?: Parameters<typeof addHook>[3],
): Hook {
  return addHook(hooks, ref, (direction, value, context) => runStep(step, direction, value, context), nulls);
}

/** Whether a schema takes null. One that throws on null does not. */
export function acceptsNull(schema: Schema): boolean {
  return runStep(schema, "decode", null, new Context(DEFAULT_LIMITS)) !== FAILED;
}

/**
 * Adds a schema's checks to the model as facets, as far as that is possible. If some cannot be added, zod runs
 * all of them, in its own order and with its own messages.
 */
export function applyChecks(hooks: Hooks, ref: TypeRef, checks: Check[]): void {
  if (checks.length === 0) return;
  // After another step, the checks are about a value that the model does not describe.
  if (hooks.steps.has(ref)) {
    recordChecks(hooks, ref, checks.map(namedCheckOf));
    return void addStep(hooks, ref, stepOf(checks));
  }
  const before = "facets" in ref ? ref.facets : undefined;
  const modelled = checks.map((check) => addToModel(ref, check) && check.whole);
  if (!modelled.every(Boolean)) addStep(hooks, ref, stepOf(checks)).checked = { facets: before };
  recordChecks(hooks, ref, checks.filter(({ isExpressed }) => !isExpressed).map(namedCheckOf));
}

/** Names in the model the checks that only zod runs. Those behind a codec are about another value, and stay out. */
export function recordChecks(hooks: Hooks, ref: TypeRef, checks: (NamedCheck | undefined)[]): void {
  const named = checks.filter((check) => check !== undefined);
  if (ref.kind !== "scalar" || named.length === 0 || hooks.steps.get(ref)?.converts) return;
  ref.facets = { ...ref.facets, checks: [...(ref.facets?.checks ?? []), ...named] };
}

/** Returns whether the model now expresses the whole check, and still expresses the checks before it. */
function addToModel(ref: TypeRef, { type, facets, bound }: Check): boolean {
  if (ref.kind === "array") {
    if (facets?.minLength !== undefined) ref.minItems = Math.max(facets.minLength, ref.minItems ?? 0);
    if (facets?.maxLength !== undefined) ref.maxItems = Math.min(facets.maxLength, ref.maxItems ?? Infinity);
    return facets !== undefined;
  }
  if (ref.kind !== "scalar" && ref.kind !== "list") return false;

  if (ref.kind === "scalar" && type !== undefined) {
    if (ref.type !== "double" && ref.type !== "integer") return false;
    if (ref.type === "double" && type === "long") ref.as = "number";
    if (SCALARS[type].family === "integer" && ref.facets?.finite) {
      const { finite, ...others } = ref.facets;
      ref.facets = others;
      if (Object.keys(others).length === 0) delete ref.facets;
    }
    ref.type = type;
    return true;
  }

  const text = bound && boundText(bound.value);
  const added: Facets | undefined = bound && text !== undefined ? { [bound.facet]: text } : facets;
  if (added === undefined) return false;
  const earlier = ref.facets ?? {};
  ref.facets = { ...earlier, ...added };
  if (added.regexes !== undefined) ref.facets.regexes = [...(earlier.regexes ?? []), ...added.regexes];
  return added.regexes !== undefined || Object.keys(added).every((name) => !(name in earlier));
}

function boundText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  return typeof value === "number" ? toPlainDecimal(printDouble(value)) : String(value);
}

/** A type is held to the refinements of the types that it extends. */
export function allChecksOf(schema: Schema): Check[] {
  const { base, restricts } = tagsOf(schema).type?.options ?? {};
  return [...(isSchema(base) && !restricts ? allChecksOf(base) : []), ...checksOf(schema)];
}

/** Runs, on a polymorphic value, the step for the type that it names under `key`. */
export function addStepsByType(hooks: Hooks, ref: ObjectRef, key: string, steps: Map<unknown, Schema>): void {
  if (steps.size === 0) return;
  addHook(hooks, ref, (direction, value, context) => {
    const step = steps.get((value as Record<string, unknown> | undefined)?.[key] ?? ref.id);
    return step === undefined ? value : runStep(step, direction, value, context);
  });
}

/** Gives the program the numbers of a TypeScript enum in place of its members' names. */
export function addNumbers(
  hooks: Hooks,
  ref: TypeRef,
  id: string,
  numbers: ReadonlyMap<string, number>,
): void {
  const names = new Map<unknown, string>([...numbers].reverse().map(([name, number]) => [number, name]));
  const hook = addHook(hooks, ref, (direction, value, context) =>
    direction === "decode"
      ? numbers.get(value as string)
      : (names.get(value) ?? context.fail("invalid", `expected a member of ${id}, got ${describe(value)}`)),
  );
  hook.converts = true;
}
