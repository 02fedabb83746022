import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateTypeScript, importOpenApi, importXsd, toOpenApi } from "@leeway/codegen";
import { contractFromModel, plain } from "@leeway/core";
import { numberOf } from "@leeway/core/internal";
import { orders } from "@leeway/orders-v2";
import { expect, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { pets, samples } from "./samples.js";
import { saveXsd } from "./save-xsd.js";

const scratch = scratchFolder("export");

test.each(samples)("the exported XSD of $title, imported, reads and relays the same documents", (sample) => {
  const { contract, values } = sample;
  const imported = contractFromModel(importXsd(saveXsd(contract.model, scratch)));
  for (const document of values.map((value) => contract.write(value))) {
    const { value, notices } = imported.read(document);
    expect(notices).toEqual([]);
    expect(contract.read(imported.write(value)).value).toEqual(contract.read(document).value);
  }
});

test("a wide flag, a flag with a space and a flag for all survive", () => {
  const { members } = importXsd(saveXsd(pets.model, scratch)).types.Access;
  expect(members.map((member) => [member.wire, numberOf(member)])).toEqual([
    ["Read", 1n],
    ["Take over", 4611686018427387904n],
    ["All", -1n],
  ]);
});

test("enum numbers and flags survive", () => {
  const { types } = importXsd(saveXsd(orders.model, scratch));
  const numbers = (id) =>
    Object.fromEntries(
      types[id].members.filter(({ wire }) => wire !== null).map(({ wire, value }) => [wire, value]),
    );
  expect(numbers("Channel")).toEqual({ web: 1, store: 2, phone: 3, marketplace: 4 });
  expect(numbers("Handling")).toEqual({ Fragile: 1, Cold: 2, Hazardous: 4 });
  expect(types.Handling.flags).toBe(true);
});

function throughOpenApi(model) {
  const path = join(scratch, "openapi.json");
  writeFileSync(path, JSON.stringify(toOpenApi(model)));
  const [{ name, type }] = model.roots;
  const all = importOpenApi(path);
  const root = all.roots.findLast((each) => each.name.replace(/\d+$/, "") === name) ?? { name: type.id };
  return contractFromModel(importOpenApi(path, { root: root.name }));
}

test.each(samples)("the exported OpenAPI document of $title, imported, reads the same values", (sample) => {
  const { contract, values } = sample;
  // Codecs are code, and no document has them.
  const original = contractFromModel(contract.model);
  const imported = throughOpenApi(contract.model);
  expect(generateTypeScript(imported.model)).toContain("defineContract");
  for (const document of values.map((value) => contract.write(value, { format: "json" }))) {
    const { value, notices } = imported.read(document);
    expect(notices).toEqual([]);
    expect(plain(value)).toEqual(plain(original.read(document, { format: "json" }).value));
    expect(plain(original.read(imported.write(value), { format: "json" }).value)).toEqual(plain(value));
  }
});
