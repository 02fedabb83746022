import { contractFromModel } from "@leeway/core";
import type { Contract } from "@leeway/core";
import fc from "fast-check";
import type { Campaign } from "./fuzz-readers.js";
import { FORMATS, cases, outcomeOf, places } from "./testing/core.js";

type Node = Record<string, unknown>;

const EDITS_PER_MODEL = 25;

const KEYS = [
  ...[
    "default",
    "fixed",
    "whenEmpty",
    "nullable",
    "optional",
    "base",
    "abstract",
    "choice",
    "closed",
    "flags",
    "content",
    "as",
  ],
  ...[
    "facets",
    "policy",
    "subtypes",
    "itemName",
    "typeFrom",
    "aliases",
    "value",
    "order",
    "jsonName",
    "discriminator",
    "dataContract",
  ],
];

const VALUES: unknown[] = [
  ...[
    undefined,
    null,
    true,
    false,
    0,
    -1,
    0.5,
    1e308,
    "",
    "a b",
    "__proto__",
    "constructor",
    "\0",
    [],
    {},
    [null],
    [""],
  ],
  ...[
    "element",
    "attribute",
    "text",
    "group",
    "any",
    "anyAttribute",
    "object",
    "enum",
    "xml",
    "Date",
    "number",
    "QName",
  ],
  ...["http://www.w3.org/2000/xmlns/", "http://www.w3.org/XML/1998/namespace"],
  ...[
    { $bigint: "x" },
    { $bytes: 1 },
    { $date: "x" },
    { $object: null },
    { fallback: "x" },
    { strict: true },
  ],
  ...[
    { key: "Id", min: 2, max: 1 },
    { sequence: [], min: 1e9 },
    { choice: [] },
    { patterns: ["("] },
    { maxLength: 1 },
    { minInclusive: "1" },
  ],
];

function slotsOf(node: unknown): [Node, string][] {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => [[node as Node, key], ...slotsOf(child)]);
}

/** Gives a copy with one value replaced or added, and says which. */
function mutate(snapshot: string, [where, how, what]: number[]): { model: unknown; change: string } {
  const model: unknown = JSON.parse(snapshot);
  const slots = slotsOf(model);
  const [node, own] = slots[where % slots.length];
  const key = how % 3 === 0 && !Array.isArray(node) ? KEYS[(how >> 2) % KEYS.length] : own;
  const alike = slots.filter(([, name]) => name === key);
  const [donor, donorKey] = alike[what % alike.length] ?? [];
  const value = how % 3 === 1 ? donor[donorKey] : VALUES[what % VALUES.length];
  const change = `${key}: ${JSON.stringify(value)} in ${JSON.stringify(node).slice(0, 200)}`;
  node[key] = structuredClone(value);
  return { model: JSON.parse(JSON.stringify(model)), change };
}

/** A contract that was accepted must run: whatever it then refuses, it refuses with a `ContractError`. */
export function exercise(
  contract: Contract,
  document: string,
  format: (typeof FORMATS)[number],
  { onXml }: Campaign,
): void {
  const { result } = outcomeOf(() => contract.read(document, { format }));
  for (const target of result === undefined ? [] : FORMATS) {
    const text = outcomeOf(() => contract.write(result!.value, { format: target })).result;
    if (text === undefined) continue;
    if (target.endsWith("xml")) onXml?.(Buffer.from(text), text, "written");
    else JSON.parse(text);
    outcomeOf(() => contract.read(text, { format: target }));
  }
}

export async function fuzzModels(campaign: Campaign): Promise<void> {
  const { seed, runs, findings } = campaign;
  const changes = fc.array(fc.tuple(places, places, places), {
    minLength: EDITS_PER_MODEL,
    maxLength: EDITS_PER_MODEL,
  });
  for (const format of FORMATS) {
    const samples = fc.sample(fc.tuple(cases(format, { codecs: false }), changes), {
      seed,
      numRuns: Math.ceil(runs / 4),
    });
    for (const [{ newer, value }, edits] of samples) {
      const document = newer.write(value, { format });
      for (const edit of edits) {
        const { model, change } = mutate(JSON.stringify(newer.model), edit);
        await findings.check("contractFromModel", change, () => {
          const contract = outcomeOf(() => contractFromModel(model)).result;
          if (contract !== undefined) exercise(contract, document, format, campaign);
        });
      }
    }
  }
}
