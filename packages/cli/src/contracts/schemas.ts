// The kinds of schema file that the commands take, and how each becomes a model.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type * as Codegen from "@leeway/codegen";
import type * as CodegenInternal from "@leeway/codegen/internal";
import type { Model } from "@leeway/core";
import { blame } from "../failure.js";
import type { ContractOptions } from "./options.js";
import { hasEnum } from "./overrides.js";
import { topLevelKeys } from "./top-level-keys.js";

export interface SchemaSource {
  /** `text` is the whole file, and `extension` is in lower case with its dot. */
  recognises(text: string, extension: string): boolean;
  /** The package is passed in, because a command that needs no schema starts faster without loading it. */
  import(
    codegen: typeof Codegen,
    file: string,
    options: Codegen.XsdOptions & Codegen.JsonSchemaOptions,
  ): Model;
  /** The files that `import` reads, if following the addresses in each file would not find them all. */
  files?(
    codegen: typeof CodegenInternal,
    file: string,
    options: Codegen.XsdOptions,
  ): { path: string; text: string }[];
}

export interface SchemaFile {
  file: string;
  source: SchemaSource;
}

/** The local name of the document element, if the text is XML. */
function rootNameOf(text: string): string | undefined {
  const content = text.replace(/<!--[^]*?(?:-->|$)/g, "");
  return /^\s*</.test(content) ? /<(?![?!])(?:[^\s<>:/]+:)?([^\s<>/]+)/.exec(content)?.[1] : undefined;
}

const JSON_SCHEMA_KEYS = [
  "$schema",
  "$defs",
  "definitions",
  "$ref",
  "properties",
  "items",
  "type",
  "enum",
  "allOf",
  "oneOf",
  "anyOf",
];

/** The first row that recognises a file imports it. */
const SOURCES: SchemaSource[] = [
  {
    // The root of WSDL 2.0 is "description". The importer refuses it by name.
    recognises: (text, extension) =>
      /^(definitions|description)$/.test(rootNameOf(text) ?? "") ||
      (extension === ".wsdl" && rootNameOf(text) !== "schema"),
    import: ({ importWsdl }, file, options) => importWsdl(file, options),
  },
  {
    recognises: (text, extension) => extension === ".xsd" || rootNameOf(text) === "schema",
    import: ({ importXsd }, file, options) => importXsd(file, options),
    files: ({ xsdFiles }, file, options) => xsdFiles(file, options),
  },
  {
    recognises: (text, extension) =>
      topLevelKeys(text, extension).some((key) => key === "openapi" || key === "swagger"),
    import: ({ importOpenApi }, file, options) => importOpenApi(file, options),
  },
  {
    recognises(text, extension) {
      const keys = topLevelKeys(text, extension);
      return !keys.includes("formatVersion") && keys.some((key) => JSON_SCHEMA_KEYS.includes(key));
    },
    import: ({ importJsonSchema }, file, options) => importJsonSchema(file, options),
  },
];

/** Returns `undefined` for a file that is no schema. */
export function recogniseSchema(file: string): SchemaFile | undefined {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw blame(error, file);
  }
  // Only ASCII names are looked for, so dropping the zero bytes and the byte order mark is enough for UTF-16.
  const text = bytes
    .toString("latin1")
    .replaceAll("\0", "")
    .replace(/^[\x80-\xff]+/, "");
  const source = SOURCES.find((each) => each.recognises(text, extname(file).toLowerCase()));
  return source && { file, source };
}

async function importOne({ file, source }: SchemaFile, options: ContractOptions): Promise<Model> {
  const {
    root,
    unknownEnums: unknown,
    enumDefault: defaults,
    enumNumbers: numbers,
    names,
    catalog,
    onWarning,
  } = options;
  const codegen = await import("@leeway/codegen");
  try {
    return source.import(codegen, file, { root, unknown, defaults, numbers, names, catalog, onWarning });
  } catch (error) {
    throw blame(error, file);
  }
}

/** Imports versions of a schema. An `--enum-default` goes to those that have its enum and member. */
export async function importSchemas(files: SchemaFile[], options: ContractOptions): Promise<Model[]> {
  const importAll = (optionsFor: (index: number) => ContractOptions): Promise<Model[]> =>
    Promise.all(files.map((file, index) => importOne(file, optionsFor(index))));
  const defaults = Object.entries(options.enumDefault ?? {});
  if (files.length === 1 || defaults.length === 0) return importAll(() => options);
  const plain = await importAll(() => ({ ...options, enumDefault: undefined }));
  return importAll((index) => {
    const own = defaults.filter(
      ([name, member]) =>
        hasEnum(plain[index], name, [member]) || !plain.some((model) => hasEnum(model, name, [member])),
    );
    return { ...options, enumDefault: Object.fromEntries(own) };
  });
}
