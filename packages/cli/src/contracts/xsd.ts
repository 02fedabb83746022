import { importXsd } from "@leeway/codegen";
import type { Issue, Model } from "@leeway/core";
import { WRONG_CALL, blame, failureOf, isContractError } from "../failure.js";
import type { ContractOptions } from "./options.js";
import { hasEnum } from "./overrides.js";

/** The importer's messages begin with the place, which may be in an included file. */
function withPlace(issue: Issue): Issue & { file?: string } {
  const [, file, line, message] = /^(.+?):(\d+): (.*)$/s.exec(issue.message) ?? [];
  return file === undefined ? issue : { ...issue, file, line: Number(line), message };
}

function importOne(file: string, options: ContractOptions): Model {
  const { root, unknownEnums: unknown, enumDefault: defaults, enumNumbers: numbers, catalog } = options;
  try {
    return importXsd(file, { root, unknown, defaults, numbers, catalog });
  } catch (error) {
    if (!isContractError(error)) throw blame(error, file);
    throw failureOf(
      { issues: error.issues.map(withPlace), omittedIssues: error.omittedIssues },
      WRONG_CALL,
      file,
    );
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
