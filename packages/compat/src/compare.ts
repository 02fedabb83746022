// Runs the rules over every pair of one direction, and merges what the formats have in common.
import type { Format } from "@leeway/core";
import { FORMATS, quoteAll } from "@leeway/core/internal";
import type { Direction, Finding } from "./finding.js";
import type { Slot } from "./layout/term.js";
import type { Exchange, Place } from "./pairing/pair.js";
import { Walk } from "./pairing/walk.js";
import { isLacking } from "./rules/occurrence.js";
import { sceneOf } from "./rules/rule.js";
import type { Observation } from "./rules/rule.js";
import { judgesOf } from "./rules/table.js";
import type { Version } from "./version.js";
import { witnessOf } from "./witness.js";

export interface Scope {
  formats: Format[];
  root: string | undefined;
  witnesses: boolean;
}

/** An enum's members and a base type are used in many places; a few are enough to look for a witness. */
const WITNESS_ATTEMPTS = 5;

/** Throws a `TypeError` for formats or a root that cannot be meant. */
export function scopeOf(
  versions: Version[],
  { formats, root, witnesses = true }: { formats?: readonly Format[]; root?: string; witnesses?: boolean },
): Scope {
  if (formats !== undefined && !(formats.length > 0 && formats.every((format) => FORMATS.includes(format))))
    throw new TypeError(`formats must be some of ${quoteAll([...FORMATS])}, not ${JSON.stringify(formats)}.`);
  const roots = [...new Set(versions.flatMap(({ model }) => model.roots.map(({ name }) => name)))];
  if (root !== undefined && !roots.includes(root))
    throw new TypeError(`No version has the root ${JSON.stringify(root)}; they have ${quoteAll(roots)}.`);
  const shared = FORMATS.filter((format) => versions.every((version) => version.formats.includes(format)));
  const wanted = formats ?? (shared.length > 0 ? shared : versions[0].formats);
  return { formats: FORMATS.filter((format) => wanted.includes(format)), root, witnesses };
}

export function exchangeOf(writer: Version, reader: Version, direction: Direction, format: Format): Exchange {
  return {
    writer,
    reader,
    direction,
    format,
    moves: new Map(),
    ownNames: writer.ownNames && reader.ownNames,
  };
}

export function compare(writer: Version, reader: Version, direction: Direction, scope: Scope): Finding[] {
  const found = new Map<string, { finding: Finding; tries: (() => Partial<Finding> | undefined)[] }>();
  // A witness with these members is not refused for their absence instead.
  const required = new Set<Slot>();
  const note = (rule: string, observation: Observation, exchange: Exchange, place: Place): void => {
    const {
      subject,
      verdict,
      message,
      undecided,
      example,
      identity = `${place.label} ${subject}`,
    } = observation;
    const key = JSON.stringify([rule, identity, verdict]);
    if (!found.has(key)) {
      const finding = {
        rule,
        path: place.path,
        subject,
        direction,
        verdict,
        formats: [],
        message,
        ...(undecided && { undecided }),
      };
      found.set(key, { finding, tries: [] });
    }
    const { finding, tries } = found.get(key)!;
    if (!finding.formats.includes(exchange.format)) finding.formats.push(exchange.format);
    if (
      example !== undefined &&
      verdict !== "safe" &&
      finding.formats.length === 1 &&
      tries.length < WITNESS_ATTEMPTS
    )
      tries.push(() => witnessOf(example, verdict, exchange, place));
  };

  for (const format of scope.formats) {
    const exchange = exchangeOf(writer, reader, direction, format);
    for (const { kind, pair, place } of new Walk(exchange).pairs(scope.root)) {
      const scene = sceneOf(exchange, place);
      if (kind === "member" && pair.writer !== undefined && isLacking(pair, scene))
        required.add(pair.writer.slot);
      for (const { id, judge } of judgesOf(kind)) {
        const judgement = judge(pair, scene);
        if (judgement) for (const observation of [judgement].flat()) note(id, observation, exchange, place);
      }
    }
  }

  return [...found.values()].map(({ finding, tries }) => {
    for (const attempt of scope.witnesses ? tries : []) {
      const witness = writer.sampler.including(required, attempt);
      if (witness !== undefined) return { ...finding, ...witness };
    }
    return finding;
  });
}
