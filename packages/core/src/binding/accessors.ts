// A property access whose key is a variable is several times slower than one whose key is in the code.
// These two functions are therefore generated where that is allowed, and are loops where it is not.
// Keys reach the code only as JSON strings.
import * as z from "zod";

export type Build = (values: unknown[]) => Record<string, unknown>;
export type Extract = (object: Record<string, unknown>) => unknown[];

/** Types used less often than this are not worth compiling. */
const WARM_AFTER = 16;

let allowed = true;

function generate<T>(parameter: string, body: string): T | undefined {
  if (!allowed || z.config().jitless) return undefined;
  try {
    return new Function(parameter, body) as T;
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

  build: Build = (values) => {
    if (++this.builds === WARM_AFTER) this.build = this.generateBuild() ?? this.build;
    const { keys, typeId } = this;
    const object: Record<string, unknown> = typeId === undefined ? {} : { $type: typeId };
    for (let i = 0; i < keys.length; i++) if (values[i] !== undefined) object[keys[i]] = values[i];
    return object;
  };

  extract: Extract = (object) => {
    if (++this.extracts === WARM_AFTER) this.extract = this.generateExtract() ?? this.extract;
    return this.keys.map((key, i) =>
      this.inherited[i] && !Object.hasOwn(object, key) ? undefined : object[key],
    );
  };

  private generateBuild(): Build | undefined {
    const keys = this.keys.map((key) => JSON.stringify(key));
    const always = this.optional.includes(true) ? this.optional.indexOf(true) : keys.length;
    const literal = keys.slice(0, always).map((key, i) => `${key}:v[${i}]`);
    if (this.typeId !== undefined) literal.unshift(`$type:${JSON.stringify(this.typeId)}`);
    const rest = keys.map((key, i) => (i < always ? "" : `if(v[${i}]!==undefined)o[${key}]=v[${i}];`));
    return generate("v", `const o={${literal}};${rest.join("")}return o`);
  }

  private generateExtract(): Extract | undefined {
    const keys = this.keys.map((key) => JSON.stringify(key));
    const reads = keys.map((key, i) =>
      this.inherited[i] ? `Object.hasOwn(o,${key})?o[${key}]:undefined` : `o[${key}]`,
    );
    return generate("o", `return[${reads}]`);
  }
}
