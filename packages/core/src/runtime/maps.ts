import { quote } from "../errors/wording.js";
import type { MapRef } from "../model/model.js";
import { isRecord, setOwn } from "../model/records.js";
import { scalarOf } from "../scalars/table.js";
import { FAILED } from "./context.js";
import type { ReadContext } from "./read-context.js";
import type { KeyRef } from "./text-codec.js";
import { annotationOf, bareValue } from "./unknown/annotated.js";
import { attach, isUnknownValue, keepChild, unknownDataOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";
import type { WriteContext } from "./write-context.js";

export function keyRefOf({ key }: MapRef): MapRef["key"] | KeyRef {
  return key.kind === "enum" ? { ...key, isKey: true } : key;
}

/** Collects the entries of a map being read. Keys and values are readers' results. */
export class MapBuilder {
  kept: UnknownData | undefined;
  /** How many entries with known keys there are. */
  count = 0;
  private readonly unknownKeys = new Set<string>();
  private readonly map: Record<string, unknown> = {};

  /** The step that a key adds to the path of its value. */
  stepOf(key: unknown): string {
    const form = annotationOf(key)?.spelling;
    if (isUnknownValue(form)) return form.text;
    return bareValue(key) === FAILED ? "?" : String(bareValue(key));
  }

  add(key: unknown, result: unknown, context: ReadContext): void {
    if (bareValue(key) === FAILED) return;
    const step = this.stepOf(key);
    const keptKey = annotationOf(key);
    const isUnknown = isUnknownValue(keptKey?.spelling);
    if (isUnknown ? this.unknownKeys.has(step) : Object.hasOwn(this.map, step)) {
      context.fail("duplicate", `the key ${quote(step)} appears twice`);
    }
    const value = bareValue(result);
    if (isUnknown) {
      this.unknownKeys.add(step);
      this.kept ??= {};
      this.kept.entries ??= [];
      this.kept.entries.push({ key: keptKey!, value, kept: annotationOf(result), position: this.count });
      return;
    }
    setOwn(this.map, step, value);
    this.count++;
    const kept = keptKey === undefined ? annotationOf(result) : { ...annotationOf(result), key: keptKey };
    if (kept !== undefined) this.kept = keepChild(this.kept, step, kept);
  }

  finish(): object {
    if (this.kept !== undefined) attach(this.map, this.kept);
    return this.map;
  }
}

/** Collects the key and the value of an entry that has them as two named parts, in either order. */
export class PairBuilder {
  private readonly parts = new Map<"key" | "value", unknown>();

  constructor(private readonly map: MapBuilder) {}

  has(part: "key" | "value"): boolean {
    return this.parts.has(part);
  }

  read<From>(
    part: "key" | "value",
    read: (from: From, context: ReadContext) => unknown,
    from: From,
    context: ReadContext,
  ): void {
    const { parts } = this;
    parts.set(
      part,
      parts.has("key") ? context.at(this.map.stepOf(parts.get("key")), read, from) : read(from, context),
    );
  }

  /** `names` are those of the two parts in the document. */
  finish(names: Record<"key" | "value", string>, context: ReadContext): void {
    const missing = (["key", "value"] as const).filter((part) => !this.has(part));
    for (const part of missing) context.fail("missing", `an entry has no ${names[part]}`);
    if (missing.length === 0) this.map.add(this.parts.get("key"), this.parts.get("value"), context);
  }
}

export interface MapEntry {
  step: string;
  key: unknown;
  keptKey: UnknownData | undefined;
  value: unknown;
  kept: UnknownData | undefined;
}

/** The entries to write. Those with unknown keys are put back where they were read. */
export function entriesOf(ref: MapRef, map: unknown, context: WriteContext): MapEntry[] {
  if (!isRecord(map) || Symbol.iterator in map) {
    context.refuse("an object", map);
    return [];
  }
  const kept = unknownDataOf(map);
  const scalar = ref.key.kind === "scalar" ? scalarOf(ref.key) : undefined;
  const unknown = context.dropUnknown ? [] : (kept?.entries ?? []);
  const entries: MapEntry[] = [];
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
    const key = scalar?.parse(scalar.family === "float" ? step.replace("Infinity", "INF") : step) ?? step;
    if (String(key) !== step)
      context.fail(
        "invalid",
        `the key ${quote(step)} is not in its canonical form; change it to ${quote(String(key))}`,
      );
    entries.push({ step, key, keptKey: child?.key, value: map[step], kept: child });
  });
  addUnknown(Infinity);
  return entries;
}
