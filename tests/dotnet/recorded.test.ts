import { describe, expect, test } from "vitest";
import { toDump, toValue } from "./dump.js";
import { featuresOf } from "./features.js";
import { compareDumps } from "./format-limits.js";
import { recordedBy } from "./recordings.js";
import { SERIALIZERS_AND_VARIANTS, readOptionsOf } from "./serializers.js";
import { contentOf } from "./testing/content.js";

describe.each(SERIALIZERS_AND_VARIANTS)("$name", (serializer) => {
  const { name } = serializer;
  const { format } = serializer.options;
  const recorded = Object.entries(recordedBy(name));

  describe.each(featuresOf(serializer))("$name", ({ name: type, contract, ...feature }) => {
    const options = { ...serializer.options, ...feature.options };
    const samples = recorded.filter(([key]) => key.split(".")[0] === type);

    test("is recorded", () => {
      expect(samples.map(([key]) => key)).toContain(type);
    });

    test.each(samples)("%s reads as what .NET held", (_, { document, dump }) => {
      const { value } = contract.read(document, { ...readOptionsOf(options), strict: true });
      expect(compareDumps(dump, toDump(value, dump), name, "from .NET").mismatches).toEqual([]);
    });

    test.each(samples)("%s is written as .NET wrote it", (_, { document, dump }) => {
      expect(contentOf(contract.write(toValue(dump), options), format)).toEqual(contentOf(document, format));
    });

    test.each(samples)("%s is relayed as .NET wrote it", (_, { document }) => {
      for (const relay of [contract, ...(feature.relays ?? [])]) {
        const { value } = relay.read(document, readOptionsOf(options));
        expect(contentOf(relay.write(value, options), format)).toEqual(contentOf(document, format));
      }
    });
  });
});
