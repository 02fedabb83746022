// Sends seeded values of every class each way. What Leeway writes comes from the dump, not from its own reader.
import { describe } from "vitest";
import { toDump, toValue } from "../dump.js";
import { featuresOf } from "../features.js";
import { SERIALIZERS_AND_VARIANTS, readOptionsOf } from "../serializers.js";
import type { Session, Written } from "../session.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const cases = SEEDS.map((seed) => ({ seed, indent: seed % 2 === 1 }));

describe.each(SERIALIZERS_AND_VARIANTS)("$name", (serializer) => {
  const { name } = serializer;

  describe.each(featuresOf(serializer))("$name", (feature) => {
    const { contract } = feature;
    const type = `Features.${feature.name}`;
    const options = { ...serializer.options, ...feature.options };

    // Both directions start from the same values, which are asked for once and all together.
    let written: Promise<Written[]> | undefined;
    const writtenBy = (dotnet: Session) =>
      (written ??= Promise.all(cases.map((source) => dotnet.write(name, type, source))));

    test("Leeway reads the values that .NET writes", ({ dotnet, expectIntact }) =>
      forEachCase(cases, async (_, i) => {
        const { document, dump } = (await writtenBy(dotnet))[i];
        const { value } = contract.read(document, { ...readOptionsOf(options), strict: true });
        expectIntact(dump, { dump: toDump(value, dump) }, name, "from .NET");
      }));

    test(".NET reads the values that Leeway writes", ({ dotnet, expectIntact }) =>
      forEachCase(cases, async ({ indent }, i) => {
        const { dump } = (await writtenBy(dotnet))[i];
        const document = contract.write(toValue(dump), { ...options, indent });
        expectIntact(dump, await dotnet.read(name, type, document), name, "to .NET");
      }));
  });
});
