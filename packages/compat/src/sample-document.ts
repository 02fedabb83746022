import type { Root } from "@leeway/core";
import type { Exchange } from "./pairing/exchange.js";
import type { PairLocation } from "./pairing/pair.js";
import { NoSample } from "./samples/sampler.js";
import { unlessRefused } from "./samples/simple.js";

export function rootOption(root: Root | undefined): string | undefined {
  return root && `{${root.namespace}}${root.name}`;
}

/** The document with `value` at a location, or `undefined` if the writer's own contract rejects it. */
export function documentAt(
  { writer, formatName: format }: Exchange,
  location: PairLocation,
  value: () => unknown,
): string | undefined {
  const root = rootOption(location.roots.writer);
  let whole: unknown;
  try {
    whole = location.wrap(value());
  } catch (error) {
    if (error instanceof NoSample) return undefined;
    throw error;
  }
  const text = unlessRefused(() => writer.plain.write(whole, { format, root, indent: true }));
  // The model knows nothing of refinements and codecs.
  return text !== undefined && writer.contract.safeRead(text, { format, root, strict: true }).success
    ? text
    : undefined;
}
