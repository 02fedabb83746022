// Judges the contracts that importXsd makes of the schemas that .NET exports for its own classes.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { describe } from "vitest";
import { scratchFolder } from "../../scratch.js";
import { featuresOf } from "../features.js";
import { SERIALIZERS } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const scratch = scratchFolder("dotnet-schemas");
const cases = SEEDS.slice(0, Math.max(10, SEEDS.length / 8)).map((seed) => ({
  seed,
  indent: seed % 2 === 1,
}));

/** To XSD, "007" is the number 7 and an empty element is its default, where these classes hold the text itself. */
const KEPT_AS_FORM = ["DataTypes", "Initialized", "Demanding"];

describe.each(SERIALIZERS.filter(({ options }) => options.format.endsWith("xml")))("$name", (serializer) => {
  const { name, options } = serializer;

  test.for(featuresOf(serializer))(
    "$name passes through the contract from its XSD",
    async (feature, { dotnet, expectIntact }) => {
      const type = `Features.${feature.name}`;
      const { files, entry, root } = await dotnet.schemas(name, type);
      const folder = join(scratch, name, feature.name);
      mkdirSync(folder, { recursive: true });
      for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
      const contract = contractFromModel(importXsd(join(folder, entry), { root }));

      await forEachCase(cases, async (source) => {
        const { document, dump } = await dotnet.write(name, type, source);
        const { value } = contract.read(document, { format: options.format, strict: true });
        // A clone has nothing that was kept from the document, so it is written from the value alone.
        for (const held of KEPT_AS_FORM.includes(feature.name) ? [value] : [value, structuredClone(value)])
          expectIntact(dump, await dotnet.read(name, type, contract.write(held, options)), name, "relayed");
      });
    },
  );
});
