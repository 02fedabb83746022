// A property access that sees objects of many types is several times slower than one that sees one type. These
// functions therefore start as loops, and are replaced by code that is generated for the type, if that is allowed.
// Keys reach the generated code only as JSON strings.
import * as z from "zod";
import { UNKNOWN_DATA, unknownDataOf } from "../unknown/unknown-data.js";
import type { UnknownData } from "../unknown/unknown-data.js";

type PlainObject = Record<string, unknown>;

/** A type that is used less often than this is not worth generating code for. */
const WARM_AFTER = 16;

let mayGenerate = true;
const MOST_SHARED = 10_000;
/** Types with the same keys have objects of one shape, so they share their functions, which then warm up together. */
const generated = new Map<string, unknown>();

/** `shape` keeps the functions of different shapes apart, even where their code is the same. */
function generate<T>(shape: string, parameter: string, body: string): T | undefined {
  if (!mayGenerate || z.config().jitless) return undefined;
  const code = `${shape};return(${parameter})=>{${body}}`;
  try {
    if (generated.size >= MOST_SHARED) generated.clear();
    if (!generated.has(code)) generated.set(code, new Function("UNKNOWN_DATA", code)(UNKNOWN_DATA));
    return generated.get(code) as T;
  } catch {
    mayGenerate = false;
    return undefined;
  }
}

/** Converts between an object and its slots, in which `undefined` is an absent member. */
export class Accessors {
  private uses = 0;
  /** For each key, whether every object inherits it, as with `constructor`. */
  private readonly inherited: boolean[];
  private readonly allowedKeys: Set<string>;

  constructor(
    private readonly keys: string[],
    private readonly optional: boolean[],
    /** The key and the value that name the type, if objects have them. */
    private readonly typeEntry: [string, unknown] | undefined,
    private readonly generates: boolean,
  ) {
    this.inherited = keys.map((key) => key in Object.prototype);
    this.allowedKeys = new Set(typeEntry === undefined ? keys : [typeEntry[0], ...keys]);
  }

  unknownDataOf: (object: PlainObject) => UnknownData | undefined = unknownDataOf;

  build = (slots: unknown[]): PlainObject => {
    this.warm();
    const { keys, typeEntry } = this;
    const object: PlainObject = typeEntry === undefined ? {} : { [typeEntry[0]]: typeEntry[1] };
    for (let i = 0; i < keys.length; i++) if (slots[i] !== undefined) object[keys[i]] = slots[i];
    return object;
  };

  /** Returns `undefined` if the object has an enumerable key, own or inherited, that its type does not have. */
  extractExact = (object: PlainObject): unknown[] | undefined => {
    this.warm();
    for (const key in object) if (!this.allowedKeys.has(key)) return undefined;
    return this.extract(object);
  };

  extract(object: PlainObject): unknown[] {
    return this.keys.map((key, i) =>
      this.inherited[i] && !Object.hasOwn(object, key) ? undefined : object[key],
    );
  }

  private warm(): void {
    if (++this.uses !== WARM_AFTER || !this.generates) return;
    const keys = this.keys.map((key) => JSON.stringify(key));
    const required = this.optional.includes(true) ? this.optional.indexOf(true) : keys.length;
    const literal = keys.slice(0, required).map((key, i) => `${key}:v[${i}]`);
    if (this.typeEntry !== undefined)
      literal.unshift(this.typeEntry.map((part) => JSON.stringify(part)).join(":"));
    const rest = keys.map((key, i) => (i < required ? "" : `if(v[${i}]!==undefined)o[${key}]=v[${i}];`));
    const reads = keys.map((key, i) =>
      this.inherited[i] ? `Object.hasOwn(o,${key})?o[${key}]:undefined` : `o[${key}]`,
    );
    const cases = [...this.allowedKeys].map((key) => `case ${JSON.stringify(key)}:continue;`);

    const shape = JSON.stringify([this.typeEntry?.[0], ...this.keys]);
    this.build = generate(shape, "v", `const o={${literal}};${rest.join("")}return o`) ?? this.build;
    this.extractExact =
      generate(shape, "o", `for(const k in o)switch(k){${cases.join("")}default:return}return[${reads}]`) ??
      this.extractExact;
    this.unknownDataOf = generate(shape, "o", "return o[UNKNOWN_DATA]") ?? this.unknownDataOf;
  }
}
