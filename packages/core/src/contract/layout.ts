import { ContractError } from "../errors/issues.js";
import { resolveLimits } from "../errors/limits.js";
import { ParseError, toContractError } from "../errors/parse-error.js";
import { createIssue } from "../errors/remedy.js";
import type { Remedy } from "../errors/remedy.js";
import { once } from "../runtime/memoize.js";
import { unknownDataOf } from "../runtime/unknown/unknown-data.js";
import type { WriteOptions } from "./contract.js";
import type { Engine } from "./engine.js";
import { formatOf } from "./options.js";

const WRITE_AFRESH: Remedy = {
  kind: "option",
  name: "keepLayout",
  value: false,
  purpose: "write it without the original layout",
};

/** Reads a text and writes it on one line. Returns `undefined` if the contract rejects it. */
function relay(engine: Engine, text: string, options: WriteOptions): string | undefined {
  try {
    const limits = { ...resolveLimits(options.limits), inputSize: Infinity };
    const { value, root } = engine.read(text, { format: options.format, limits, lenient: true });
    return engine.write(value, { ...options, indent: 0, root, lenient: true });
  } catch (error) {
    if (error instanceof ContractError) return undefined;
    throw error;
  }
}

/**
 * Writes a value, in the layout of its document if it was read with `keepLayout`. The readers and writers know nothing
 * of layouts: the value is written as usual, and so is the original document. The difference is the program's edit.
 */
export function writeInLayout(engine: Engine, value: unknown, options: WriteOptions): string {
  const layout = options.keepLayout === false ? undefined : unknownDataOf(value)?.layout;
  const format = layout && formatOf(options);
  const keeper = layout && format!.name === layout.format ? engine.compiled(format!).layout : undefined;
  if (layout === undefined || keeper === undefined) return engine.write(value, options);

  const limits = resolveLimits(options.limits);
  const after = engine.write(value, { ...options, indent: 0 });
  // Without a default namespace, every qualified name in the text shows its namespace.
  const normalize = (text: string, unknown: WriteOptions["unknown"]): string | undefined =>
    relay(engine.withoutHooks, text, { ...options, unknown, prefixes: { "": "" } });
  const meantKeeping = once(() => normalize(after, "keep"));
  const keepsMeaning = (patched: string): boolean => {
    const [meant, got] = [meantKeeping(), normalize(patched, "keep")];
    if (meant === undefined || got === undefined) return false;
    if (keeper.areEqual(meant, got, limits, true)) return true;
    // In a document that is not in the contract's order, an edit can give an unknown element another neighbour.
    if (!keeper.areEqual(meant, got, limits, false)) return false;
    const [known, gotKnown] = [normalize(after, "drop"), normalize(patched, "drop")];
    return known === undefined || gotKnown === undefined || keeper.areEqual(known, gotKnown, limits, true);
  };
  try {
    // A contract that refuses the original has only the original itself to compare with.
    const before = relay(engine, layout.text, { ...options, unknown: "keep" }) ?? layout.text;
    // White space inside a new element is content if that element is raw or mixed.
    for (const indents of [true, false]) {
      const patched = keeper.patch(layout.text, before, after, limits, indents);
      if (before === after || keepsMeaning(patched)) return patched;
    }
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw toContractError(thrown);
  }
  const problem =
    "The edit cannot be made in the document's original layout, because its element order or namespaces would change the value";
  throw new ContractError([createIssue("cannot-keep", [], problem, [WRITE_AFRESH])]);
}
