import type { LexicalForm, UnknownData } from "./unknown-data.js";

/**
 * What a reader returns for a value that cannot carry its own unknown data, such as a string or an array.
 * The container takes it apart. A value without unknown data is returned as it is, and costs no allocation.
 */
export class Annotated {
  constructor(
    readonly value: unknown,
    readonly kept: UnknownData,
  ) {}
}

/** Adds unknown data to a reader's result. */
export function annotate(result: unknown, kept: UnknownData | undefined): unknown {
  if (kept === undefined) return result;
  return result instanceof Annotated
    ? new Annotated(result.value, { ...result.kept, ...kept })
    : new Annotated(result, kept);
}

/** Notes the text that a reader's result was read from. */
export function withForm(result: unknown, kind: LexicalForm["kind"], text: string): unknown {
  return new Annotated(bareValue(result), { spelling: { kind, text, used: bareValue(result) } });
}

export function bareValue(result: unknown): unknown {
  return result instanceof Annotated ? result.value : result;
}

export function annotationOf(result: unknown): UnknownData | undefined {
  return result instanceof Annotated ? result.kept : undefined;
}
