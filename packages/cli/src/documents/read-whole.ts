import { ContractError } from "@leeway/core";
import type { Contract, ReadResult } from "@leeway/core";
import { formatNamed, quote, quoteAll } from "@leeway/core/internal";
import { diagnostic } from "../diagnostics.js";
import type { Terminal } from "../terminal.js";
import type { DocumentInput } from "./input.js";
import { readOptionsOf } from "./options.js";
import type { DocumentOptions } from "./options.js";

/** Reads all of the input. Where JSON does not fit the root that it was taken for, says that there are others. */
export async function readWhole(
  contract: Contract,
  input: DocumentInput,
  options: DocumentOptions,
  terminal: Terminal,
): Promise<ReadResult<unknown>> {
  const { format } = input;
  const [first, ...others] = contract.model.roots.map(({ name }) => name);
  const { syntax, rootName } = formatNamed(format);
  const namesRoot = rootName(contract.model, contract.model.roots[0]) !== undefined;
  const sayRoot = (found: readonly { code: string }[]): void => {
    const misfits = found.some(({ code }) => ["unknown-member", "missing", "invalid"].includes(code));
    if (!misfits || namesRoot || others.length === 0) return;
    const message = `A ${syntax.name.toUpperCase()} document has no root name, so it is read as ${quote(first)}; --root picks one of ${quoteAll(others)}`;
    terminal.say(diagnostic("notice", { code: "root-assumed", message }, input.name));
  };
  const text = await input.whole(
    options.limit?.inputSize ?? contract.model.defaultOptions?.limits?.inputSize,
  );
  try {
    const result = contract.read(text, { ...readOptionsOf(options), format });
    sayRoot(result.notices);
    return result;
  } catch (error) {
    if (error instanceof ContractError) sayRoot(error.issues);
    throw error;
  }
}
