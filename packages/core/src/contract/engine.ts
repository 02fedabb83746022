import { resolveLimits } from "../errors/limits.js";
import { toContractError } from "../errors/parse-error.js";
import { locatorFor } from "../errors/position.js";
import type { Locator } from "../errors/position.js";
import type { CompiledFormat, ReadSettings, WireFormat, WriteSettings } from "../formats/format.js";
import { DEFAULT_FORMAT, formatNamed } from "../formats/table.js";
import { toText } from "../formats/to-text.js";
import type { Input } from "../formats/to-text.js";
import type { Format, Root } from "../model/model.js";
import { isPlainObject } from "../model/records.js";
import { validatePrefixes } from "../model/validate.js";
import type { Definition } from "../runtime/definition.js";
import { newHooks } from "../runtime/hooks.js";
import type { HookLog } from "../runtime/hooks.js";
import { memoize } from "../runtime/memoize.js";
import { ReadContext } from "../runtime/read-context.js";
import type { ReadPolicy } from "../runtime/read-context.js";
import { Annotated, bareValue } from "../runtime/unknown/annotated.js";
import { attach, unknownDataOf } from "../runtime/unknown/unknown-data.js";
import type { ReadOptions, ReadResult, WriteOptions } from "./contract.js";
import { checkOption, formatOf, indentOf } from "./options.js";
import { nameOfRoot, rootToWrite, rootsToRead, withRoot } from "./roots.js";

/** Ends a read. It throws the context's issues, or returns the value and the notices. */
export function toReadResult(result: unknown, context: ReadContext, locate?: Locator): ReadResult<unknown> {
  if (context.issueCount > 0) throw context.error(locate);
  const { notices, noticeCount } = context;
  const value = bareValue(result);
  if (
    result instanceof Annotated &&
    typeof value === "object" &&
    value !== null &&
    Object.isExtensible(value)
  ) {
    attach(value, Object.assign({}, unknownDataOf(value), result.kept));
  }
  return noticeCount > notices.length
    ? { value, notices, omittedNotices: noticeCount - notices.length }
    : { value, notices };
}

/** Reads and writes the whole documents of one definition. Each format is compiled when it is first used. */
export class Engine {
  readonly compiled = memoize((format: WireFormat) => format.compile(this.definition));

  private readonly nameOfRoot = memoize((root: Root) => nameOfRoot(this.definition.model, root));
  private hookless: Engine | undefined;

  constructor(readonly definition: Definition) {}

  /** The engine of the same model, without the user's code. */
  get withoutHooks(): Engine {
    this.hookless ??= new Engine({ ...this.definition, hooks: newHooks() });
    return this.hookless;
  }

  /** `charset` is the encoding that the bytes were said to have. */
  read(input: Input, options: ReadOptions, charset?: string): ReadResult<unknown> {
    const { syntax } = formatOf(options);
    const settings = this.readSettings(options);
    const context = new ReadContext(settings);
    let text = toText(input, syntax, settings.limits.inputSize, charset);
    if (context.lenient) text = syntax.createRepairer?.(context).push(text, true) ?? text;
    const read = this.readText(text, settings, context, locatorFor(text));
    const { value } = read;
    if (
      options.keepLayout &&
      this.compiled(formatOf(options)).layout &&
      (isPlainObject(value) || Array.isArray(value))
    ) {
      attach(value, { ...unknownDataOf(value), layout: { format: settings.format!, text } });
    }
    return read;
  }

  readParsed(data: unknown, options: ReadOptions): ReadResult<unknown> {
    const settings = this.readSettings(options);
    const compiled = this.compiled(formatOf(options));
    if (compiled.readParsed === undefined)
      throw new TypeError(`readParsed needs a JSON format, but format is "${settings.format}".`);
    const context = new ReadContext(settings);
    return this.finish(context, undefined, () => ({
      result: compiled.readParsed!(data, context, settings),
      root: settings.roots[0],
    }));
  }

  readSettings({
    format = DEFAULT_FORMAT.name as Format,
    root,
    limits,
    strict,
    lenient,
    keys,
    enumText,
  }: ReadOptions): ReadSettings & ReadPolicy {
    checkOption("keys", keys);
    checkOption("enumText", enumText);
    return {
      format,
      roots: rootsToRead(this.definition.model, root),
      limits: resolveLimits(limits),
      strict,
      lenient,
      keys,
      enumText,
    };
  }

  readText(
    text: string,
    settings: ReadSettings & ReadPolicy,
    context: ReadContext,
    locate: Locator,
  ): ReadResult<unknown> {
    return this.finish(context, locate, () =>
      this.compiled(formatNamed(settings.format!)).read(text, context, settings),
    );
  }

  /** Runs a reader, and makes a result or an error of what it finds. */
  finish(
    context: ReadContext,
    locate: Locator | undefined,
    read: () => ReturnType<CompiledFormat["read"]>,
  ): ReadResult<unknown> {
    const { model } = this.definition;
    try {
      const { result, root = model.roots[0] } = read();
      const finished = toReadResult(withRoot(model, result, root), context, locate);
      if (model.roots.length > 1) finished.root = this.nameOfRoot(root);
      return finished;
    } catch (thrown) {
      throw toContractError(thrown, locate);
    }
  }

  write(value: unknown, options: WriteOptions, hookLog?: HookLog): string {
    const { enums, unknown, keys, enumText, escapeNames, lenient } = options;
    const format = formatOf(options);
    checkOption("enums", enums);
    checkOption("unknown", unknown);
    checkOption("keys", keys);
    checkOption("enumText", enumText);
    checkOption("escapeNames", escapeNames);
    const [mistake] = options.prefixes === undefined ? [] : validatePrefixes(options.prefixes);
    if (mistake !== undefined) throw new TypeError(`${mistake}.`);
    const settings: WriteSettings = {
      limits: resolveLimits(options.limits),
      format: format.name,
      dropUnknown: unknown === "drop",
      enumsAsNumbers: enums === undefined ? format.traits.enumsAsNumbers : enums === "number",
      hookLog,
      root: rootToWrite(this.definition.model, value, options.root),
      indent: indentOf(options),
      keys,
      enumText,
      escapeNames,
      lenient,
      prefixes: options.prefixes,
    };
    try {
      const { text, context } = this.compiled(format).write(value, settings);
      if (context.issueCount > 0) throw context.error();
      return text;
    } catch (thrown) {
      throw toContractError(thrown);
    }
  }
}
