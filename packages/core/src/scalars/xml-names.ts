export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";
export const XSD = "http://www.w3.org/2001/XMLSchema";
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";

// XML 1.0 (fifth edition) productions 4 and 4a, without the colon.
const START = String.raw`A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const PART = String.raw`\u0300-\u036F${START}\-.0-9\xB7\u203F\u2040`;

/** For regular expressions with the `u` flag. */
export const NC_NAME = `[${START}][${PART}]*`;
export const NAME = `[:${START}][${PART}:]*`;
export const NAME_TOKEN = `[${PART}:]+`;

function matcher(pattern: string): (text: string) => boolean {
  const regex = new RegExp(`^${pattern}$`, "u");
  return (text) => regex.test(text);
}

const isAnyNcName = matcher(NC_NAME);
/** Most names are ASCII, and the small pattern is several times quicker. */
export const isNcName = (text: string): boolean => /^[A-Za-z_][\w.-]*$/.test(text) || isAnyNcName(text);
export const isName = matcher(NAME);
export const isNameToken = matcher(NAME_TOKEN);

/** `{namespace}name`, or the name alone in no namespace. */
export function expandedName(namespace: string, name: string): string {
  return namespace === "" ? name : `{${namespace}}${name}`;
}

export function splitExpandedName(text: string): { namespace: string; name: string } {
  const end = text[0] === "{" ? text.lastIndexOf("}") : -1;
  return { namespace: end < 0 ? "" : text.slice(1, end), name: text.slice(end + 1) };
}

export function splitPrefix(text: string): { prefix: string; name: string } {
  const colon = text.indexOf(":");
  return { prefix: colon < 0 ? "" : text.slice(0, colon), name: text.slice(colon + 1) };
}

/** .NET's escape for a character in a name: `_x0020_` for a space. */
export function escapeNameCharacter(char: string): string {
  const hex = char.codePointAt(0)!.toString(16).toUpperCase();
  return `_x${hex.padStart(char.length * 4, "0")}_`;
}

/** Escapes the characters that an XML name cannot hold. */
export function encodeName(name: string): string {
  if (isNcName(name)) return name;
  return [...name]
    .map((char, i) => (isNcName(i === 0 ? char : `a${char}`) ? char : escapeNameCharacter(char)))
    .join("");
}

/** A name in a namespace. `""` is no namespace. */
export interface QName {
  name: string;
  namespace: string;
}

/** XML 1.0 production 2. With the `u` flag, a surrogate matches only where it is not part of a pair. */
// eslint-disable-next-line no-control-regex
export const FORBIDDEN_CHARACTER = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

/** Whether XML lets a prefix stand for a namespace. The prefix `""` is the default namespace. */
export function canBind(prefix: string, namespace: unknown): boolean {
  if (typeof namespace !== "string" || namespace === XMLNS || (prefix === "xml") !== (namespace === XML))
    return false;
  return prefix === "" || (isNcName(prefix) && prefix !== "xmlns" && namespace !== "");
}

export function keyOfName({ name, namespace }: QName): string {
  return expandedName(namespace, name);
}
