import { resolveLimits } from "../errors/limits.js";
import { toContractError } from "../errors/parse-error.js";
import { locatorFor } from "../errors/position.js";
import type { Locator } from "../errors/position.js";
import { describe, quoteAll } from "../errors/wording.js";
import { NAMING_POLICIES } from "../formats/format.js";
import type { ReadSettings, WireFormat, WriteSettings } from "../formats/format.js";
import { DEFAULT_FORMAT, formatNamed } from "../formats/table.js";
import { toText } from "../formats/to-text.js";
import type { Input } from "../formats/to-text.js";
import type { Format } from "../model/model.js";
import type { Definition } from "../runtime/definition.js";
import { newHooks } from "../runtime/hooks.js";
import type { HookLog } from "../runtime/hooks.js";
import { memoize } from "../runtime/memoize.js";
import { ReadContext } from "../runtime/read-context.js";
import type { ReadPolicy } from "../runtime/read-context.js";
import { Annotated, bareValue } from "../runtime/unknown/annotated.js";
import { attach, unknownDataOf } from "../runtime/unknown/unknown-data.js";
import type { ReadOptions, ReadResult, WriteOptions } from "./contract.js";
import { nameOfRoot, rootToWrite, rootsToRead, withRoot } from "./roots.js";

function checkOption(name: string, value: unknown, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value as string)) return;
  throw new TypeError(`${name} must be one of ${quoteAll([...allowed])}, not ${describe(value)}.`);
}

export function formatOf({ format }: { format?: Format }): WireFormat {
  return format === undefined ? DEFAULT_FORMAT : formatNamed(format);
}

/** Ends a read. It throws the context's issues, or returns the value and the notices. */
export function toReadResult(result: unknown, context: ReadContext, locate?: Locator): ReadResult<unknown> {
  if (context.issueCount > 0) throw context.error(locate);
  const { notices, noticeCount } = context;
  const value = bareValue(result);
  if (result instanceof Annotated && typeof value === "object" && value !== null) {
    attach(value, { ...unknownDataOf(value), ...result.kept });
  }
  return noticeCount > notices.length
    ? { value, notices, omittedNotices: noticeCount - notices.length }
    : { value, notices };
}

/** Reads and writes the whole documents of one definition. Each format is compiled when it is first used. */
export class Engine {
  readonly compiled = memoize((format: WireFormat) => format.compile(this.definition));

  private hookless: Engine | undefined;

  constructor(readonly definition: Definition) {}

  /** The engine of the same model, without the user's code. */
  get withoutHooks(): Engine {
    this.hookless ??= new Engine({ ...this.definition, hooks: newHooks() });
    return this.hookless;
  }

  read(input: Input, options: ReadOptions): ReadResult<unknown> {
    const text = toText(input, formatOf(options).syntax, resolveLimits(options.limits).inputSize);
    return this.readText(text, options, locatorFor(text));
  }

  readSettings({ root, limits, strict, lenient, keys, enumText }: ReadOptions): ReadSettings & ReadPolicy {
    checkOption("keys", keys, NAMING_POLICIES);
    checkOption("enumText", enumText, NAMING_POLICIES);
    return {
      roots: rootsToRead(this.definition.model, root),
      limits: resolveLimits(limits),
      strict,
      lenient,
      keys,
      enumText,
    };
  }

  readText(text: string, options: ReadOptions, locate: Locator): ReadResult<unknown> {
    const { model } = this.definition;
    const settings = this.readSettings(options);
    const context = new ReadContext(settings);
    try {
      const { result, root = model.roots[0] } = this.compiled(formatOf(options)).read(
        text,
        context,
        settings,
      );
      const read = toReadResult(withRoot(model, result, root), context, locate);
      if (model.roots.length > 1) read.root = nameOfRoot(model, root);
      return read;
    } catch (thrown) {
      throw toContractError(thrown, locate);
    }
  }

  write(value: unknown, options: WriteOptions, hookLog?: HookLog): string {
    const { indent = 0, enums, unknown, keys, enumText, escapeNames, lenient } = options;
    const format = formatOf(options);
    checkOption("enums", enums, ["text", "number"]);
    checkOption("unknown", unknown, ["keep", "drop"]);
    checkOption("keys", keys, NAMING_POLICIES);
    checkOption("enumText", enumText, NAMING_POLICIES);
    checkOption("escapeNames", escapeNames, ["dotnet"]);
    const spaces = indent === true ? 2 : Number(indent);
    if (!(Number.isInteger(spaces) && spaces >= 0 && spaces <= 10)) {
      throw new TypeError(`indent must be true, false or a number from 0 to 10, not ${describe(indent)}.`);
    }
    const settings: WriteSettings = {
      limits: resolveLimits(options.limits),
      format: format.name,
      dropUnknown: unknown === "drop",
      enumsAsNumbers: enums === undefined ? format.traits.enumsAsNumbers : enums === "number",
      hookLog,
      root: rootToWrite(this.definition.model, value, options.root),
      indent: " ".repeat(spaces),
      keys,
      enumText,
      escapeNames,
      lenient,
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
