// Passes .NET's documents through a contract that does not know much of them, and back to .NET.
import { contractFromModel } from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { expect } from "vitest";
import { featuresOf } from "../features.js";
import { SERIALIZERS } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const seeds = SEEDS.slice(0, Math.max(10, SEEDS.length / 4));

/** The contract as it may have been a version ago: no subtypes, and the root with half of its members. */
function olderThan(contract: Contract, half: number): Contract {
  const model: Model = JSON.parse(JSON.stringify(contract.model), (key, value) =>
    key === "subtypes" || key === "known" ? [] : value,
  );
  const { type } = model.roots[0];
  const root = "id" in type ? model.types[type.id] : undefined;
  if (root?.kind === "object" && root.base === undefined)
    root.members = root.members.filter(({ xml }, i) => xml === "text" || i % 2 === half);
  return contractFromModel(model);
}

test.for(SERIALIZERS)(
  "$name reads its unknown members and subtypes after a relay",
  async (serializer, { dotnet, expectIntact }) => {
    const { name, options } = serializer;
    const noticed = new Set();
    for (const { name: feature, contract } of featuresOf(serializer)) {
      const type = `Features.${feature}`;
      const halves = [olderThan(contract, 0), olderThan(contract, 1)];
      await forEachCase(
        seeds.map((seed) => ({ feature, seed })),
        async ({ seed }) => {
          const older = halves[seed % 2];
          const { document, dump } = await dotnet.write(name, type, { seed });
          const { value, notices } = older.read(document, { format: options.format });
          for (const { code } of notices) noticed.add(code);
          expectIntact(dump, await dotnet.read(name, type, older.write(value, options)), name, "relayed");
        },
      );
    }
    expect([...noticed]).toEqual(expect.arrayContaining(["unknown-member", "unknown-type"]));
  },
);
