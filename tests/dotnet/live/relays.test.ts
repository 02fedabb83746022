// Passes .NET's documents through their own contract and through contracts that know less, and back to .NET.
import { contractFromModel } from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { describe, expect } from "vitest";
import { featuresOf } from "../features.js";
import { SERIALIZERS_AND_VARIANTS, readOptionsOf } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const cases = SEEDS.slice(0, Math.max(12, SEEDS.length * 0.375)).map((seed) => ({ seed }));

/** A list whose item names pick the subtypes keeps them, because the names would be refused without them. */
function withoutSubtypes(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(withoutSubtypes);
  if (typeof part !== "object" || part === null || "itemNames" in part) return part;
  return Object.fromEntries(
    Object.entries(part).map(([key, value]) => [
      key,
      key === "subtypes" || key === "known" ? [] : withoutSubtypes(value),
    ]),
  );
}

/** The contract as it may have been a version ago: no subtypes, and the root with half of its members. */
function olderThan(contract: Contract, half: number): Contract {
  const model = withoutSubtypes(contract.model) as Model;
  const { type } = model.roots[0];
  const root = "id" in type ? model.types[type.id] : undefined;
  if (root?.kind === "object" && root.base === undefined)
    root.members = root.members.filter(({ xml }, i) => xml === "text" || i % 2 === half);
  return contractFromModel(model);
}

describe.each(SERIALIZERS_AND_VARIANTS)("$name", (serializer) => {
  const { name } = serializer;
  const noticed = new Set();

  test.for(featuresOf(serializer))("reads $name after a relay", async (feature, { dotnet, expectIntact }) => {
    const { contract, relays = [] } = feature;
    const type = `Features.${feature.name}`;
    const options = { ...serializer.options, ...feature.options };
    const contracts = [olderThan(contract, 0), olderThan(contract, 1), contract];
    await forEachCase(cases, async (source, i) => {
      const { document, dump } = await dotnet.write(name, type, source);
      for (const relay of [contracts[i % contracts.length], ...relays]) {
        const { value, notices } = relay.read(document, readOptionsOf(options));
        for (const { code } of notices) noticed.add(code);
        expectIntact(dump, await dotnet.read(name, type, relay.write(value, options)), name, "relayed");
      }
    });
  });

  test("the relays above met unknown data", () => {
    const expected = serializer.classes ? ["unknown-member"] : ["unknown-member", "unknown-type"];
    expect([...noticed]).toEqual(expect.arrayContaining(expected));
  });
});
