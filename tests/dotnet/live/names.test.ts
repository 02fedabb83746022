// Compares Leeway's names on the wire with .NET's, for far more names than the classes have.
import { isDeepStrictEqual } from "node:util";
import { defineContract, defineEnum, xs } from "@leeway/core";
import type { Contract } from "@leeway/core";
import { describe, expect } from "vitest";
import * as z from "zod";
import { POLICIES, readOptionsOf } from "../serializers.js";
import type { Serializer } from "../serializers.js";
import type { Session } from "../session.js";
import { test } from "./fixtures.js";

const BATCH = 256;

/** A surrogate alone is no character, and no name in an assembly can hold one. */
const CHARACTERS = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
  (character) => !/\p{Surrogate}/u.test(character),
);

/** Every word of up to `length` parts. */
function wordsOf(parts: string[], length: number): string[] {
  return length === 0
    ? []
    : [...parts, ...wordsOf(parts, length - 1).flatMap((word) => parts.map((part) => word + part))];
}

/** Each character stands first and second. The rest of the list is what looks like an escape, and what is outside the BMP. */
const XML_NAMES = [
  ...CHARACTERS.map((character) => character + character),
  ...wordsOf(["_x0020_", "_X0041_", "_x020_", "_x0001F600_", "_x00e9", "_", " ", "😀", "a"], 3),
];

/** Unicode 17 gave these letters a case or took it away. .NET 10 has Unicode 16, and Node may have either. */
const RECASED = /[\u0295\ua7ce\ua7cf\ua7d2-\ua7d5]/;

const CASED_AND_SEPARATORS = CHARACTERS.filter(
  (each) => /[\p{Cased}\p{Nd}\p{Z}]/u.test(each) && !RECASED.test(each),
);

const POLICY_NAMES = [
  ...wordsOf(["A", "b", "1", "_", " ", "-", "É", "ß"], 4),
  ...wordsOf(["XML", "Http", "v2", "ID", "İ", "ı", "ǅ", "Σ", "日本", "𐐀", "$"], 3),
  ...CASED_AND_SEPARATORS.map((each) => `${each}${each}a${each}B`),
];

function batchesOf(names: string[]): string[][] {
  // A number keeps apart the names that differ only in case or in separators.
  const distinct = names.map((name, i) => `${name}.${i % BATCH}`);
  return Array.from({ length: Math.ceil(names.length / BATCH) }, (_, i) =>
    distinct.slice(i * BATCH, (i + 1) * BATCH),
  );
}

/** The member at place `i` holds the number `i`, so that a name is found whatever the order. */
function numbered(names: string[]): { contract: Contract; value: Record<string, number> } {
  const schema = z.object(Object.fromEntries(names.map((name) => [name, xs.int])));
  return {
    contract: defineContract({ name: "names", root: "Named", schema }),
    value: Object.fromEntries(names.map((name, i) => [name, i])),
  };
}

function namesIn(document: string): string[] {
  const entries = document.startsWith("{")
    ? Object.entries<number>(JSON.parse(document))
    : [...document.matchAll(/<([^<>]+)>(\d+)</g)].map(([, name, i]) => [name, Number(i)] as const);
  return entries.toSorted(([, a], [, b]) => a - b).map(([name]) => name);
}

function documentOf(wireNames: string[], format: string): string {
  if (!format.endsWith("xml"))
    return JSON.stringify(Object.fromEntries(wireNames.map((name, i) => [name, i])));
  return `<Named>${wireNames.map((name, i) => `<${name}>${i}</${name}>`).join("")}</Named>`;
}

function disagreements(names: string[], theirs: string[], ours: string[]): object[] {
  return names.flatMap((name, i) =>
    theirs[i] === ours[i] ? [] : [{ name, theirs: theirs[i], ours: ours[i] }],
  );
}

async function expectSameNames(dotnet: Session, names: string[], serializers: Serializer[]): Promise<void> {
  const found: object[] = [];
  const batches = batchesOf(names);
  const asked = batches.map((batch) =>
    Promise.all(serializers.map(({ name }) => dotnet.wireNames(name, batch))),
  );
  for (const [b, batch] of batches.entries()) {
    const answers = await asked[b];
    const { contract, value } = numbered(batch);
    for (const [s, { name, options }] of serializers.entries()) {
      const ours = namesIn(contract.write(value, options));
      found.push(...disagreements(batch, answers[s], ours).map((each) => ({ serializer: name, ...each })));
      const { value: read } = contract.safeRead(
        documentOf(answers[s], options.format),
        readOptionsOf(options),
      );
      if (!isDeepStrictEqual(read, value)) found.push({ serializer: name, unreadBatch: batch[0] });
    }
  }
  expect(found.slice(0, 20), `${found.length} disagreements`).toEqual([]);
  console.log(`${names.length} names were compared for ${serializers.map(({ name }) => name).join(", ")}.`);
}

test("each character of the BMP is escaped and read back as .NET does", ({ dotnet }) =>
  expectSameNames(dotnet, XML_NAMES, [
    { name: "XmlSerializer", options: { format: "xml", escapeNames: "dotnet" } },
    { name: "DataContractSerializer", options: { format: "datacontract-xml" } },
    { name: "DataContractJsonSerializer", options: { format: "datacontract-json" } },
  ]));

describe.each(Object.entries(POLICIES))("%s", (name, policy) => {
  test(`keys in ${policy} are written and read as .NET has them`, ({ dotnet }) =>
    expectSameNames(dotnet, POLICY_NAMES, [
      { name, options: { format: "json", keys: policy, enumText: policy } },
    ]));

  test(`enum text in ${policy} is written and read as .NET has it`, async ({ dotnet }) => {
    // Only these can be the names of C# members.
    for (const batch of batchesOf(POLICY_NAMES.filter((each) => /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(each)))) {
      const schema = z.array(defineEnum("Named", batch, { strict: true }).schema);
      const contract = defineContract({ name: "names", root: "Named", schema });
      const options = { format: "json", enumText: policy } as const;
      const theirs = await dotnet.wireNames(name, batch);
      expect(disagreements(batch, theirs, JSON.parse(contract.write(batch, options)))).toEqual([]);
      expect(contract.read(JSON.stringify(theirs), options)).toEqual({ value: batch, notices: [] });
    }
  });
});
