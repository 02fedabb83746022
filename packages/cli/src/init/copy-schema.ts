import { readFileSync, rmSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Model } from "@leeway/core";
import { Command } from "commander";
import { loadContract } from "../contracts/load.js";
import { addContractOptions } from "../contracts/options.js";
import type { ContractOptions } from "../contracts/options.js";
import { recogniseSchema } from "../contracts/schemas.js";
import { Failure, wrongCall } from "../failure.js";
import { writeTree } from "./file-tree.js";
import { referencedFiles, substitutesFor } from "./schema-files.js";

export interface CopiedSchema {
  model: Model;
  /** The copy of the schema, from the package's folder. */
  path: string;
  /** The command that generates the package's code from the copy. */
  script: string;
}

const FOLDER = "schema";
const OVERRIDES = "overrides.json";

function commonFolder(files: string[]): string {
  const isOutside = (path: string): boolean => isAbsolute(path) || path.split(sep)[0] === "..";
  let folder = dirname(files[0]);
  while (folder !== dirname(folder) && files.some((file) => isOutside(relative(folder, file))))
    folder = dirname(folder);
  return folder;
}

/** npm runs a script in sh or in cmd.exe, and only double quotes mean the same in both. */
function shellWord(word: string): string {
  if (/["$`\\%\p{Cc}]/u.test(word))
    throw wrongCall(
      "this cannot be written into an npm script, because a shell would change it; use a name without special characters",
      word,
    );
  return /^[\w@./:=+-]+$/.test(word) ? word : `"${word}"`;
}

/** The contract options as the arguments that gave them. */
export function flagsOf(options: ContractOptions): string[] {
  return addContractOptions(new Command()).options.flatMap((option) => {
    const value: unknown = options[option.attributeName() as keyof ContractOptions];
    if (value === undefined) return [];
    if (typeof value === "boolean") return value === option.negate ? [] : [option.long!];
    const isPairs = typeof value === "object" && !Array.isArray(value);
    const values = isPairs ? Object.entries(value!).map((pair) => pair.join("=")) : [value].flat();
    return values.flatMap((each) => [option.long!, String(each)]);
  });
}

async function givesModel(schema: string, options: ContractOptions, model: Model): Promise<boolean> {
  try {
    return isDeepStrictEqual((await loadContract(schema, options)).model, model);
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

/** Loads a schema as `generate` does, and copies it into a package's folder with all the files that it needs. */
export async function copySchema(
  schema: string,
  options: ContractOptions,
  target: string,
): Promise<CopiedSchema> {
  if (recogniseSchema(schema) === undefined)
    throw wrongCall("--from takes an XSD, a WSDL, an OpenAPI document or a JSON Schema", schema);
  const { model } = await loadContract(schema, options);
  const { catalog, overrides } = options;
  if (overrides !== undefined) writeTree(target, new Map([[OVERRIDES, readFileSync(overrides)]]));

  let files = referencedFiles(catalog === undefined ? [schema] : [schema, catalog]);
  for (;;) {
    const base = commonFolder(files);
    const copyOf = (file: string): string => [FOLDER, ...relative(base, resolve(file)).split(sep)].join("/");
    writeTree(target, new Map(files.map((file) => [copyOf(file), readFileSync(file)])));
    const path = copyOf(schema);
    if (
      await givesModel(
        join(target, path),
        { ...options, catalog: catalog && join(target, copyOf(catalog)) },
        model,
      )
    ) {
      const flags = flagsOf({
        ...options,
        catalog: catalog && copyOf(catalog),
        overrides: overrides && OVERRIDES,
      });
      return {
        model,
        path,
        script: ["leeway", "generate", path, "--out", ".", ...flags].map(shellWord).join(" "),
      };
    }
    const substitutes = substitutesFor(files);
    if (substitutes.length === 0)
      throw wrongCall(
        "some files that this schema refers to could not be found, so they cannot be copied; refer to them by relative paths",
        schema,
      );
    files = referencedFiles([...files, ...substitutes]);
    rmSync(join(target, FOLDER), { recursive: true });
  }
}
