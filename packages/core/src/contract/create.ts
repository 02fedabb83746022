import type * as z from "zod";
import type { SchemaInput } from "../define/input-type.js";
import { ContractError, definitionError } from "../errors/issues.js";
import { toContractError } from "../errors/parse-error.js";
import { createIssue } from "../errors/remedy.js";
import { describe } from "../errors/wording.js";
import type { Syntax } from "../formats/format.js";
import { JSON_SYNTAX } from "../formats/json/compile.js";
import { formatForSyntax } from "../formats/table.js";
import { describeNonDocument, isInput } from "../formats/to-text.js";
import { XML_SYNTAX } from "../formats/xml/syntax/syntax.js";
import type { DefaultOptions, Format, Model } from "../model/model.js";
import { applyOverrides } from "../model/overrides.js";
import { openModel } from "../model/snapshot.js";
import { definitionOfModel } from "../runtime/definition.js";
import type { Definition, FastPath } from "../runtime/definition.js";
import { copyHooks } from "../runtime/hooks.js";
import { once } from "../runtime/memoize.js";
import { isElement } from "../runtime/xml-element.js";
import type { Contract, ReadOptions, ReadResult, SafeReadResult } from "./contract.js";
import { DEFERRED, joinDefinitions } from "./deferred.js";
import type { Deferred } from "./deferred.js";
import { rootElementOf, toDocument } from "./elements.js";
import { Engine } from "./engine.js";
import { writeInLayout } from "./layout.js";
import { formatOf, withDefaults } from "./options.js";
import { readBody } from "./read-body.js";
import { ValueStorage } from "./storage/value-storage.js";
import { readEach } from "./stream/read-each.js";
import { mistakesIn, toDefinition } from "./to-definition.js";
import type { ContractDefinition } from "./to-definition.js";

/** Contracts are recognised by this, so that one from another copy of this package works too. */
const DEFINITION = Symbol.for("leeway.contract");

const engines = new WeakMap<Definition, Engine>();

export function isContract(value: unknown): value is Contract {
  return typeof value === "object" && value !== null && DEFINITION in value;
}

export function engineOf(contract: unknown): Engine {
  if (!isContract(contract)) throw new TypeError(`Expected a contract, got ${describe(contract)}.`);
  return engineFor((contract as unknown as { [DEFINITION]: Definition })[DEFINITION]);
}

function engineFor(definition: Definition): Engine {
  const engine = engines.get(definition) ?? new Engine(definition);
  engines.set(definition, engine);
  return engine;
}

/** The same contract with some fast paths switched off, for the tests and benchmarks that compare the two. */
export function withoutFastPaths<T>(contract: Contract<T>, disabled: readonly FastPath[]): Contract<T> {
  return contractOf({ ...engineOf(contract).definition, disabled }) as Contract<T>;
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

/** `define` is called when the contract is first used. */
function createContract(
  { name, version }: Pick<Model, "name" | "version">,
  define: () => Definition,
  deferred?: Deferred,
): Contract {
  let isBuilt = false;
  const engine = once(() => {
    isBuilt = true;
    return engineFor(define());
  });
  const storage = once(() => new ValueStorage(engine()));
  const model = (): Model => engine().definition.model;
  const withOwn = <Options extends DefaultOptions>(options: Options | undefined): Options =>
    withDefaults(model(), options);
  /** The options, with a format of this syntax unless the call names one. */
  const inSyntax = <Options extends DefaultOptions>(
    { name }: Syntax,
    options: Options | undefined,
  ): Options => ({
    ...withOwn(options),
    format: options?.format ?? (formatForSyntax(name, model().defaultOptions?.format)!.name as Format),
  });
  const parsedDefaults = once(() => inSyntax<ReadOptions>(JSON_SYNTAX, undefined));
  const contract: Contract = {
    name,
    version,
    get model() {
      return model();
    },
    read(input, options) {
      if (typeof input === "string" || !isElement(input)) return engine().read(input, withOwn(options));
      const given = inSyntax(XML_SYNTAX, options);
      return engine().read(toDocument(input, given), given);
    },
    safeRead: (input, options) =>
      safely(() => {
        if (isInput(input) || isElement(input)) return contract.read(input, options);
        throw new ContractError([createIssue("invalid", [], describeNonDocument(input))]);
      }),
    readParsed: (data, options) =>
      engine().readParsed(data, options ? inSyntax(JSON_SYNTAX, options) : parsedDefaults()),
    readBody: async (message, options) => readBody(engine(), message, options),
    "~standard": {
      version: 1,
      vendor: "leeway",
      validate(data) {
        const { success, data: _, error, ...result } = safely(() => contract.readParsed(data));
        return success ? (result as ReadResult<unknown>) : { issues: error.issues };
      },
    },
    write: (value, options) => writeInLayout(engine(), value, withOwn(options)),
    toElement(value, options) {
      const given = inSyntax(XML_SYNTAX, options);
      if (formatOf(given).syntax !== XML_SYNTAX)
        throw new TypeError(`toElement needs an XML format, but format is ${describe(given.format)}.`);
      return rootElementOf(contract.write(value, { ...given, indent: options?.indent }), given);
    },
    toStored: (value, options) => storage().store(value, withOwn(options)) as never,
    fromStored: (row, options) => storage().load(row, withOwn(options)),
    readEach: (stream, key, options) => readEach(engine(), stream, key, withOwn(options)) as never,
    withOverrides(overrides) {
      const override = (): Definition => {
        const { definition } = engine();
        const changed = applyOverrides(model(), overrides, (original, copy) =>
          copyHooks(definition.hooks, original, copy),
        );
        return { ...definition, model: changed };
      };
      if (deferred === undefined || isBuilt) return contractOf(override());
      return createContract({ name, version }, override, {
        ...deferred,
        overrides: [...deferred.overrides, overrides],
      });
    },
  };
  Object.defineProperty(contract, DEFERRED, { value: deferred });
  return Object.freeze(Object.defineProperty(contract, DEFINITION, { get: () => engine().definition }));
}

function contractOf(definition: Definition): Contract {
  return createContract(definition.model, () => definition);
}

/** Defines one version of a contract. If the definition has mistakes, it throws a `ContractError` that lists them all. */
export function defineContract<Schema extends z.core.$ZodType>(
  definition: ContractDefinition<Schema>,
): Contract<z.output<Schema>, SchemaInput<Schema>> {
  const { schema } = definition;
  if (typeof schema !== "function") return contractOf(toDefinition(definition, schema)) as never;
  return createContract(definition, () => toDefinition(definition, schema()), {
    definition,
    overrides: [],
    join: joinDefinitions,
  }) as never;
}

/** Makes a contract from a model, such as a parsed snapshot. It has no refinements or codecs, which are code. */
export function contractFromModel<T = unknown>(model: unknown): Contract<T> {
  try {
    const opened = openModel(model);
    const mistakes = mistakesIn(opened);
    if (mistakes.length > 0) throw definitionError(mistakes);
    return contractOf(definitionOfModel(opened)) as Contract<T>;
  } catch (thrown) {
    throw toContractError(thrown);
  }
}
