import { readFileSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { importXsd } from "@leeway/codegen";
import { check } from "@leeway/compat";
import { contractFromModel } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { withDeclarationsOf, withListRenamed } from "./corrections.js";
import { readOutcome, writeOutcome } from "./outcomes.js";
import { everything } from "./recorded/contracts/everything.js";
import { numbers } from "./recorded/contracts/numbers.js";
import { orders as ordersV1 } from "./recorded/contracts/orders-v1.js";
import { orders as ordersV2 } from "./recorded/contracts/orders-v2.js";
import { parcels } from "./recorded/contracts/parcels.js";
import { libraryContract, noteContract } from "./recorded/generated/folder/index.js";
import { ticketContract } from "./recorded/generated/package/index.js";

const recorded = (path) => fileURLToPath(new URL(`recorded/${path}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(recorded(path), "utf8"));
const imported = (name) => contractFromModel(importXsd(recorded(`schemas/${name}.xsd`)));

/** Each contract as today's code builds it from its recorded source. */
const FROM_SOURCE = {
  everything,
  library: imported("library"),
  numbers,
  "orders-v1": ordersV1,
  "orders-v2": ordersV2,
  parcels,
  tickets: imported("tickets"),
};

test("every file of recorded documents has a contract here", () => {
  const files = readdirSync(recorded("documents")).filter((file) => file.endsWith(".json"));
  expect(files.sort()).toEqual(Object.keys(FROM_SOURCE).map((name) => `${name}.json`));
});

describe.each(Object.entries(FROM_SOURCE))("%s", (name, fromSource) => {
  const snapshot = readJson(`snapshots/${name}.json`);

  test("the unchanged source needs no release against its snapshot", () => {
    expect(check(snapshot, fromSource)).toEqual({ verdict: "safe", bump: "none", findings: [] });
  });

  describe.each([
    ["its snapshot", contractFromModel(snapshot)],
    ["its source", fromSource],
  ])("from %s", (_, contract) => {
    for (const { title, options, document, read, strictIssues, relays } of readJson(
      `documents/${name}.json`,
    )) {
      test(`${options.format}: ${title}`, () => {
        expect(readOutcome(contract, document, options)).toEqual(read);
        if (read.issues !== undefined) return;
        const strict = readOutcome(contract, document, { ...options, strict: true });
        expect(strict.issues ?? []).toEqual(strictIssues);
        const { value } = contract.read(document, options);
        for (const relay of relays) {
          const { text } = relay.written;
          const isRelay = relay.options.format === options.format;
          const written = writeOutcome(contract, value, relay.options);
          expect(
            "text" in written ? { text: withDeclarationsOf("", written.text) } : written,
            JSON.stringify(relay.options),
          ).toEqual(
            text === undefined
              ? relay.written
              : { text: withDeclarationsOf(isRelay ? document : "", withListRenamed(text, isRelay)) },
          );
        }
      });
    }
  });
});

describe.each([
  ["library", (root) => (root === "note" ? noteContract : libraryContract)],
  ["tickets", () => ticketContract],
])("the generated code for %s", (name, contractFor) => {
  for (const { title, options, document, read } of readJson(`documents/${name}.json`)) {
    test(`${options.format}: ${title}`, () => {
      expect(readOutcome(contractFor(options.root), document, options)).toEqual(read);
    });
  }
});
