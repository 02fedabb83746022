// What two documents must share, though .NET and Leeway spell a few things differently and read both spellings.
import { XSI_NIL, jsonOutline, xmlOutline } from "./outline.js";
import type { Element, Json } from "./outline.js";

/** The members that are `undefined` to Leeway, which leaves them out where .NET may write null. */
const OPTIONAL = /\b(Optional\w*|Unwritten|Balance|Email|Note)$/i;

const SPELLINGS: [RegExp, string][] = [
  // .NET names a composite flag, and XmlSerializer may name its parts as well.
  [/^(Read Write )?ReadWrite\b/, "Read Write"],
  [/^'ReadWrite\b/, "'Read, Write"],
  [/(T[\d:.]+)\+00:00$/, "$1Z"],
  [/^('?\d\d:\d\d:\d\d\.\d+?)0+(Z?)$/, "$1$2"],
  [/^(\d\d:\d\d:\d\d)\.0Z$/, "$1Z"],
  [/^(#-?\d+)\.0$/, "$1"],
  // DataContractJsonSerializer writes these bare, which is not JSON.
  [/^#(-?INF|NaN)$/, "'$1"],
  // Before 1970, .NET rounds a part of a millisecond up and Leeway down.
  [/^('\/Date\(-\d+)\d{3}/, "$1"],
];

/** Keys of dictionaries, which .NET reads in either spelling. Json.NET writes an enum key without its naming policy. */
const KEYS = new Map([
  ["True", "true"],
  ["False", "false"],
  ["InQAReview", "in_qa_review"],
]);

/** The further discriminator values of a Credit. Leeway writes one only in a relay. */
const CARD_ALIASES: Json[] = ["'credit", "#7"];

function spelled(text: string): string {
  return SPELLINGS.reduce((result, [pattern, plain]) => result.replace(pattern, plain), text);
}

function sorted<T>(items: T[]): T[] {
  return items.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
}

function xmlContent({ name, attributes, text, children }: Element): Element {
  const set = children
    .filter((child) => !(OPTIONAL.test(child.name) && XSI_NIL in child.attributes))
    // XmlSerializer leaves out a member that is at its DefaultValue; Leeway writes it.
    .filter((child) => !(child.name.endsWith("}Copies") && child.text === "1"))
    // The DataContract serializers do the same under EmitDefaultValue = false.
    .filter((child) => !(child.name.endsWith("}Retries") && child.text === "0"))
    .filter((child) => !(child.name.endsWith("}Urgent") && child.text === "false"))
    .map(xmlContent);
  return {
    name,
    attributes: Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, spelled(value)])),
    text: children.length > 0 ? text.trim() : spelled(text),
    children: set[0]?.name.includes("}KeyValueOf") ? sorted(set) : set,
  };
}

function jsonContent(json: Json, ordered: boolean): Json {
  if (typeof json === "string") return spelled(json);
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) {
    const items = json.map((item) => jsonContent(item, ordered));
    return JSON.stringify(items).startsWith('[{"members":[["Key",') ? sorted(items) : items;
  }
  const members = json.members
    .filter(([key, value]) => !(OPTIONAL.test(key) && value === null))
    // System.Text.Json names a base type that has a discriminator of its own; Leeway names subtypes only.
    .filter(([key, value]) => !(key === "$type" && value === "'vehicle"))
    .filter(
      ([key, value]) => !(key === "Retries" && value === "#0") && !(key === "Urgent" && value === false),
    )
    .map(([key, value]): [string, Json] => [
      KEYS.get(key) ?? key,
      key === "kind" && CARD_ALIASES.includes(value) ? "'card" : jsonContent(value, ordered),
    ]);
  return { members: ordered ? members : sorted(members) };
}

/** Names, namespaces, types and text; and order, but for a dictionary's entries and the keys of the `json` format. */
export function contentOf(document: string, format: string): Element | Json {
  if (format.endsWith("xml")) return xmlContent(xmlOutline(document));
  return jsonContent(jsonOutline(document), format !== "json");
}
