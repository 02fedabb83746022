// Sends seeded values of every class each way. What Leeway writes comes from the dump, not from its own reader.
import { describe } from "vitest";
import { toDump, toValue } from "../dump.js";
import { featuresOf } from "../features.js";
import { SERIALIZERS } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const cases = SEEDS.map((seed) => ({ seed }));

describe.each(SERIALIZERS)("$name", (serializer) => {
  const { name, options } = serializer;

  describe.each(featuresOf(serializer))("$name", ({ name: feature, contract }) => {
    const type = `Features.${feature}`;

    test("Leeway reads the values that .NET writes", ({ dotnet, expectIntact }) =>
      forEachCase(cases, async (source) => {
        const { document, dump } = await dotnet.write(name, type, source);
        const { value } = contract.read(document, { format: options.format, strict: true });
        expectIntact(dump, { dump: toDump(value, dump) }, name, "from .NET");
      }));

    test(".NET reads the values that Leeway writes", ({ dotnet, expectIntact }) =>
      forEachCase(cases, async ({ seed }) => {
        const { dump } = await dotnet.write(name, type, { seed });
        const written = contract.write(toValue(dump), { ...options, indent: seed % 2 === 1 });
        expectIntact(dump, await dotnet.read(name, type, written), name, "to .NET");
      }));
  });
});
