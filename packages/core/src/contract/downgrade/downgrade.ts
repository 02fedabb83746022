import { ContractError } from "../../errors/issues.js";
import type { Issue, Notice } from "../../errors/issues.js";
import { resolveLimits } from "../../errors/limits.js";
import type { Limits } from "../../errors/limits.js";
import { ReadContext } from "../../runtime/context.js";
import { attach, unknownDataOf } from "../../runtime/unknown/unknown-data.js";
import type { Contract, ReadResult } from "../contract.js";
import { engineOf } from "../create.js";
import { Converter } from "./convert.js";
import { ABSENT } from "./enums.js";

export interface DowngradeOptions<From, To> {
  from: Contract<From>;
  to: Contract<To>;
  /** For contracts with several roots. Default: the one that the value was read under, or the first. */
  root?: string;
  limits?: Partial<Limits>;
}

/**
 * Turns a value of a newer contract into one that an older, strict reader takes. Each change gives a
 * `downgraded` notice. Throws a `ContractError` where there is no way to say the value.
 */
export function downgrade<From, To>(
  value: NoInfer<From>,
  options: DowngradeOptions<From, To>,
): ReadResult<To> {
  const [from, to] = [engineOf(options.from), engineOf(options.to)];
  const { limits } = options;
  const source = from.rootOf(value, options.root);
  const { roots } = to.definition.model;
  const named = roots.filter(({ name }) => name === source.name);
  const target = named.find(({ namespace }) => namespace === source.namespace) ?? named[0] ?? roots[0];
  const root = `{${target.namespace}}${target.name}`;
  check(() => from.write(value, { format: "json", limits, root: options.root }), isMistakeInValue);

  const context = new ReadContext(resolveLimits(limits), false);
  const kept = typeof value === "object" && value !== null ? unknownDataOf(value) : undefined;
  const converter = new Converter(from.definition, to.definition, context);
  const result = converter.convert(
    value,
    source.type.kind === "array" ? kept : undefined,
    source.type,
    target.type,
    false,
  );
  if (context.issueCount > 0 || result === ABSENT) throw context.error();
  if (target !== roots[0] && typeof result === "object" && result !== null) {
    attach(result, { ...unknownDataOf(result), root: { name: target.name, namespace: target.namespace } });
  }

  const { notices, noticeCount } = context;
  check(
    () => to.write(result, { format: "json", limits, root }),
    () => true,
    notices,
  );
  const omitted = noticeCount - notices.length;
  return {
    value: result as To,
    notices,
    ...(omitted > 0 && { omittedNotices: omitted }),
    ...(roots.length > 1 && { root }),
  };
}

/** What was kept is the downgrade's to deal with, whichever format could say it. */
function isMistakeInValue({ code }: Issue): boolean {
  return code !== "cannot-keep";
}

/** A value can be refused for what a downgrade took out of it, so the error says what that was. */
function check(write: () => void, counts: (issue: Issue) => boolean, changes: Notice[] = []): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    const issues = error.issues.filter(counts);
    const isNear = (change: Notice): boolean =>
      issues.some(({ path }) => path.every((step, i) => step === change.path[i]));
    const losses = changes.filter((change) => change.used === undefined && isNear(change));
    const causes = losses.map(({ path, message }): Issue => ({
      code: "cannot-downgrade",
      path,
      message: `${message}, which leaves too little; an enum value can be given a downgradeTo`,
    }));
    if (issues.length > 0) throw new ContractError([...causes, ...issues], error.omittedIssues);
  }
}
