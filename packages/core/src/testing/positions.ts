// Puts one value in each place where a contract can hold it, and sends it down each path through core.
import { deepStrictEqual } from "node:assert";
import * as z from "zod";
import { contractFromModel, defineContract, defineType, downgrade, field, subtypes, xs } from "../index.js";
import type { Contract, ReadOptions, WriteOptions } from "../index.js";
import { bare, contractOf } from "./contracts.js";
import { compareWithRead, streamKeys } from "./streams.js";

/** Gives a contract that holds `schema` in one place, and the value of that contract. */
type Position = (schema: z.ZodType, value: unknown) => [Contract, unknown];

const asRoot = (schema: z.ZodType): Contract => defineContract({ name: "test", root: "T", schema });

/** The places for any value. */
const ELEMENT_POSITIONS: Record<string, Position> = {
  element: (v, value) => [contractOf({ v }), { v: value }],
  optional: (v, value) => [contractOf({ v: v.optional(), w: xs.int }), { v: value, w: 1 }],
  item: (v, value) => [contractOf({ v: z.array(v) }), { v: [value, value] }],
  "wrapped item": (v, value) => [contractOf({ v: field(z.array(v), { item: "i" }) }), { v: [value] }],
  "map value": (v, value) => [contractOf({ v: z.record(z.string(), v) }), { v: { k: value } }],
  choice: (v, value) => {
    // A choice itself repeats, so an array in it needs an element around it.
    const { type } = asRoot(v).model.roots[0];
    const option = type.kind === "array" && type.itemName === undefined ? field(v, { item: "i" }) : v;
    return [contractOf({ c: z.array(xs.choice({ v: option, w: xs.int })) }), { c: [{ w: 1 }, { v: value }] }];
  },
  "member of a subtype": (v, value) => {
    const Base = defineType("Base", {});
    return [
      contractOf({ s: z.array(subtypes(Base, [defineType("Sub", { v }, { base: Base })])) }),
      { s: [{ $type: "Sub", v: value }] },
    ];
  },
  root: (v, value) => [asRoot(v), value],
  "item of the root": (v, value) => [asRoot(field(z.array(v), { item: "i" })), [value]],
};

/** The places for a value that is one piece of text. */
const TEXT_POSITIONS: Record<string, Position> = {
  attribute: (v, value) => [contractOf({ v: field(v, { xml: "attribute" }) }), { v: value }],
  text: (v, value) => [contractOf({ v: field(v, { xml: "text" }) }), { v: value }],
};

const KEY_POSITION: Position = (v, value) => [
  contractOf({ v: z.partialRecord(v as z.ZodString, xs.int) }),
  { v: { [String(value)]: 1 } },
];

export interface Sample {
  schema: z.ZodType;
  value: unknown;
  /** Default: `"text"`. A `"key"` is text that can also be a map's key. */
  kind?: "element" | "text" | "key";
  /** The schema has a codec, which a snapshot lacks. */
  hasCode?: boolean;
}

type Options = ReadOptions & WriteOptions;

async function checkPaths(
  contract: Contract,
  value: unknown,
  hasCode: boolean,
  options: Options,
): Promise<void> {
  const text = contract.write(value, options);
  for (const document of [text, contract.write(value, { ...options, indent: 2 })]) {
    const read = contract.read(document, { ...options, strict: true }).value;
    deepStrictEqual(bare(read), value);
    deepStrictEqual(contract.write(read, options), text);
  }
  const older = downgrade(value, { from: contract, to: contract });
  deepStrictEqual([contract.write(older.value, options), older.notices], [text, []]);
  for (const key of streamKeys(contract)) {
    await compareWithRead(contract, Buffer.from(text), key, options, { chunkSize: 3, oneFault: true });
  }
  if (hasCode) return;
  const snapshot = contractFromModel(JSON.parse(JSON.stringify(contract.model)));
  deepStrictEqual(snapshot.write(snapshot.read(text, options).value, options), text);
}

/** Throws unless the value comes back unchanged from every place. The error names the places where it does not. */
export async function checkEverywhere(
  { schema, value, kind = "text", hasCode = false }: Sample,
  options: Options,
): Promise<void> {
  const positions = {
    ...ELEMENT_POSITIONS,
    ...(kind !== "element" && TEXT_POSITIONS),
    ...(kind === "key" && { "map key": KEY_POSITION }),
  };
  const failures: string[] = [];
  for (const [name, position] of Object.entries(positions)) {
    try {
      await checkPaths(...position(schema, value), hasCode, options);
    } catch (error) {
      failures.push(`As ${name}: ${(error as Error).message}`);
    }
  }
  if (failures.length > 0) throw new Error(failures.join("\n"));

  const [newer, older] = [contractOf({ v: schema }), contractOf({})];
  const relayed = older.write(older.read(newer.write({ v: value }, options), options).value, options);
  deepStrictEqual(bare(newer.read(relayed, options).value), { v: value }, "It is lost as an unknown member.");
}
