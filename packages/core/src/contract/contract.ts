import type { ContractError, Issue, Notice } from "../errors/issues.js";
import type { Limits } from "../errors/limits.js";
import type { Input } from "../formats/to-text.js";
import type { Format, Model, NamingPolicy, StoredValue } from "../model/model.js";
import type { Overrides } from "../model/overrides.js";
import type { XmlElement } from "../runtime/xml-element.js";
import type { HttpMessage } from "./read-body.js";

interface NamingOptions {
  /** The naming policy of JSON keys. Default: as the contract spells them. A reader takes camelCase without it. */
  keys?: NamingPolicy;
  /** The naming policy of enum values in JSON. It leaves a member that has its own `wire` spelling alone. */
  enumText?: NamingPolicy;
}

export interface ReadOptions extends NamingOptions {
  /** Default: `"xml"`. */
  format?: Format;
  /** Refuse whatever would give an `unknown-…` notice. */
  strict?: boolean;
  /** Read misspellings whose meaning is certain, such as `True`, each with a `coerced` notice. */
  lenient?: boolean;
  limits?: Partial<Limits>;
  /** In XML, keep white space, comments and all else, so that `write` changes only what the program has changed. */
  keepLayout?: boolean;
  /** For a contract with several roots, the one to expect: its name, or `{namespace}name`. */
  root?: string;
}

export interface WriteOptions extends NamingOptions {
  /** Default: `"xml"`. */
  format?: Format;
  /** Spaces a level, or `true` for two. Default: none, and one line. */
  indent?: number | boolean;
  /** Default: `"number"` in `datacontract-json`, else `"text"`. In XML, it applies only to enums in an `anyValue` or with `acceptNumbers`. */
  enums?: "text" | "number";
  /** Whether to write what was read and not understood. Default: `"keep"`. */
  unknown?: "keep" | "drop";
  /** In `xml`, escape names as XmlSerializer does. Default: escape only what XML does not allow. */
  escapeNames?: "dotnet";
  /** In XML, the prefixes to use, each with its namespace. Default: the document's own, and then the contract's. */
  prefixes?: Readonly<Record<string, string>>;
  /** `false` writes a value afresh, though it was read with `keepLayout`. */
  keepLayout?: boolean;
  /** In `xml`, write control characters as references, though XML 1.0 forbids them. Default: refuse them. */
  lenient?: boolean;
  limits?: Partial<Limits>;
  /** For a contract with several roots. Default: the one that the value was read under, or the first. */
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

/** As zod's `safeParse` gives. `data` and `value` are the same. */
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
  /** For a contract with several roots. Default: the one that the value was read under, or the first. */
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

/** One version of a data contract. `T` is the type of its values, and `write` also takes a `Shorter` one. */
export interface Contract<T = unknown, Shorter = never> {
  readonly name: string;
  readonly version: string | undefined;
  /** Plain JSON: `JSON.stringify` makes a snapshot of it. */
  readonly model: Model;

  /** Throws a `ContractError`. */
  read(input: Input | XmlElement, options?: ReadOptions): ReadResult<T>;
  /** Input that is not text or bytes gives an issue too. */
  safeRead(input: unknown, options?: ReadOptions): SafeReadResult<T>;
  /** Reads JSON that was parsed already. An integer that may have lost digits is an error. */
  readParsed(data: unknown, options?: ReadOptions): ReadResult<T>;
  /** Reads the body of an HTTP message in the format and the charset of its Content-Type. */
  readBody(message: HttpMessage, options?: ReadOptions): Promise<ReadResult<T>>;
  /** For frameworks that take a Standard Schema. It validates with `readParsed`. */
  readonly "~standard": StandardProps<T>;
  /** Throws a `ContractError` for a value that the contract does not allow. */
  write(value: T | Shorter, options?: WriteOptions): string;
  /** Like `write`, but it gives an element to put into a wildcard or an `xs:anyType`. */
  toElement(value: T | Shorter, options?: WriteOptions): XmlElement;
  /** Turns a value, with all that is kept in it, into plain JSON for a database, a cache or a worker. */
  toStored<Value>(
    this: { read(input: Input): ReadResult<Value> },
    value: T | Shorter,
    options?: StoreOptions,
  ): Value extends readonly unknown[]
    ? StoredValue
    : Value extends object
      ? { [key: string]: StoredValue }
      : StoredValue;
  /** Loads what `toStored` of any version gave, and checks it as `read` checks a document. */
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
