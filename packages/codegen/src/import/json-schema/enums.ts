import type { EnumMember, EnumType } from "@leeway/core";
import { storeNumber, withBits, withoutUndefined } from "@leeway/core/internal";
import { Names } from "../../names.js";
import type { JsonNode } from "./node.js";
import { listedValues } from "./schema-set.js";

/** One value of an enum, with what the document's extensions say about it. */
export interface ListedValue {
  value: unknown;
  name?: string;
  description?: string;
}

const NAME_LISTS = ["x-enumNames", "x-enum-varnames", "x-enum-names"];
const DESCRIPTION_LISTS = ["x-enum-descriptions", "x-enumDescriptions"];
const FLAG_MARKS = ["x-enumFlags", "x-enum-is-bitmask", "x-enum-flags", "x-flags"];
const FLAG_SPELLING = /^[^\s,]+(?: [^\s,]+)*$/;

function textOf(value: unknown): string | undefined {
  return ["string", "number", "boolean"].includes(typeof value) ? String(value) : undefined;
}

/** The entries of the extensions that give each value an object, by that value as text. */
function detailsOf(node: JsonNode): Map<string | undefined, JsonNode> {
  const lists = [
    node.child("x-ms-enum")?.child("values"),
    node.child("x-enum-values"),
    node.child("x-extensible-enum"),
  ];
  const entries = lists.flatMap((list) => (Array.isArray(list?.value) ? list.parent!.items(list.key) : []));
  return new Map(entries.map((entry) => [textOf(entry.get("value") ?? entry.get("numericValue")), entry]));
}

/** An extension lists its texts in the order of the values, or holds them by value. */
function listed(node: JsonNode, keywords: string[], index: number, value: unknown): string | undefined {
  const list = keywords.map((keyword) => node.child(keyword)).find(Boolean);
  return list?.text(Array.isArray(list.value) ? String(index) : (textOf(value) ?? ""));
}

export function valuesOf(node: JsonNode): ListedValue[] {
  const details = detailsOf(node);
  const isConstant = node.child("const") !== undefined;
  return listedValues(node)!
    .map((value, i) => {
      const detail = details.get(textOf(value));
      return {
        value,
        name:
          listed(node, NAME_LISTS, i, value) ??
          detail?.text("name") ??
          detail?.text("identifier") ??
          (isConstant ? node.text("title") : undefined),
        description:
          listed(node, DESCRIPTION_LISTS, i, value) ?? (isConstant ? node : detail)?.text("description"),
      };
    })
    .filter(({ value }) => value !== null);
}

export function isMarkedAsFlags(node: JsonNode): boolean {
  return (
    FLAG_MARKS.some((mark) => node.get(mark) === true) ||
    node.child("x-ms-enum-flags")?.get("isFlags") === true
  );
}

/** A number that has lost digits cannot be matched. Some documents put their integers in quotes. */
function integerOf(value: unknown): bigint | undefined {
  const isInteger = Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d{1,20}$/.test(value));
  return isInteger ? BigInt(value as string) : undefined;
}

export type EnumContent = Pick<EnumType, "members" | "flags" | "encoding">;

/**
 * A string's value is its spelling. An integer's value is its name, or else its digits. Returns `undefined` if some
 * value is not of the enum's kind.
 */
export function enumContent(
  values: ListedValue[],
  kind: "string" | "integer",
  isFlags: boolean,
): EnumContent | undefined {
  const names = new Names();
  const members = new Map<string, EnumMember>();
  for (const { value, name, description } of values) {
    const number = kind === "integer" ? integerOf(value) : undefined;
    const wire = kind === "integer" ? number?.toString() : textOf(value);
    if (wire === undefined) return undefined;
    if (members.has(wire)) continue;
    const own =
      kind === "integer"
        ? { name: names.take(name ?? wire), ...storeNumber(number) }
        : { name: wire, label: name === wire ? undefined : name };
    members.set(wire, withoutUndefined({ ...own, wire, description: description?.trim() }));
  }
  const all = [...members.values()];
  if (all.length === 0) return undefined;
  const encoding = kind === "integer" ? "number" : "text";
  if (!isFlags || !all.every(({ wire }) => FLAG_SPELLING.test(wire!))) return { members: all, encoding };
  return { members: kind === "integer" ? all : withBits(all), flags: true, encoding };
}
