import { toJsonSchema, toOpenApi } from "@leeway/codegen";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { applyEdit, pets, samples } from "./samples.js";

function validatorOf(kind, model) {
  if (kind === "JSON Schema") return new Ajv2020({ strictTypes: true }).compile(toJsonSchema(model));
  const document = toOpenApi(model);
  const [{ name, type }] = model.roots;
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, "api");
  return ajv.compile({ $ref: `api#/components/schemas/${type.id ?? name}` });
}

describe.each(["JSON Schema", "OpenAPI"])("the exported %s", (kind) => {
  test.each(['"hound"', "7"])("takes a relay of the type alias %s, and of a flag with a space", (alias) => {
    const document = `{"Pets":[{"$type":${alias},"Barks":true}],"Access":["Read, Take over"]}`;
    const relayed = pets.write(pets.read(document, { format: "json" }).value, { format: "json" });
    expect(relayed).toBe(document);
    expect(validatorOf(kind, pets.model)(JSON.parse(relayed))).toBe(true);
  });

  describe.each(samples)("of $title", ({ contract, values, invalidEdits }) => {
    const validate = validatorOf(kind, contract.model);
    const documents = values.map((value) => contract.write(value, { format: "json" }));

    test("takes what the contract writes", () => {
      for (const document of documents) {
        validate(JSON.parse(document));
        expect(validate.errors, document).toBeNull();
      }
    });

    test.each(invalidEdits.json)("refuses %s changed to %s", (from, to) => {
      expect(validate(JSON.parse(applyEdit(documents[0], [from, to])))).toBe(false);
    });
  });
});
