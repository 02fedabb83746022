import { describe, quote, quoteAll } from "../errors/wording.js";
import type { Model } from "../model/model.js";
import { DATA_CONTRACT_JSON } from "./dotnet/data-contract-json.js";
import { DATA_CONTRACT_XML } from "./dotnet/data-contract-xml.js";
import type { WireFormat } from "./format.js";
import { JSON_FORMAT } from "./json/format.js";
import { XML_FORMAT } from "./xml/format.js";

const formats = new Map<string, WireFormat>(
  [XML_FORMAT, JSON_FORMAT, DATA_CONTRACT_XML, DATA_CONTRACT_JSON].map((format) => [format.name, format]),
);

/** The format of a `read` or `write` that names none. */
export const DEFAULT_FORMAT = XML_FORMAT;

export function allFormats(): WireFormat[] {
  return [...formats.values()];
}

/** Throws a `TypeError` for a name that no format has. */
export function formatNamed(name: string): WireFormat {
  const format = formats.get(name);
  if (format !== undefined) return format;
  throw new TypeError(`format must be one of ${quoteAll([...formats.keys()])}, not ${describe(name)}.`);
}

/** `preferred` if it has this syntax, or else the first format that has. */
export function formatForSyntax(syntax: string, preferred: string | undefined): WireFormat | undefined {
  const named = preferred === undefined ? undefined : formatNamed(preferred);
  return named?.syntax.name === syntax ? named : allFormats().find((format) => format.syntax.name === syntax);
}

/** Adds a format to the table, and returns a function that removes it again. */
export function registerFormat(format: WireFormat): () => void {
  if (formats.has(format.name)) throw new TypeError(`There is already a format named ${quote(format.name)}.`);
  formats.set(format.name, format);
  return () => void formats.delete(format.name);
}

/** Lists the mistakes in a model that have to do with formats. */
export function validateFormats(model: Model): string[] {
  const mistakes = allFormats().flatMap((format) => format.validate?.(model) ?? []);
  const isListed =
    model.formats === undefined ||
    (model.formats.length > 0 && model.formats.every((name) => formats.has(name)));
  return isListed
    ? mistakes
    : [`formats must list one or more of ${[...formats.keys()].join(", ")}`, ...mistakes];
}
