// Reads public documents with their own schemas, beside two parsers that check no schema and make no typed value.
// Usage: npm run bench:industry -- FOLDER [FAMILY], where the folder has a manifest.json like the corpus's.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { importXsd } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import { XMLParser } from "fast-xml-parser";
import { SaxesParser } from "saxes";
import { race } from "./measure.js";

interface Family {
  family: string;
  versions: { entry: string; documents: { path: string; valid: boolean }[] }[];
}

const ROUNDS = 15;
const MILLISECONDS_A_TURN = 300;

const [folder, only] = process.argv.slice(2);
if (folder === undefined) throw new Error("Name a folder of schemas and documents that has a manifest.json.");
const families: Family[] = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));

function measure({ family, versions }: Family): string {
  const { entry, documents } = versions.at(-1)!;
  const contract = contractFromModel(importXsd(join(folder, entry)));
  const texts = documents
    .filter(({ valid }) => valid)
    .map(({ path }) => readFileSync(join(folder, path), "utf8"));
  const parser = new XMLParser({ ignoreAttributes: false, parseTagValue: false });
  const readers: Record<string, (text: string) => unknown> = {
    Leeway: (text) => contract.read(text),
    saxes: (text) => new SaxesParser({ xmlns: true }).write(text).close(),
    "fast-xml-parser": (text) => parser.parse(text),
  };
  const contenders = Object.entries(readers).map(([name, read]) => ({
    name,
    run: () => texts.forEach(read),
  }));
  const [own, ...others] = race(contenders, ROUNDS, MILLISECONDS_A_TURN).values();
  const size = Buffer.byteLength(texts.join("")) / 1000;
  const cells = [
    family,
    texts.length,
    size.toFixed(0),
    (size / own).toFixed(0),
    ...others.map((time) => (time / own).toFixed(2)),
  ];
  return `| ${cells.join(" | ")} |`;
}

if (only !== undefined) {
  console.log(measure(families.find(({ family }) => family === only)!));
} else {
  console.log(
    "| Family | Documents | KB | Leeway, MB/s | saxes alone | fast-xml-parser alone |\n| --- | --: | --: | --: | --: | --: |",
  );
  // Each family has a process of its own, so that no earlier one has shaped the heap.
  for (const { family } of families) {
    execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), folder, family], {
      stdio: "inherit",
    });
  }
}
