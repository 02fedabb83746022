// A property access that sees objects of many types is several times slower than one that sees one type.
// These functions are therefore generated for each type where that is allowed, and are loops where it is not.
// Keys reach the code only as JSON strings.
import * as z from "zod";
import { UNKNOWN_DATA, unknownDataOf } from "../unknown/unknown-data.js";
import type { UnknownData } from "../unknown/unknown-data.js";

type Fields = Record<string, unknown>;

/** Types used less often than this are not worth compiling. */
const WARM_AFTER = 16;

let allowed = true;
let serial = 0;

function generate<T>(parameter: string, body: string): T | undefined {
  if (!allowed || z.config().jitless) return undefined;
  try {
    // The serial number keeps the engine from sharing one function between two types.
    return new Function("KEPT", `return(${parameter})=>{${body}}//${serial++}`)(UNKNOWN_DATA) as T;
  } catch {
    allowed = false;
    return undefined;
  }
}

/** Between an object and the array of its members' values, in which `undefined` is an absent member. */
export class Accessors {
  private builds = 0;
  private extracts = 0;
  /** Keys such as `constructor`, which every object seems to have. */
  private readonly inherited: boolean[];

  constructor(
    private readonly keys: string[],
    private readonly optional: boolean[],
    private readonly typeId: string | undefined,
  ) {
    this.inherited = keys.map((key) => key in Object.prototype);
  }

  unknownDataOf: (object: Fields) => UnknownData | undefined = unknownDataOf;

  build = (values: unknown[]): Fields => {
    if (++this.builds === WARM_AFTER) this.generateBuild();
    const { keys, typeId } = this;
    const object: Fields = typeId === undefined ? {} : { $type: typeId };
    for (let i = 0; i < keys.length; i++) if (values[i] !== undefined) object[keys[i]] = values[i];
    return object;
  };

  /** After the values comes the number of the object's keys. */
  extract = (object: Fields): unknown[] => {
    if (++this.extracts === WARM_AFTER) this.generateExtract();
    const values = this.keys.map((key, i) =>
      this.inherited[i] && !Object.hasOwn(object, key) ? undefined : object[key],
    );
    values.push(Object.keys(object).length);
    return values;
  };

  private generateBuild(): void {
    const keys = this.keys.map((key) => JSON.stringify(key));
    const always = this.optional.includes(true) ? this.optional.indexOf(true) : keys.length;
    const literal = keys.slice(0, always).map((key, i) => `${key}:v[${i}]`);
    if (this.typeId !== undefined) literal.unshift(`$type:${JSON.stringify(this.typeId)}`);
    const rest = keys.map((key, i) => (i < always ? "" : `if(v[${i}]!==undefined)o[${key}]=v[${i}];`));
    this.build = generate("v", `const o={${literal}};${rest.join("")}return o`) ?? this.build;
  }

  private generateExtract(): void {
    const keys = this.keys.map((key) => JSON.stringify(key));
    const reads = keys.map((key, i) =>
      this.inherited[i] ? `Object.hasOwn(o,${key})?o[${key}]:undefined` : `o[${key}]`,
    );
    this.extract = generate("o", `let n=0;for(const k in o)n++;return[${[...reads, "n"]}]`) ?? this.extract;
    this.unknownDataOf = generate("o", "return o[KEPT]") ?? unknownDataOf;
  }
}
