import { DEFAULT_LIMITS, jsonSyntaxError, locatorFor } from "@leeway/core/internal";
import { CORE_SCHEMA, Type, YAMLException, load } from "js-yaml";

/** A syntax error, with a line and a column that count from 1. */
export class SyntaxMistake extends Error {
  constructor(
    message: string,
    readonly line?: number,
    readonly column?: number,
  ) {
    super(message);
  }
}

/** OpenAPI asks for YAML's core types, so `2024-05-01` and `NO` are strings. Merge keys are common all the same. */
const YAML_SCHEMA = CORE_SCHEMA.extend({
  implicit: [new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (text) => text === "<<" })],
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (failure) {
    // `JSON.parse` gives the position of an error only as part of its message.
    const error = jsonSyntaxError(text, DEFAULT_LIMITS.depth);
    if (error === undefined) throw failure;
    const { line, column } = locatorFor(text)(error.offset);
    throw new SyntaxMistake(`this is not JSON: ${error.message}`, line, column);
  }
}

/** An alias is the same object as its anchor, so it takes no memory of its own. The library limits merge keys. */
function parseYaml(text: string): unknown {
  try {
    return load(text, { schema: YAML_SCHEMA });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { mark, reason } = error as Partial<YAMLException>;
    throw new SyntaxMistake(`this is not YAML: ${reason}`, mark && mark.line + 1, mark && mark.column + 1);
  }
}

export function parseDocument(text: string, path: string): unknown {
  const isJson = /\.json$/i.test(path) || (!/\.ya?ml$/i.test(path) && /^\s*[{[]/.test(text));
  return isJson ? parseJson(text) : parseYaml(text);
}
