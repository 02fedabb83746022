import type * as z from "zod";
import { ModelBuilder } from "../define/to-model.js";
import { ContractError, definitionError } from "../errors/issues.js";
import { describe } from "../errors/wording.js";
import type { Format, Model } from "../model/model.js";
import { applyOverrides } from "../model/overrides.js";
import { withoutUndefined } from "../model/records.js";
import { FORMAT_VERSION, openModel } from "../model/snapshot.js";
import { validateModel } from "../model/validate.js";
import { toContractError } from "../runtime/context.js";
import { newHooks } from "../runtime/hooks.js";
import type { Definition } from "../runtime/hooks.js";
import type { Contract } from "./contract.js";
import { Engine } from "./engine.js";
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
  let engine = engines.get(definition);
  if (engine === undefined) engines.set(definition, (engine = new Engine(definition)));
  return engine;
}

function createContract(definition: Definition): Contract {
  const { model, hooks } = definition;
  const engine = new Engine(definition);
  engines.set(definition, engine);
  const contract: Contract = {
    name: model.name,
    version: model.version,
    model,
    read: (input, options = {}) => engine.read(input, options),
    safeRead(input, options = {}) {
      try {
        const result = engine.read(input, options);
        return { success: true, data: result.value, ...result };
      } catch (error) {
        if (error instanceof ContractError) return { success: false, error };
        throw error;
      }
    },
    write: (value, options = {}) => engine.write(value, options),
    readEach: (stream, key, options = {}) => readEach(engine, stream, key, options) as never,
    withOverrides: (overrides) => createContract({ model: applyOverrides(model, overrides), hooks }),
  };
  return Object.freeze(Object.defineProperty(contract, DEFINITION, { value: definition }));
}

/** Defines one version of a contract. Throws a `ContractError` that lists all of a definition's mistakes. */
export function defineContract<Schema extends z.core.$ZodType>(
  definition: ContractDefinition<Schema>,
): Contract<z.output<Schema>> {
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
  });
  const mistakes = [...builder.mistakes, ...validateModel(model)];
  if (typeof name !== "string" || name === "") mistakes.unshift("The contract needs a name");
  if (mistakes.length > 0) throw definitionError(mistakes);
  return createContract({ model, hooks: builder.hooks }) as Contract<z.output<Schema>>;
}

/** Runs a model, such as a parsed snapshot. Refinements and codecs are code, and no model holds them. */
export function contractFromModel<T = unknown>(model: unknown): Contract<T> {
  try {
    return createContract({ model: openModel(model), hooks: newHooks() }) as Contract<T>;
  } catch (thrown) {
    throw toContractError(thrown);
  }
}
