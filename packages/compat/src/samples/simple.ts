import { ContractError } from "@leeway/core";
import type { Model, ScalarRef, SimpleRef } from "@leeway/core";
import { enumType, parseText, printText } from "@leeway/core/internal";
import { afterChecks } from "./named-checks.js";
import { lengthsNear, textsFor } from "./texts.js";

/** Returns the result of `run`, or `undefined` if it throws a `ContractError`. */
export function unlessRefused<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

export function valueOfText(model: Model, ref: SimpleRef, text: string): unknown {
  return unlessRefused(() => parseText(model, ref, text));
}

function withoutXmlType(ref: SimpleRef): SimpleRef {
  if (ref.kind === "list") return { ...ref, item: withoutXmlType(ref.item) };
  return ref.kind === "scalar" && ref.xmlType !== undefined ? { ...ref, xmlType: undefined } : ref;
}

/** A value as text, by which two versions can compare it. A `dataType` does not change this text. */
export function textOfValue(model: Model, ref: SimpleRef, value: unknown): string | undefined {
  return unlessRefused(() => printText(model, withoutXmlType(ref), value));
}

/** The types that a union is made of, or the type itself. */
export function atomsOf(ref: SimpleRef): Exclude<SimpleRef, { kind: "union" }>[] {
  return ref.kind === "union" ? ref.members.flatMap(atomsOf) : [ref];
}

/** Valid values of a simple type, a plain one first. With `against`, also those at the edges of that type. */
export function* simpleValues(model: Model, ref: SimpleRef, against?: SimpleRef): Generator<unknown> {
  const seen = new Set<string>();
  for (const value of candidates(model, ref, against)) {
    const text = value === undefined ? undefined : textOfValue(model, ref, value);
    if (text === undefined || seen.has(text) || !Object.is(afterChecks(ref, value), value)) continue;
    seen.add(text);
    yield value;
  }
}

function* candidates(model: Model, ref: SimpleRef, against: SimpleRef | undefined): Generator<unknown> {
  const others = against === undefined ? [] : atomsOf(against);
  if (ref.kind === "scalar") {
    const scalars = others.filter((other): other is ScalarRef => other.kind === "scalar");
    // These come first, because the `xml` format writes them whole.
    if (ref.xmlType !== undefined)
      for (const text of textsFor({ kind: "scalar", type: ref.xmlType })) yield valueOfText(model, ref, text);
    const own = withoutXmlType(ref);
    for (const text of textsFor(ref, scalars)) yield valueOfText(model, own, text);
  } else if (ref.kind === "enum") {
    const { members, flags } = enumType(model, ref.id);
    for (const { name, wire } of members) if (wire !== null) yield flags ? [name] : name;
    // XML cannot write a flag that holds a space, and an enum may have no other.
    if (flags && members.every(({ wire }) => wire!.includes(" "))) yield [];
  } else if (ref.kind === "union") {
    for (const member of ref.members) yield* simpleValues(model, member, against);
  } else {
    const lengths = [ref, ...others].flatMap((each) =>
      each.kind === "list" ? lengthsNear(each.facets) : [],
    );
    for (const item of simpleValues(model, ref.item))
      for (const length of [1, ...lengths, 2, 0]) yield new Array(length).fill(item);
  }
}
