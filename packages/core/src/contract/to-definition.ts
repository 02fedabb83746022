import type * as z from "zod";
import { ModelBuilder } from "../define/to-model.js";
import { definitionError } from "../errors/issues.js";
import { validateFormats } from "../formats/table.js";
import type { DefaultOptions, Format, Model, NamedType, OperationUse, Root } from "../model/model.js";
import { withoutUndefined } from "../model/records.js";
import { FORMAT_VERSION } from "../model/snapshot.js";
import { validateModel } from "../model/validate.js";
import type { Definition } from "../runtime/definition.js";
import { decodeFixedValues } from "../runtime/fixed-value.js";
import { storeDefaults, validateDefaults } from "./options.js";

export interface ContractDefinition<Schema extends z.core.$ZodType> {
  name: string;
  version?: string;
  description?: string;
  /** The formats that `check` judges. Default: all. The contract can read and write the other formats too. */
  formats?: readonly Format[];
  /** The name of the document element. */
  root: string;
  /** The namespace of the root, and of every type that names no other. Default: none. */
  namespace?: string;
  /** The root's schema. If you give a function, the contract is built and checked when it is first used. */
  schema: Schema | (() => Schema);
  /** The prefixes that new XML documents use, each with its namespace. */
  prefixes?: Readonly<Record<string, string>>;
  /** The options of `read` and `write` that apply when a call does not give them. */
  defaultOptions?: DefaultOptions;
  /**
   * JSON keys match only in their own letter case, and a relay writes numbers and times in the form in which they
   * came.
   */
  exactJson?: boolean;
  /**
   * The operations of a service that carry this contract. `check` then judges it only in the direction that it
   * travels.
   */
  operations?: readonly OperationUse[];
}

export type AnyDefinition = ContractDefinition<z.core.$ZodType>;

export function mistakesIn(model: Model): string[] {
  return [...validateModel(model), ...validateFormats(model), ...validateDefaults(model)];
}

export function toModel(definition: AnyDefinition, roots: Root[], types: Map<string, NamedType>): Model {
  const { name, version, description } = definition;
  return withoutUndefined<Model>({
    formatVersion: FORMAT_VERSION,
    name,
    version,
    description,
    formats: definition.formats?.slice(),
    roots,
    types: Object.fromEntries(types),
    defaultOptions: definition.defaultOptions && storeDefaults(definition.defaultOptions),
    prefixes: definition.prefixes && { ...definition.prefixes },
    exactJson: definition.exactJson || undefined,
    recordsChecks: true,
  });
}

export function toRoot(builder: ModelBuilder, definition: AnyDefinition, schema: z.core.$ZodType): Root {
  const { root: name, namespace = "" } = definition;
  const operations = definition.operations?.map((use) =>
    withoutUndefined({ ...use, protocols: use.protocols?.slice() }),
  );
  return withoutUndefined({ name, namespace, ...builder.build(schema, String(name)), operations });
}

export function toDefinition(definition: AnyDefinition, schema: z.core.$ZodType): Definition {
  const { name, namespace = "" } = definition;
  const builder = new ModelBuilder(namespace);
  const roots = [toRoot(builder, definition, schema)];
  const model = toModel(definition, roots, builder.types);
  const mistakes = [...builder.mistakes, ...mistakesIn(model)];
  if (typeof name !== "string" || name === "") mistakes.unshift("The contract needs a name");
  if (mistakes.length > 0) throw definitionError(mistakes);
  const defined = { model, hooks: builder.hooks };
  decodeFixedValues(defined);
  return defined;
}
