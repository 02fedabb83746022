// Compares generating from an OpenAPI document, and reading with the result, with hey-api's generator and its zod plugin.
// Usage: npm run bench:openapi -- DOCUMENT SCHEMA, such as Jellyfin's document and BaseItemDtoQueryResult.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { importOpenApi } from "@leeway/codegen";
import type { Contract } from "@leeway/core";
import type * as z from "zod";
import { median, race } from "./measure.js";
import { sampleJson } from "./sample-json.js";

/** The newest release that runs on Node 20. It is installed only for this benchmark. */
const RIVAL = "@hey-api/openapi-ts@0.95.0";
const GENERATIONS = 5;
const ROUNDS = 15;
const MILLISECONDS_A_TURN = 200;

const [given, root] = process.argv.slice(2);
if (root === undefined) throw new Error("Name an OpenAPI document, and one of its schemas.");
const document = resolve(given);
const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "leeway-bench-"));

function install(): void {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  execFileSync("npm", ["install", "--silent", RIVAL, "typescript@5"], { cwd: folder, stdio: "inherit" });
  mkdirSync(join(folder, "node_modules/@leeway"));
  for (const name of ["zod", "@leeway/core"]) {
    rmSync(join(folder, "node_modules", name), { recursive: true, force: true });
    symlinkSync(join(modules, name), join(folder, "node_modules", name), "junction");
  }
}

/** The two commands take turns, each in a new process and with no earlier output. */
function compareGenerators(): void {
  const commands = {
    leeway: [join(modules, ".bin/leeway"), "generate", document, "--out", "leeway"],
    rival: ["node_modules/.bin/openapi-ts", "--silent", "-i", document, "-o", "rival", "--plugins", "zod"],
  };
  const times = { leeway: [] as number[], rival: [] as number[] };
  for (let i = 0; i < GENERATIONS; i++) {
    for (const name of ["leeway", "rival"] as const) {
      rmSync(join(folder, name), { recursive: true, force: true });
      const start = performance.now();
      execFileSync(process.execPath, commands[name], { cwd: folder });
      times[name].push(performance.now() - start);
    }
  }
  printRow("generate", median(times.leeway), median(times.rival));
}

function printRow(job: string, own: number, rival: number): void {
  console.log(
    `| ${job} | ${Number(own.toPrecision(3))} | ${Number(rival.toPrecision(3))} | ${(rival / own).toFixed(2)} |`,
  );
}

async function compareReaders(): Promise<void> {
  const load = (path: string): Promise<Record<string, unknown>> =>
    import(pathToFileURL(join(folder, path)).href);
  const contract = (await load("leeway/index.ts"))[
    `${root[0].toLowerCase()}${root.slice(1)}Contract`
  ] as Contract;
  const schema = (await load("rival/zod.gen.ts"))[`z${root}`] as z.ZodType;
  const model = importOpenApi(document, { root });
  const workloads = [
    ["every member, one item", { every: 1, items: 1 }],
    ["every member, 100 items", { every: 1, items: 100 }],
    ["every fifth member, 100 items", { every: 5, items: 100 }],
  ] as const;
  for (const [title, options] of workloads) {
    const text = sampleJson(model, options);
    const contenders = [
      { name: "Leeway", run: () => contract.read(text) },
      { name: "rival", run: () => schema.parse(JSON.parse(text)) },
    ];
    const [own, rival] = race(contenders, ROUNDS, MILLISECONDS_A_TURN).values();
    printRow(`read, ${title} (${(text.length / 1000).toFixed(0)} KB)`, own, rival);
  }
}

try {
  install();
  console.log("| Job | Leeway, ms | hey-api with zod, ms | Ratio |\n| --- | --: | --: | --: |");
  compareGenerators();
  await compareReaders();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
