import type { Limits } from "../errors/limits.js";
import type { Root } from "../model/model.js";
import type { ReadContext, WriteContext } from "../runtime/context.js";
import type { CursorChoice } from "./xml/syntax/open.js";

export interface ReadSettings {
  limits: Limits;
  strict: boolean;
  /** The roots that the document may have. JSON names none, and has the first. */
  roots: Root[];
  cursor?: CursorChoice;
}

export interface WriteSettings {
  limits: Limits;
  root: Root;
  indent: string;
  drop: boolean;
  enums: "text" | "number" | undefined;
  camelCase: boolean;
}

export interface Outcome {
  value: unknown;
  root?: Root;
  context: ReadContext;
}

/** One contract in one format. Issues are left in the session; only a `ParseError` is thrown. */
export interface CompiledFormat {
  syntax: "xml" | "json";
  read(text: string, settings: ReadSettings): Outcome;
  write(value: unknown, settings: WriteSettings): { text: string; context: WriteContext };
}
