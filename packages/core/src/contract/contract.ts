import type { ContractError, Issue, Notice } from "../errors/issues.js";
import type { Limits } from "../errors/limits.js";
import type { Input } from "../formats/to-text.js";
import type { Format, Model, NamingPolicy, StoredValue } from "../model/model.js";
import type { Overrides } from "../model/overrides.js";
import type { XmlElement } from "../runtime/xml-element.js";
import type { HttpMessage } from "./read-body.js";

interface NamingOptions {
  /**
   * The naming policy of JSON keys. Default: as the contract spells them. A reader accepts camelCase without this
   * option.
   */
  keys?: NamingPolicy;
  /** The naming policy of enum values in JSON. It leaves a member that has its own `wire` spelling alone. */
  enumText?: NamingPolicy;
}

export interface ReadOptions extends NamingOptions {
  /** Default: `"xml"`. */
  format?: Format;
  /** Rejects unknown enum values, flags, members and subtypes, instead of tolerating them with a notice. */
  strict?: boolean;
  /** Accepts mistakes whose meaning is certain, such as `True`, each with a `coerced` notice. */
  lenient?: boolean;
  limits?: Partial<Limits>;
  /** Keeps an XML document's white space, comments and element order, so that `write` changes only what you edit. */
  keepLayout?: boolean;
  /** The root to expect, if the contract has several. Give its name, or `{namespace}name`. */
  root?: string;
}

export interface WriteOptions extends NamingOptions {
  /** Default: `"xml"`. */
  format?: Format;
  /** The number of spaces for each level, or `true` for two. By default, the document is written on one line. */
  indent?: number | boolean;
  /**
   * How to write enums. The default is `"number"` in `datacontract-json`, and `"text"` in the other formats. In XML,
   * this affects only an enum that has `acceptNumbers` or is inside an `anyValue`.
   */
  enums?: "text" | "number";
  /** Whether to write the unknown data that was read, or to leave it out. Default: `"keep"`. */
  unknown?: "keep" | "drop";
  /** In `xml`, escape names as XmlSerializer does. Default: escape only what XML does not allow. */
  escapeNames?: "dotnet";
  /** In XML, the prefixes to use, each with its namespace. Default: the document's own, and then the contract's. */
  prefixes?: Readonly<Record<string, string>>;
  /** Pass `false` to ignore the layout of a value that was read with `keepLayout`. */
  keepLayout?: boolean;
  /** In `xml`, write control characters as references, though XML 1.0 forbids them. Default: refuse them. */
  lenient?: boolean;
  limits?: Partial<Limits>;
  /** The root, if the contract has several. Default: the one that the value was read with, or else the first. */
  root?: string;
}

export interface ReadResult<T> {
  value: T;
  notices: Notice[];
  /** How many more notices there were than `limits.notices`. Absent when there were none. */
  omittedNotices?: number;
  /** The document's root, in the form that the `root` option takes. Present only if the contract has several roots. */
  root?: string;
}

/** The result of `safeRead`, which is shaped like that of zod's `safeParse`. `data` and `value` are the same. */
export type SafeReadResult<T> =
  | (ReadResult<T> & { success: true; data: T; error?: undefined })
  | { success: false; error: ContractError; data?: undefined; value?: undefined; notices?: undefined };

/** A Node stream, a web stream, or any iterable of chunks. */
export type Chunked =
  | AsyncIterable<Input>
  | Iterable<Input>
  | {
      getReader(): {
        read(): Promise<{ done: boolean; value?: Input }>;
        cancel(): Promise<void>;
        releaseLock(): void;
      };
    };

type RepeatedKey<T> = unknown extends T
  ? string
  : { [Key in keyof T & string]-?: NonNullable<T[Key]> extends readonly unknown[] ? Key : never }[keyof T &
      string];

type At<T, Key> = Key extends keyof T
  ? NonNullable<T[Key]>
  : Key extends `${infer First extends keyof T & string}.${infer Rest}`
    ? At<NonNullable<T[First]>, Rest>
    : Key extends undefined
      ? T
      : unknown;

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : unknown;

export interface StoreOptions {
  limits?: Partial<Limits>;
  /** The root, if the contract has several. Default: the one that the value was read with, or else the first. */
  root?: string;
}

/** Version 1 of Standard Schema (standardschema.dev). A successful result also has the notices. */
interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: "leeway";
  validate(data: unknown): (ReadResult<T> & { issues?: undefined }) | { issues: Issue[] };
  /** For the compiler only. */
  readonly types?: { readonly input: unknown; readonly output: T };
}

/**
 * One version of a data contract. `T` is the type of the values that it reads. `Shorter` is the same type with the
 * members that `write` can fill in made optional.
 */
export interface Contract<T = unknown, Shorter = never> {
  readonly name: string;
  readonly version: string | undefined;
  /** The contract's description as plain JSON. `JSON.stringify` makes a snapshot of it. */
  readonly model: Model;

  /**
   * Reads a document, and returns its value with a notice for all unknown data. Throws a `ContractError` for bad
   * input.
   */
  read(input: Input | XmlElement, options?: ReadOptions): ReadResult<T>;
  /** Like `read`, but it returns the error instead of throwing it, even for input that is neither text nor bytes. */
  safeRead(input: unknown, options?: ReadOptions): SafeReadResult<T>;
  /** Reads JSON that was parsed already. An integer that may have lost digits is an error. */
  readParsed(data: unknown, options?: ReadOptions): ReadResult<T>;
  /** Reads the body of an HTTP message in the format and the charset of its Content-Type. */
  readBody(message: HttpMessage, options?: ReadOptions): Promise<ReadResult<T>>;
  /** For frameworks that take a Standard Schema. It validates with `readParsed`. */
  readonly "~standard": StandardProps<T>;
  /** Writes a value with its unknown data. Throws a `ContractError` if the contract does not allow the value. */
  write(value: T | Shorter, options?: WriteOptions): string;
  /** Like `write`, but it returns a raw element to put into a wildcard or an `xs:anyType`. */
  toElement(value: T | Shorter, options?: WriteOptions): XmlElement;
  /** Turns a value, with its unknown data, into plain JSON for a database, a cache or a worker. */
  toStored<Value>(
    this: { read(input: Input): ReadResult<Value> },
    value: T | Shorter,
    options?: StoreOptions,
  ): Value extends readonly unknown[]
    ? StoredValue
    : Value extends object
      ? { [key: string]: StoredValue }
      : StoredValue;
  /** Loads a row that `toStored` returned, in any version of the contract, and checks it as `read` checks a document. */
  fromStored(row: unknown, options?: Omit<ReadOptions, "format">): ReadResult<T>;
  /**
   * Reads the items of one array in a stream, one at a time. `key` names a member of the root, or one further down,
   * as in `"Lines.Line"`. Leave it out if the root is the array. The rest of the document is checked at the end,
   * and is the generator's result.
   */
  readEach<Value, Key extends RepeatedKey<Value> | `${string}.${string}` | undefined = undefined>(
    // Typed through `this` and not `T`, so that any contract is still a `Contract<unknown>`.
    this: { read(input: Input): ReadResult<Value> },
    stream: Chunked,
    key?: Key,
    options?: ReadOptions,
  ): AsyncGenerator<ReadResult<ItemOf<At<Value, Key>>>, ReadResult<Partial<Value>>>;
  /** Returns a new contract with the overrides applied. This one is not changed. */
  withOverrides(overrides: Overrides): Contract<T, Shorter>;
}

/** The type of a contract's values. */
export type ValueOf<C> = C extends { read(input: Input): ReadResult<infer T> } ? T : never;

/** What a contract's `write` takes. Defaults, empty lists and a base's `$type` may be left out. */
export type InputOf<C> =
  C extends Contract<infer T, infer Shorter> ? ([Shorter] extends [never] ? T : Shorter) : never;
