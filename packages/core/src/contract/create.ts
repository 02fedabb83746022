import type * as z from "zod";
import type { SchemaInput } from "../define/input-type.js";
import { ModelBuilder } from "../define/to-model.js";
import { ContractError, definitionError } from "../errors/issues.js";
import { toContractError } from "../errors/parse-error.js";
import { createIssue } from "../errors/remedy.js";
import { describe } from "../errors/wording.js";
import { JSON_SYNTAX } from "../formats/json/compile.js";
import { formatForSyntax, validateFormats } from "../formats/table.js";
import { describeNonDocument, isInput } from "../formats/to-text.js";
import type { DefaultOptions, Format, Model } from "../model/model.js";
import { applyOverrides } from "../model/overrides.js";
import { withoutUndefined } from "../model/records.js";
import { FORMAT_VERSION, openModel } from "../model/snapshot.js";
import { validateModel } from "../model/validate.js";
import { definitionOfModel } from "../runtime/definition.js";
import type { Definition, FastPath } from "../runtime/definition.js";
import { decodeFixedValues } from "../runtime/fixed-value.js";
import { copyHooks } from "../runtime/hooks.js";
import type { Contract, ReadResult, SafeReadResult } from "./contract.js";
import { Engine } from "./engine.js";
import { storeDefaults, validateDefaults, withDefaults } from "./options.js";
import { readBody } from "./read-body.js";
import { ValueStorage } from "./storage/value-storage.js";
import { readEach } from "./stream/read-each.js";

export interface ContractDefinition<Schema extends z.core.$ZodType> {
  name: string;
  version?: string;
  description?: string;
  /** The formats that peers use: `check` judges only these. Every format can still be read and written. Default: all. */
  formats?: readonly Format[];
  /** The name of the document element. */
  root: string;
  /** The namespace of the root, and of every type that names no other. Default: none. */
  namespace?: string;
  schema: Schema;
  /** The options of `read` and `write` that hold where a call does not give them. */
  defaultOptions?: DefaultOptions;
}

/** Contracts are recognised by this, so that one from another copy of this package works too. */
const DEFINITION = Symbol.for("leeway.contract");

const engines = new WeakMap<Definition, Engine>();

export function isContract(value: unknown): value is Contract {
  return typeof value === "object" && value !== null && DEFINITION in value;
}

export function engineOf(contract: unknown): Engine {
  if (!isContract(contract)) throw new TypeError(`Expected a contract, got ${describe(contract)}.`);
  const definition = (contract as unknown as { [DEFINITION]: Definition })[DEFINITION];
  const engine = engines.get(definition) ?? new Engine(definition);
  engines.set(definition, engine);
  return engine;
}

/** The same contract with some fast paths switched off, for the tests and benchmarks that compare the two. */
export function withoutFastPaths<T>(contract: Contract<T>, disabled: readonly FastPath[]): Contract<T> {
  return createContract({ ...engineOf(contract).definition, disabled }) as Contract<T>;
}

function safely(read: () => ReadResult<unknown>): SafeReadResult<unknown> {
  try {
    const result = read();
    return { success: true, data: result.value, ...result };
  } catch (error) {
    if (error instanceof ContractError) return { success: false, error };
    throw error;
  }
}

function mistakesIn(model: Model): string[] {
  return [...validateModel(model), ...validateFormats(model), ...validateDefaults(model)];
}

function createContract(definition: Definition): Contract {
  const { model } = definition;
  const engine = new Engine(definition);
  engines.set(definition, engine);
  const readParsed: Contract["readParsed"] = (data, options) =>
    engine.readParsed(
      data,
      options === undefined
        ? parsedDefaults
        : { ...withDefaults(model, options), format: options.format ?? parsedFormat },
    );
  const parsedFormat = formatForSyntax(JSON_SYNTAX.name, model.defaultOptions?.format)!.name as Format;
  const parsedDefaults = { ...model.defaultOptions, format: parsedFormat };
  let storage: ValueStorage | undefined;
  const contract: Contract = {
    name: model.name,
    version: model.version,
    model,
    read: (input, options) => engine.read(input, withDefaults(model, options)),
    safeRead: (input, options) =>
      safely(() => {
        if (!isInput(input))
          throw new ContractError([createIssue("invalid", [], describeNonDocument(input))]);
        return contract.read(input, options);
      }),
    readParsed,
    readBody: (message, options) => readBody(engine, message, withDefaults(model, options)),
    "~standard": {
      version: 1,
      vendor: "leeway",
      validate(data) {
        const { success, data: _, error, ...result } = safely(() => readParsed(data));
        return success ? (result as ReadResult<unknown>) : { issues: error.issues };
      },
    },
    write: (value, options) => engine.write(value, withDefaults(model, options)),
    toStored: (value, options) =>
      (storage ??= new ValueStorage(engine)).store(value, withDefaults(model, options)) as never,
    fromStored: (row, options) =>
      (storage ??= new ValueStorage(engine)).load(row, withDefaults(model, options)),
    readEach: (stream, key, options) => readEach(engine, stream, key, withDefaults(model, options)) as never,
    withOverrides: (overrides) =>
      createContract({
        ...definition,
        model: applyOverrides(model, overrides, (original, copy) =>
          copyHooks(definition.hooks, original, copy),
        ),
      }),
  };
  return Object.freeze(Object.defineProperty(contract, DEFINITION, { value: definition }));
}

/** Defines one version of a contract. Throws a `ContractError` that lists all of a definition's mistakes. */
export function defineContract<Schema extends z.core.$ZodType>(
  definition: ContractDefinition<Schema>,
): Contract<z.output<Schema>, SchemaInput<Schema>> {
  const { name, version, description, root, namespace = "", schema } = definition;
  const builder = new ModelBuilder(namespace);
  const roots = [{ name: root, namespace, type: builder.build(schema, String(root)) }];
  const types = Object.fromEntries(builder.types);
  const model = withoutUndefined<Model>({
    formatVersion: FORMAT_VERSION,
    name,
    version,
    description,
    formats: definition.formats?.slice(),
    roots,
    types,
    defaultOptions: definition.defaultOptions && storeDefaults(definition.defaultOptions),
  });
  const mistakes = [...builder.mistakes, ...mistakesIn(model)];
  if (typeof name !== "string" || name === "") mistakes.unshift("The contract needs a name");
  if (mistakes.length > 0) throw definitionError(mistakes);
  const defined = { model, hooks: builder.hooks };
  decodeFixedValues(defined);
  return createContract(defined) as never;
}

/** Makes a contract from a model, such as a parsed snapshot. It has no refinements or codecs, which are code. */
export function contractFromModel<T = unknown>(model: unknown): Contract<T> {
  try {
    const opened = openModel(model);
    const mistakes = mistakesIn(opened);
    if (mistakes.length > 0) throw definitionError(mistakes);
    return createContract(definitionOfModel(opened)) as Contract<T>;
  } catch (thrown) {
    throw toContractError(thrown);
  }
}
