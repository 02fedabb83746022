// Core's parser refuses entities and attribute defaults, which a message must not have. A schema may:
// they are applied here, and every line of the file stays where it was.
import { quote } from "@leeway/core/internal";
import { fail } from "./schema-node.js";

const MAX_EXPANSION = 1_000_000;
const MAX_NESTING = 16;
const PREDEFINED = new Set(["lt", "gt", "amp", "quot", "apos"]);

const LITERAL = `"[^"]*"|'[^']*'`;
const MISC = /\s+|<!--[^]*?-->|<\?[^]*?\?>/y;
const OPENING = new RegExp(`<!DOCTYPE(?:[^"'[>]|${LITERAL}){0,2000}\\[`, "y");
const DECLARATION = new RegExp(
  `<!(ENTITY|ATTLIST|ELEMENT|NOTATION)\\s((?:[^"'>]|${LITERAL})*)>|%([^\\s;%]+);`,
  "y",
);
const ENTITY = new RegExp(`^\\s*(%\\s+)?(\\S+)\\s+(?:(${LITERAL})\\s*$|SYSTEM\\s|PUBLIC\\s)`);
const ATTRIBUTE = new RegExp(
  `\\s+(\\S+)\\s+(?:(?:NOTATION\\s+)?\\([^)]*\\)|\\w+)\\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\\s+)?(${LITERAL}))`,
  "gy",
);
/**
 * An unclosed comment, CDATA section or processing instruction runs to the end, so that the search stays
 * linear.
 */
const VERBATIM = String.raw`<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)`;
const REFERENCE = new RegExp(`${VERBATIM}|&([^\\s&;#<]+);`, "g");
const START_TAG = new RegExp(
  `${VERBATIM}|<([^\\s<>/!?]+)((?:\\s+[^\\s<>=]+\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*)`,
  "g",
);

function match(regex: RegExp, text: string, index: number): RegExpExecArray | null {
  regex.lastIndex = index;
  return regex.exec(text);
}

function skipMisc(text: string, index: number): number {
  while (match(MISC, text, index)) index = MISC.lastIndex;
  return index;
}

class Subset {
  /** Parameter entities have `%` before their names. An external entity has no text. */
  private readonly entities = new Map<string, string | undefined>();
  private readonly defaults = new Map<string, Map<string, string>>();
  private spent = 0;

  constructor(private readonly file: { path: string; text: string }) {}

  /** Gives the index after the last declaration. `outer` is the place of the reference that gave `text`. */
  declare(text: string, index: number, outer?: number, depth = 0): number {
    for (;;) {
      index = skipMisc(text, index);
      const found = match(DECLARATION, text, index);
      if (found === null) return index;
      const [whole, keyword, body, reference] = found;
      const offset = outer ?? index;
      if (keyword === "ENTITY") this.declareEntity(body, offset, depth);
      else if (keyword === "ATTLIST") this.declareDefaults(this.withParameters(body, offset, depth));
      // An external parameter entity is never opened, just as the external DTD is not.
      else if (reference !== undefined && this.entities.get(`%${reference}`) !== undefined)
        this.declare(this.textOf(`%${reference}`, offset, depth), 0, offset, depth + 1);
      index += whole.length;
    }
  }

  private declareEntity(body: string, offset: number, depth: number): void {
    const [, percent, name, literal] =
      ENTITY.exec(body) ??
      fail({ file: this.file, offset }, "an entity declaration is malformed", "malformed");
    const key = percent ? `%${name}` : name;
    if (this.entities.has(key)) return;
    this.entities.set(key, literal && this.withParameters(literal.slice(1, -1), offset, depth));
  }

  private declareDefaults(body: string): void {
    const element = /^\s*(\S*)/.exec(body)!;
    const defaults = this.defaults.get(element[1]) ?? new Map<string, string>();
    for (const [, name, literal] of body.slice(element[0].length).matchAll(ATTRIBUTE)) {
      if (literal !== undefined && !defaults.has(name)) defaults.set(name, literal.replace(/[\r\n]/g, " "));
    }
    if (defaults.size > 0) this.defaults.set(element[1], defaults);
  }

  private withParameters(text: string, offset: number, depth: number): string {
    return text.replace(/%[^\s;%]+;/g, (whole) =>
      this.entities.has(whole.slice(0, -1)) ? this.textOf(whole.slice(0, -1), offset, depth) : whole,
    );
  }

  private textOf(key: string, offset: number, depth: number): string {
    const position = { file: this.file, offset };
    const text = this.entities.get(key);
    if (text === undefined)
      fail(
        position,
        `the entity ${quote(key)} is external, and Leeway never opens external entities; put its text in the schema`,
        "unsupported",
      );
    if (depth > MAX_NESTING)
      fail(
        position,
        `the entity ${quote(key)} refers to itself, or nests more than ${MAX_NESTING} deep`,
        "limit",
      );
    return this.spend(text, offset);
  }

  private spend(text: string, offset: number): string {
    this.spent += text.length + 1;
    if (this.spent <= MAX_EXPANSION) return text;
    const message = `the DOCTYPE's entities and defaults expand to more than ${MAX_EXPANSION} characters`;
    return fail({ file: this.file, offset }, message, "limit");
  }

  expand(text: string, outer?: number, depth = 0): string {
    return text.replace(REFERENCE, (whole, name: string | undefined, index: number) => {
      if (name === undefined || PREDEFINED.has(name) || !this.entities.has(name)) return whole;
      const offset = outer ?? index;
      const value = this.expand(this.textOf(name, offset, depth), offset, depth + 1).replace(
        /\r\n?|\n/g,
        " ",
      );
      // In an attribute value, an entity's quotes are data (XML 1.0, section 4.4.5).
      return value.includes("<") ? value : value.replaceAll('"', "&quot;").replaceAll("'", "&apos;");
    });
  }

  addDefaults(text: string): string {
    if (this.defaults.size === 0) return text;
    return text.replace(START_TAG, (whole, element: string | undefined, given: string, offset: number) => {
      const defaults = this.defaults.get(element ?? "");
      if (defaults === undefined) return whole;
      const names = new Set(given.replace(new RegExp(LITERAL, "g"), " ").split(/[\s=]+/));
      const missing = [...defaults].filter(([name]) => !names.has(name));
      const added = missing.map(([name, literal]) => ` ${name}=${this.expand(literal, offset)}`);
      return whole + this.spend(added.join(""), offset);
    });
  }
}

/** The file's text with an empty internal subset, and with what that subset declared applied. */
export function applyDoctype(path: string, text: string): string {
  if (!match(OPENING, text, skipMisc(text, 0))) return text;
  const start = OPENING.lastIndex;
  const subset = new Subset({ path, text });
  const end = subset.declare(text, start);
  if (text[end] !== "]")
    fail({ file: { path, text }, offset: end }, "expected a declaration in the DOCTYPE", "malformed");
  const blank = text.slice(start, end).replace(/[^\r\n]/g, " ");
  return subset.addDefaults(subset.expand(text.slice(0, start) + blank + text.slice(end)));
}
