import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { compareTokenizers } from "../../packages/core/src/testing/tokenizers.js";

interface Family {
  family: string;
  versions: { entry: string; documents: { path: string }[] }[];
}

const corpus = fileURLToPath(new URL("../../../shared/corpus", import.meta.url));
const manifest = join(corpus, "manifest.json");
const families: Family[] = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : [];

if (families.length === 0) test.skip(`the tokenizers are not compared, because there is no ${manifest}`);

describe.each(families)("$family", ({ versions }) => {
  const paths = versions.flatMap(({ documents }) => documents.map(({ path }) => path));

  test.each(versions)(
    "both tokenizers read the documents of every version alike under $entry",
    ({ entry }) => {
      const contract = contractFromModel(importXsd(join(corpus, entry)));
      expect(paths).not.toEqual([]);
      for (const path of paths) {
        expect
          .soft(() => compareTokenizers(contract, readFileSync(join(corpus, path)), {}), path)
          .not.toThrow();
      }
    },
  );
});
