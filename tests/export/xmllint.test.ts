// Has xmllint judge the exported XSDs: of the samples, and of each corpus family's newest schema.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importXsd, toJsonSchema } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { beforeAll, describe, expect, test } from "vitest";
import { CORPUS, MANIFEST, readFamilies } from "../corpus/manifest.js";
import { scratchFolder } from "../scratch.js";
import { applyEdit, samples } from "./samples.js";
import { saveXsd } from "./save-xsd.js";

/** xmllint's exit codes for a document that a usable schema takes, and for one that it refuses. */
const VALID = 0;
const INVALID = 3;

const scratch = scratchFolder("export");

function expectXmllint(schema, input, expected) {
  const { status, stderr, error } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, "-"], {
    input,
  });
  if (error?.code === "ENOENT")
    throw new Error("There is no xmllint on the PATH: install Debian's libxml2-utils.");
  expect(status, `${error ?? stderr}`).toBe(expected);
}

/** Leaves out unknown data, which is under symbols, and prefixes, which a writer may choose anew. */
function toJson(value) {
  return JSON.stringify(value, (key, part) =>
    key === "prefix" ? undefined : typeof part === "bigint" ? `${part}` : part,
  );
}

describe.each(samples)("the exported XSD of $title", ({ contract, values, invalidEdits }) => {
  const schema = saveXsd(contract.model, scratch);
  const documents = values.map((value) => contract.write(value));

  test.each(documents)("takes document %$ that the contract writes", (document) => {
    expectXmllint(schema, document, VALID);
  });

  test.each(invalidEdits.xml)("refuses %s changed to %s", (from, to) => {
    expectXmllint(schema, applyEdit(documents[0], [from, to]), INVALID);
  });
});

const families = readFamilies();
if (families.length === 0) {
  console.warn(`SKIPPED: the exports of public schemas, because there is no ${MANIFEST}.`);
  test.skip("the exports of public schemas take their documents");
}

describe.each(families)("the exports of $family", ({ versions }) => {
  const { entry, documents } = versions.at(-1);
  let contract, schema, reimported, validate;

  beforeAll(() => {
    contract = contractFromModel(importXsd(join(CORPUS, entry)));
    schema = saveXsd(contract.model, scratch);
    reimported = contractFromModel(importXsd(schema));
    validate = new Ajv2020({ strictTypes: true, inlineRefs: false }).compile(toJsonSchema(contract.model));
  });

  describe.each(documents.filter(({ valid }) => valid).map(({ path }) => path))("%s", (path) => {
    const bytes = readFileSync(join(CORPUS, path));

    test("is valid under the exported XSD", () => {
      expectXmllint(schema, bytes, VALID);
    });

    test("is relayed whole by the exported XSD, imported again", () => {
      const again = reimported.write(reimported.read(bytes, { strict: true }).value);
      expect(toJson(contract.read(again).value)).toBe(toJson(contract.read(bytes).value));
    });

    test("is valid as JSON under the exported JSON Schema", () => {
      validate(JSON.parse(contract.write(contract.read(bytes).value, { format: "json" })));
      expect(validate.errors).toBeNull();
    });
  });
});
