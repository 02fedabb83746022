import type { Limits } from "../errors/limits.js";
import type { Remedy } from "../errors/remedy.js";
import { describe } from "../errors/wording.js";
import { Context } from "./context.js";
import type { HookLog } from "./hooks.js";

export interface WritePolicy {
  limits: Limits;
  /** The format's name, for messages and to compare with the format that unknown data came from. */
  format: string;
  /** Leave out unknown data. */
  dropUnknown?: boolean;
  enumsAsNumbers?: boolean;
  /** Write the characters that XML forbids as references. */
  lenient?: boolean;
  hookLog?: HookLog;
}

export const REMOVE_FROM_ROW: Remedy = {
  kind: "advice",
  text: "If your database added that key, remove it before fromStored.",
};

const DROP: Remedy = { kind: "option", name: "unknown", value: "drop", purpose: "leave it out" };

export class WriteContext extends Context {
  readonly format: string;
  readonly dropUnknown: boolean;
  readonly enumsAsNumbers: boolean;
  lenient: boolean;
  constructor({
    limits,
    format,
    dropUnknown = false,
    enumsAsNumbers = false,
    lenient = false,
    hookLog,
  }: WritePolicy) {
    super(limits);
    this.format = format;
    this.dropUnknown = dropUnknown;
    this.enumsAsNumbers = enumsAsNumbers;
    this.lenient = lenient;
    this.hookLog = hookLog;
  }

  /** Whether to write a piece of unknown data. If the format cannot represent it, that is reported. */
  keeps(isRepresentable: boolean, what: string, ...remedies: Remedy[]): boolean {
    if (this.dropUnknown) return false;
    if (!isRepresentable)
      this.fail("cannot-keep", `${what} cannot be written as ${this.format}`, [], [...remedies, DROP]);
    return isRepresentable;
  }

  /** Reports an invalid value. It returns empty text, so that the writer can go on and find the other issues. */
  refuse(expected: string, value: unknown): string {
    this.fail("invalid", `expected ${expected}, got ${describe(value)}`);
    return "";
  }

  /** The prefix, with its colon, that stands for a namespace in the document being written. */
  qualify(namespace: string, preferred?: string): string {
    return namespace === "" || preferred === undefined ? "" : `${preferred}:`;
  }
}
