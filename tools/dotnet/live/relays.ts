import assert from "node:assert/strict";
import { contractFromModel } from "@leeway/core";
import type { Contract, Model } from "@leeway/core";
import { featuresOf } from "../features.js";
import type { Serializer } from "../serializers.js";
import type { Session } from "../session.js";
import type { Tally } from "./tally.js";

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

/** Passes .NET's documents through a contract that does not know much of them, and back to .NET. */
export async function relayUnknown(
  dotnet: Session,
  serializer: Serializer,
  seeds: number[],
  tally: Tally,
): Promise<void> {
  const { name, options } = serializer;
  const topic = `${name}: unknown members and subtypes relayed`;
  const noticed = new Set<string>();
  for (const { name: feature, contract } of featuresOf(serializer)) {
    const type = `Features.${feature}`;
    const halves = [olderThan(contract, 0), olderThan(contract, 1)];
    for (const seed of seeds) {
      await tally.check(topic, `${feature} of seed ${seed}`, async () => {
        const older = halves[seed % 2];
        const { document, dump } = await dotnet.write(name, type, { seed });
        const { value, notices } = older.read(document, { format: options.format });
        for (const { code } of notices) noticed.add(code);
        tally.compare(dump, await dotnet.read(name, type, older.write(value, options)), name, "relayed");
      });
    }
  }
  await tally.check(topic, "notices", async () => {
    assert.ok(noticed.has("unknown-member") && noticed.has("unknown-type"), `got only ${[...noticed]}`);
  });
}
