import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { compareTokenizers } from "../../packages/core/src/testing/tokenizers.js";
import { CORPUS, MANIFEST, readFamilies } from "./manifest.js";

const families = readFamilies();

if (families.length === 0) test.skip(`the tokenizers are not compared, because there is no ${MANIFEST}`);

describe.each(families)("$family", ({ versions }) => {
  const paths = versions.flatMap(({ documents }) => documents.map(({ path }) => path));

  test.each(versions)(
    "both tokenizers read the documents of every version alike under $entry",
    ({ entry }) => {
      const contract = contractFromModel(importXsd(join(CORPUS, entry)));
      expect(paths).not.toEqual([]);
      for (const path of paths) {
        expect
          .soft(() => compareTokenizers(contract, readFileSync(join(CORPUS, path)), {}), path)
          .not.toThrow();
      }
    },
  );
});
