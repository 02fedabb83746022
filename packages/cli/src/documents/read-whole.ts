import { ContractError } from "@leeway/core";
import type { Contract, Format, Model, ReadResult } from "@leeway/core";
import { DEFAULT_LIMITS, detailsOf, formatNamed, quote, quoteAll, toText } from "@leeway/core/internal";
import { joinRoots } from "../contracts/choose.js";
import { siblingsOf } from "../contracts/load.js";
import { diagnostic } from "../diagnostics.js";
import type { Terminal } from "../terminal.js";
import { fittingRoots, isMisfit } from "./fitting-roots.js";
import type { DocumentInput } from "./input.js";
import { readOptionsOf } from "./options.js";
import type { DocumentOptions } from "./options.js";

export interface WholeDocument {
  result: ReadResult<unknown>;
  /** Decodes the input again. */
  text(): string;
}

function namesRoot(model: Model, format: Format): boolean {
  return formatNamed(format).rootName(model, model.roots[0]) !== undefined;
}

/** An override that relaxes the wrong root would only hide the mistake, so `--root` replaces such advice. */
function withRootAdvice({ issues, omittedIssues }: ContractError, root: string): ContractError {
  const advised = issues.map((issue) => {
    const { problem, remedies } = detailsOf(issue);
    if (!remedies.some(({ kind }) => kind === "override")) return issue;
    return { ...issue, message: `${problem}. Pass --root ${quote(root)} if the document has that root.` };
  });
  return new ContractError(advised, omittedIssues);
}

/**
 * Reads all of the input. JSON is read as the first root, and a notice says so if it does not fit that root. If it
 * is to be written in a format that names the root, a notice also says when it fits other roots as well.
 */
export async function readWhole(
  contract: Contract,
  input: DocumentInput,
  options: DocumentOptions & { to?: Format },
  terminal: Terminal,
): Promise<WholeDocument> {
  const { format } = input;
  const { model } = contract;
  const { syntax } = formatNamed(format);
  const settings = { ...readOptionsOf(options), format };
  const limit =
    options.limit?.inputSize ?? model.defaultOptions?.limits?.inputSize ?? DEFAULT_LIMITS.inputSize;
  const bytes = await input.whole(limit);
  const text = (): string => toText(bytes, syntax, limit);

  /** Returns the other roots that the notice says the document fits. */
  const sayRoot = (found: readonly { code: string }[]): string[] => {
    const fits = !found.some(isMisfit);
    if (namesRoot(model, format) || (fits && !namesRoot(model, options.to ?? format))) return [];
    const siblings = siblingsOf(contract);
    const whole = (siblings.length > 1 ? joinRoots(siblings) : undefined) ?? contract;
    if (whole.model.roots.length === 1) return [];
    const [{ name: first, namespace }] = model.roots;
    const isOther = (root: string): boolean => root !== first && root !== `{${namespace}}${first}`;
    const fitting = fittingRoots(whole, text(), settings).filter(isOther);
    if (fits && fitting.length === 0) return [];
    const advice =
      fitting.length === 0
        ? `pass --root to choose one of ${quoteAll(whole.model.roots.map(({ name }) => name).filter(isOther))}`
        : `it ${fits ? "also fits" : "fits"} ${quoteAll(fitting)}, so pass --root to choose`;
    const message = `A ${syntax.name.toUpperCase()} document has no root name, so it is read as ${quote(first)}; ${advice}`;
    terminal.say(diagnostic("notice", { code: "root-assumed", message }, input.name));
    return fitting;
  };

  let result;
  try {
    result = contract.read(bytes, settings);
  } catch (error) {
    if (!(error instanceof ContractError && error.issues.some(isMisfit))) throw error;
    const [fitting] = sayRoot(error.issues);
    throw fitting === undefined ? error : withRootAdvice(error, fitting);
  }
  sayRoot(result.notices);
  return { result, text };
}
