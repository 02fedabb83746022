// npm run test:cursors -- [CORPUS]: both XML cursors on real documents, each under every version of its schema.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { compareCursors } from "./cursors.js";
import { Findings } from "./findings.js";

interface Family {
  family: string;
  versions: { entry: string; documents: { path: string }[] }[];
}

const corpus = process.argv[2] ?? "../shared/corpus";
const manifest = join(corpus, "manifest.json");
if (!existsSync(manifest)) {
  console.error(`There is no ${manifest}. Give the corpus folder as the argument.`);
  process.exit(2);
}

const findings = new Findings();
const cursors = new Map<string, string>();
for (const { family, versions } of JSON.parse(readFileSync(manifest, "utf8")) as Family[]) {
  const paths = versions.flatMap(({ documents }) => documents.map(({ path }) => path));
  for (const { entry, documents } of versions) {
    const contract = contractFromModel(importXsd(join(corpus, entry)));
    for (const path of paths) {
      await findings.check(family, `${path} under ${entry}`, () => {
        const cursor = compareCursors(contract, readFileSync(join(corpus, path)), {});
        if (documents.some((own) => own.path === path)) cursors.set(path, cursor);
      });
    }
  }
}

const slow = [...cursors].filter(([, cursor]) => cursor === "general");
for (const [path] of slow) console.log(`general cursor: ${path}`);
console.log(
  `${cursors.size - slow.length} documents took the fast cursor and ${slow.length} the general one`,
);
findings.report();
