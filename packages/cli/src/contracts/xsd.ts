import { importXsd } from "@leeway/codegen";
import type { Model } from "@leeway/core";
import { blame } from "../failure.js";
import type { ContractOptions } from "./options.js";
import { hasEnum } from "./overrides.js";

function importOne(file: string, options: ContractOptions): Model {
  const {
    root,
    unknownEnums: unknown,
    enumDefault: defaults,
    enumNumbers: numbers,
    names,
    catalog,
  } = options;
  try {
    return importXsd(file, { root, unknown, defaults, numbers, names, catalog });
  } catch (error) {
    throw blame(error, file);
  }
}

/** Imports versions of a schema. An `--enum-default` goes to those that have its enum and member. */
export function importSchemas(files: string[], options: ContractOptions): Model[] {
  const defaults = Object.entries(options.enumDefault ?? {});
  if (files.length === 1 || defaults.length === 0) return files.map((file) => importOne(file, options));
  const plain = files.map((file) => importOne(file, { ...options, enumDefault: undefined }));
  return files.map((file, index) => {
    const own = defaults.filter(
      ([name, member]) =>
        hasEnum(plain[index], name, [member]) || !plain.some((model) => hasEnum(model, name, [member])),
    );
    return importOne(file, { ...options, enumDefault: Object.fromEntries(own) });
  });
}
