import { ContractError } from "../../errors/issues.js";
import type { Issue, Notice } from "../../errors/issues.js";
import { resolveLimits } from "../../errors/limits.js";
import type { Limits } from "../../errors/limits.js";
import { createIssue } from "../../errors/remedy.js";
import { JSON_FORMAT } from "../../formats/json/format.js";
import type { Format } from "../../model/model.js";
import { HookLog } from "../../runtime/hooks.js";
import { ReadContext } from "../../runtime/read-context.js";
import { unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { Contract, ReadResult } from "../contract.js";
import { engineOf } from "../create.js";
import { toReadResult } from "../engine.js";
import { rootToWrite, withRoot } from "../roots.js";
import { Converter } from "./convert.js";

export interface DowngradeOptions<From, To> {
  from: Contract<From>;
  to: Contract<To>;
  /** The root, if the contracts have several. Default: the one that the value was read with, or else the first. */
  root?: string;
  limits?: Partial<Limits>;
}

/**
 * Turns a value of a newer contract into one that a strict older reader accepts. Each change produces a
 * `downgraded` notice. Throws a `ContractError` if the older contract cannot represent the value.
 */
export function downgrade<From, To>(
  value: NoInfer<From>,
  options: DowngradeOptions<From, To>,
): ReadResult<To> {
  const [from, to] = [engineOf(options.from), engineOf(options.to)];
  const { limits } = options;
  const source = rootToWrite(from.definition.model, value, options.root);
  const { model } = to.definition;
  const { roots } = model;
  const named = roots.filter(({ name }) => name === source.name);
  const target = named.find(({ namespace }) => namespace === source.namespace) ?? named[0] ?? roots[0];
  const root = `{${target.namespace}}${target.name}`;
  // Both values are checked by writing them. The logs keep that from running the user's code a second time.
  const [newerLog, olderLog] = [new HookLog(), new HookLog()];
  const format = JSON_FORMAT.name as Format;

  const written = issuesOf(() => from.write(value, { format, limits, root: options.root }, newerLog));
  // Unknown data is left out or converted, so it does not matter whether JSON can hold it.
  const mistakes = written?.issues.filter(({ code }) => code !== "cannot-keep") ?? [];
  if (mistakes.length > 0) throw new ContractError(mistakes, written!.omittedIssues);
  newerLog.replaying = true;

  const context = new ReadContext({ limits: resolveLimits(limits) });
  context.hookLog = olderLog;
  const converter = new Converter(from.definition, to.definition, context, newerLog);
  const kept = source.type.kind === "array" ? unknownDataOf(value) : undefined;
  const converted = converter.convert(value, kept, source.type, target.type, false);
  const result = toReadResult(withRoot(model, converted, target), context) as ReadResult<To>;

  olderLog.replaying = true;
  const refused = issuesOf(() => to.write(result.value, { format, limits, root }, olderLog));
  if (refused !== undefined)
    throw new ContractError(
      [...causesOf(refused.issues, result.notices), ...refused.issues],
      refused.omittedIssues,
    );
  return roots.length > 1 ? { ...result, root } : result;
}

function issuesOf(write: () => void): ContractError | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (error instanceof ContractError) return error;
    throw error;
  }
}

/** A value can be refused because of what the downgrade left out of it. These issues say what that was. */
function causesOf(issues: Issue[], changes: Notice[]): Issue[] {
  const isNear = (change: Notice): boolean =>
    issues.some(({ path }) => path.every((step, i) => step === change.path[i]));
  return changes
    .filter((change) => change.used === undefined && isNear(change))
    .map(({ path, message }) =>
      createIssue("cannot-downgrade", path, `${message}, but the older version requires more values here`, [
        { kind: "downgradeTo" },
      ]),
    );
}
