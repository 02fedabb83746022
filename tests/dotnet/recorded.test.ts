import { describe, expect, test } from "vitest";
import { toDump, toValue } from "./dump.js";
import { featuresOf } from "./features.js";
import { compareDumps } from "./format-limits.js";
import { recordedBy } from "./recordings.js";
import { SERIALIZERS } from "./serializers.js";
import { contentOf } from "./testing/content.js";

describe.each(SERIALIZERS)("$name", (serializer) => {
  const { name, options } = serializer;
  const { format } = options;
  const recorded = Object.entries(recordedBy(name));

  describe.each(featuresOf(serializer))("$name", ({ name: type, contract }) => {
    const samples = recorded.filter(([key]) => key.split(".")[0] === type);

    test("is recorded", () => {
      expect(samples.map(([key]) => key)).toContain(type);
    });

    test.each(samples)("%s reads as what .NET held", (_, { document, dump }) => {
      const { value } = contract.read(document, { format, strict: true });
      expect(compareDumps(dump, toDump(value, dump), name, "from .NET").mismatches).toEqual([]);
    });

    test.each(samples)("%s is written as .NET wrote it", (_, { document, dump }) => {
      expect(contentOf(contract.write(toValue(dump), options), format)).toEqual(contentOf(document, format));
    });
  });
});
