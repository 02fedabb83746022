import { ContractError } from "../errors/issues.js";
import { resolveLimits } from "../errors/limits.js";
import { ParseError, toContractError } from "../errors/parse-error.js";
import { createIssue } from "../errors/remedy.js";
import type { Remedy } from "../errors/remedy.js";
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
  const relay = (text: string, by: Engine, more: WriteOptions): string | undefined => {
    try {
      const read = by.read(text, {
        format: options.format,
        limits: { ...limits, inputSize: Infinity },
        lenient: true,
      });
      return by.write(read.value, {
        ...options,
        indent: 0,
        unknown: "keep",
        root: read.root,
        lenient: true,
        ...more,
      });
    } catch (error) {
      if (error instanceof ContractError) return undefined;
      throw error;
    }
  };
  const agree = (
    patched: string,
    unknown: WriteOptions["unknown"],
    isOrdered: boolean,
  ): boolean | undefined => {
    // Without a default namespace, every qualified name in the text shows its namespace.
    const [meant, got] = [after, patched].map((text) =>
      relay(text, engine.withoutHooks, { unknown, prefixes: { "": "" } }),
    );
    return meant === undefined || got === undefined
      ? undefined
      : keeper.areEqual(meant, got, limits, isOrdered);
  };
  try {
    // A contract that refuses the original has only the original itself to compare with.
    const before = relay(layout.text, engine, {}) ?? layout.text;
    // White space inside a new element is content if that element is raw or mixed.
    for (const indents of [true, false]) {
      const patched = keeper.patch(layout.text, before, after, limits, indents);
      if (before === after || agree(patched, "keep", true)) return patched;
      // In a document that is not in the contract's order, an edit can give an unknown element another neighbour.
      if (agree(patched, "keep", false) && agree(patched, "drop", true) !== false) return patched;
    }
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw toContractError(thrown);
  }
  const problem =
    "The edit cannot be made in the document's original layout, because its element order or namespaces would change the value";
  throw new ContractError([createIssue("cannot-keep", [], problem, [WRITE_AFRESH])]);
}
