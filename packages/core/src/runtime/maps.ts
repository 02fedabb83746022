import { quote } from "../errors/wording.js";
import type { MapRef } from "../model/model.js";
import { isRecord, setOwn } from "../model/records.js";
import { scalarOf } from "../scalars/table.js";
import { FAILED } from "./context.js";
import type { ReadContext, WriteContext } from "./context.js";
import type { KeyRef } from "./text-codec.js";
import { attach, keepChild, unknownDataOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

export function keyRefOf({ key }: MapRef): MapRef["key"] | KeyRef {
  return key.kind === "enum" ? { ...key, isKey: true } : key;
}

function isUnknown(
  key: UnknownData | undefined,
): key is UnknownData & Required<Pick<UnknownData, "spelling">> {
  return key?.spelling?.kind === "name" || key?.spelling?.kind === "number";
}

/** Collects the entries of a map being read. */
export class MapBuilder {
  kept: UnknownData | undefined;
  count = 0;
  private unknown: Set<string> | undefined;
  private readonly map: Record<string, unknown> = {};

  /** The step of the path to an entry's value. */
  step(key: unknown, keptKey: UnknownData | undefined): string {
    return isUnknown(keptKey) ? keptKey.spelling.text : key === FAILED ? "?" : String(key);
  }

  add(
    key: unknown,
    keptKey: UnknownData | undefined,
    value: unknown,
    kept: UnknownData | undefined,
    context: ReadContext,
  ): void {
    if (key === FAILED) return;
    if (isUnknown(keptKey)) {
      const { text } = keptKey.spelling;
      if ((this.unknown ??= new Set()).has(text))
        context.fail("duplicate", `the key ${quote(text)} appears twice`);
      this.unknown.add(text);
      ((this.kept ??= {}).entries ??= []).push({ key: keptKey, value, kept, position: this.count });
      return;
    }
    const property = String(key);
    if (Object.hasOwn(this.map, property))
      context.fail("duplicate", `the key ${quote(property)} appears twice`);
    setOwn(this.map, property, value);
    this.count++;
    if (keptKey !== undefined) kept = { ...kept, key: keptKey };
    if (kept !== undefined) this.kept = keepChild(this.kept, property, kept);
  }

  finish(): object {
    if (this.kept !== undefined) attach(this.map, this.kept);
    return this.map;
  }
}

export interface Entry {
  step: string;
  key: unknown;
  keptKey: UnknownData | undefined;
  value: unknown;
  kept: UnknownData | undefined;
}

/** The entries to write, those under unknown keys in their places. */
export function entriesOf(ref: MapRef, map: unknown, context: WriteContext): Entry[] {
  if (!isRecord(map) || Symbol.iterator in map) {
    context.refuse("an object", map);
    return [];
  }
  const kept = unknownDataOf(map);
  const scalar = ref.key.kind === "scalar" ? scalarOf(ref.key) : undefined;
  const unknown = context.drop ? [] : (kept?.entries ?? []);
  const entries: Entry[] = [];
  let next = 0;
  const addUnknown = (position: number): void => {
    for (; next < unknown.length && unknown[next].position <= position; next++) {
      const { key: keptKey, value, kept: keptValue } = unknown[next];
      const { text: step, used: key } = keptKey.spelling!;
      entries.push({ step, key, keptKey, value, kept: keptValue });
    }
  };
  Object.keys(map).forEach((step, position) => {
    addUnknown(position);
    if (map[step] === undefined) return;
    const child = kept?.children?.get(step);
    const key = scalar?.parse(step) ?? step;
    if (String(key) !== step)
      context.fail("invalid", `write the key ${quote(step)} as ${quote(String(key))}`);
    entries.push({ step, key, keptKey: child?.key, value: map[step], kept: child });
  });
  addUnknown(Infinity);
  return entries;
}
