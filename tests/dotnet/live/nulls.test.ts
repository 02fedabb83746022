// A null over an initializer must reach .NET as a null, though the contract that relays it has no null.
import { downgrade } from "@leeway/core";
import { describe, expect } from "vitest";
import { NULLISH, OPTIONAL } from "../contracts/nulls.js";
import { contractOf } from "../features.js";
import { SERIALIZERS } from "../serializers.js";
import { SEEDS, forEachCase, test } from "./fixtures.js";

const CLEARED = { sample: "Cleared" };
const INITIALIZED = "Features.Initialized";
const DEMANDING = "Features.Demanding";
const NAMES = ["DataContractSerializer", "DataContractJsonSerializer", "SystemTextJson", "JsonNet"];
const serializers = SERIALIZERS.filter(({ name }) => NAMES.includes(name));

const initialized = contractOf("Initialized", OPTIONAL.Initialized);
const demanding = contractOf("Demanding", OPTIONAL.Demanding);
const cases = SEEDS.slice(0, 25).map((seed) => ({ seed }));

test.for(serializers.filter(({ name }) => name.startsWith("DataContract")))(
  "$name throws when a member of a Serializable class is absent",
  async ({ name, options }, { dotnet }) => {
    const legacy = contractOf("Legacy", OPTIONAL.Legacy, "");
    const { error } = await dotnet.read(name, "Features.Legacy", legacy.write({ Id: 1 }, options));
    expect(error).toMatch(/k__BackingField/);
  },
);

describe.each(serializers)("$name", ({ name, options }) => {
  const { format } = options;

  test("takes its initializers when the members are absent, as after a spread", async ({ dotnet }) => {
    const { document } = await dotnet.write(name, INITIALIZED, CLEARED);
    const { value } = initialized.read(document, { format });
    expect(value).toEqual({ Remark: "none" });
    const { dump } = await dotnet.read(
      name,
      INITIALIZED,
      initialized.write({ ...(value as object) }, options),
    );
    expect(dump).toMatchObject({ Country: "String:US", Limit: "Int32:10", Sizes: ["Int32:38"] });
  });

  test("throws when a required member is absent", async ({ dotnet }) => {
    const { error } = await dotnet.read(name, DEMANDING, demanding.write({}, options));
    expect(error).toMatch(/requir|Expecting element|not found/i);
  });

  test.for(serializers)(
    "$name finds its nulls after a change of format",
    (target, { dotnet, expectIntact }) =>
      forEachCase(cases, async (source) => {
        const { document, dump } = await dotnet.write(name, DEMANDING, source);
        const converted = demanding.write(demanding.read(document, { format }).value, target.options);
        expectIntact(dump, await dotnet.read(target.name, DEMANDING, converted), target.name, "relayed");
      }),
  );

  test.for([
    ["optional", OPTIONAL],
    ["nullish", NULLISH],
  ] as const)(
    "finds its nulls after a downgrade between %s members",
    ([, classes], { dotnet, expectIntact }) => {
      const [from, to] = [
        contractOf("Demanding", classes.Demanding),
        contractOf("Demanding", classes.Demanding),
      ];
      return forEachCase(cases, async (source) => {
        const { document, dump } = await dotnet.write(name, DEMANDING, source);
        const { value } = downgrade(from.read(document, { format }).value, { from, to });
        expectIntact(dump, await dotnet.read(name, DEMANDING, to.write(value, options)), name, "relayed");
      });
    },
  );
});
