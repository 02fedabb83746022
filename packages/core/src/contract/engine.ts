import { ContractError } from "../errors/issues.js";
import { resolveLimits } from "../errors/limits.js";
import { locatorFor } from "../errors/position.js";
import type { Locator } from "../errors/position.js";
import { describe, quote, quoteAll } from "../errors/wording.js";
import type { ReadSettings } from "../formats/format.js";
import { JsonFormat } from "../formats/json/format.js";
import { toText } from "../formats/to-text.js";
import type { Input } from "../formats/to-text.js";
import { XmlFormat } from "../formats/xml/format.js";
import type { CursorChoice } from "../formats/xml/syntax/open.js";
import type { Format, Root } from "../model/model.js";
import { FORMATS } from "../model/queries.js";
import { toContractError } from "../runtime/context.js";
import type { ReadContext } from "../runtime/context.js";
import type { Definition } from "../runtime/hooks.js";
import { memoize } from "../runtime/memoize.js";
import { attach, unknownDataOf } from "../runtime/unknown/unknown-data.js";
import { expandedName } from "../scalars/xml-names.js";
import type { ReadOptions, ReadResult, WriteOptions } from "./contract.js";

function checkOption(name: string, value: unknown, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value as string)) return;
  throw new TypeError(`${name} must be one of ${quoteAll([...allowed])}, not ${describe(value)}.`);
}

/** Ends a read: throws its issues, or gives its result. */
export function conclude(value: unknown, context: ReadContext, locate: Locator): ReadResult<unknown> {
  if (context.issueCount > 0) throw context.error(locate);
  const { notices, noticeCount, kept } = context;
  if (kept !== undefined && typeof value === "object" && value !== null)
    attach(value, { ...unknownDataOf(value), ...kept });
  return noticeCount > notices.length
    ? { value, notices, omittedNotices: noticeCount - notices.length }
    : { value, notices };
}

/** Reads and writes whole documents of one definition. Each format is compiled when it is first used. */
export class Engine {
  readonly format = memoize((format: Format) => {
    checkOption("format", format, FORMATS);
    const Compiled = format.endsWith("xml") ? XmlFormat : JsonFormat;
    // An XSD describes its XML to the last element, whichever serializer writes it.
    const onlyXml = String(this.definition.model.formats) === "xml";
    return new Compiled(
      this.definition,
      format === "datacontract-json" || (format === "datacontract-xml" && !onlyXml),
    );
  });

  constructor(readonly definition: Definition) {}

  settings({ limits, strict = false, root }: ReadOptions, cursor?: CursorChoice): ReadSettings {
    const roots = root === undefined ? this.definition.model.roots : [this.findRoot(root)];
    return { limits: resolveLimits(limits), strict, roots, cursor };
  }

  read(input: Input, options: ReadOptions, cursor?: CursorChoice): ReadResult<unknown> {
    const format = this.format(options.format ?? "xml");
    const settings = this.settings(options, cursor);
    const text = toText(input, format.syntax, settings.limits.inputSize);
    return this.readText(text, options.format ?? "xml", settings, locatorFor(text));
  }

  readText(text: string, format: Format, settings: ReadSettings, locate: Locator): ReadResult<unknown> {
    const { roots } = this.definition.model;
    let outcome;
    try {
      outcome = this.format(format).read(text, settings);
    } catch (thrown) {
      throw toContractError(thrown, locate);
    }
    const { value, context, root = roots[0] } = outcome;
    if (root !== roots[0])
      context.kept = { ...context.kept, root: { name: root.name, namespace: root.namespace } };
    const result = conclude(value, context, locate);
    if (roots.length > 1)
      result.root = this.findRoot(root.name) === root ? root.name : `{${root.namespace}}${root.name}`;
    return result;
  }

  write(value: unknown, options: WriteOptions): string {
    const { format = "xml", indent = 0, enums, unknown, keys } = options;
    checkOption("enums", enums, ["text", "number"]);
    checkOption("unknown", unknown, ["keep", "drop"]);
    checkOption("keys", keys, ["camelCase"]);
    const spaces = indent === true ? 2 : Number(indent);
    if (!(Number.isInteger(spaces) && spaces >= 0 && spaces <= 10)) {
      throw new TypeError(`indent must be true, false or a number from 0 to 10, not ${describe(indent)}.`);
    }
    const settings = {
      limits: resolveLimits(options.limits),
      root: this.rootOf(value, options.root),
      indent: " ".repeat(spaces),
      drop: unknown === "drop",
      enums,
      camelCase: keys === "camelCase",
    };
    let outcome;
    try {
      outcome = this.format(format).write(value, settings);
    } catch (thrown) {
      throw toContractError(thrown);
    }
    if (outcome.context.issueCount > 0) throw outcome.context.error();
    return outcome.text;
  }

  /** The root to write a value under. */
  rootOf(value: unknown, asked: string | undefined): Root {
    if (asked !== undefined) return this.findRoot(asked);
    const { roots } = this.definition.model;
    const kept =
      roots.length > 1 && typeof value === "object" && value !== null
        ? unknownDataOf(value)?.root
        : undefined;
    return (
      (kept && roots.find(({ name, namespace }) => name === kept.name && namespace === kept.namespace)) ??
      roots[0]
    );
  }

  private findRoot(asked: string): Root {
    const { name: contract, roots } = this.definition.model;
    const root =
      roots.find(({ name }) => name === asked) ??
      roots.find(
        ({ name, namespace }) => asked === expandedName(namespace, name) || asked === `{${namespace}}${name}`,
      );
    if (root !== undefined) return root;
    const message = `${contract} has no root ${quote(asked)}; it has ${quoteAll(roots.map(({ name }) => name))}`;
    throw new ContractError([{ code: "wrong-root", path: [], message }]);
  }
}
