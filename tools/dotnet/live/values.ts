import { toDump, toValue } from "../dump.js";
import { featuresOf } from "../features.js";
import type { Serializer } from "../serializers.js";
import type { Session } from "../session.js";
import type { Tally } from "./tally.js";

/** Sends seeded values of every class each way. What Leeway writes comes from the dump, not from its own reader. */
export async function exchangeValues(
  dotnet: Session,
  serializer: Serializer,
  seeds: number[],
  tally: Tally,
): Promise<void> {
  const { name, options } = serializer;
  for (const { name: feature, contract } of featuresOf(serializer)) {
    const type = `Features.${feature}`;
    for (const seed of seeds) {
      const which = `${feature} of seed ${seed}`;
      const { document, dump } = await dotnet.write(name, type, { seed });
      await tally.check(`${name}: values from .NET`, which, async () => {
        const { value } = contract.read(document, { format: options.format, strict: true });
        tally.compare(dump, { dump: toDump(value, dump) }, name, "from .NET");
      });
      await tally.check(`${name}: values to .NET`, which, async () => {
        const indent = seed % 2 === 1;
        const written = contract.write(toValue(dump), { ...options, indent });
        tally.compare(dump, await dotnet.read(name, type, written), name, "to .NET");
      });
    }
  }
}
