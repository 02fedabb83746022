import { expect, test } from "vitest";
import { Findings } from "./findings.js";
import { fuzzModels } from "./fuzz-models.js";
import { fuzzReaders } from "./fuzz-readers.js";
import { fuzzSchemas } from "./fuzz-schemas.js";

// `npm run fuzz` runs more of the same, and has xmllint judge the XML.
test.each([
  ["documents", fuzzReaders, 10, ["read xml", "write back json", "readEach datacontract-xml"]],
  ["models", fuzzModels, 12, ["contractFromModel"]],
  ["schemas", fuzzSchemas, 10, ["importXsd"]],
])("mutated %s give a value or a ContractError", async (_, fuzz, runs, checks) => {
  const findings = new Findings();
  await fuzz({ seed: 7, runs, findings });
  expect(findings.failures).toEqual([]);
  expect([...findings.passed.keys()]).toEqual(expect.arrayContaining(checks));
});
