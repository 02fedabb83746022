// Leeway beside hand-written glue and .NET. Usage: npm run bench -- [--job "XML read"] [--size "1 MB"] [--rounds 9]
// With --variants, Leeway races against itself, to show what each fast path gains.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { referenceCommand } from "../dotnet/program.js";
import { JOBS, LEEWAY, VARIANT_JOBS } from "./jobs.js";
import { SIZES, workload } from "./workloads.js";
import type { Workload } from "./workloads.js";

const DOTNET = ".NET XmlSerializer";
const CELL = fileURLToPath(new URL("cell.ts", import.meta.url));

const { values: options } = parseArgs({
  options: {
    job: { type: "string", multiple: true },
    variants: { type: "boolean" },
    size: { type: "string", multiple: true, default: SIZES },
    rounds: { type: "string", default: "9" },
    "no-dotnet": { type: "boolean" },
  },
});

const dotnet = options["no-dotnet"] ? undefined : referenceCommand();
const dotnetTimes = new Map<Workload, Record<string, number>>();

/** XmlSerializer runs in its own process, and throws on unknown values. */
function timeDotnet(load: Workload, job: string): number | undefined {
  if (dotnet === undefined || load.unknown || !job.startsWith("XML") || job in VARIANT_JOBS) return undefined;
  if (!dotnetTimes.has(load)) {
    const folder = mkdtempSync(join(tmpdir(), "leeway-bench-"));
    try {
      writeFileSync(join(folder, "orders.xml"), load.xml);
      const output = execFileSync(dotnet[0], [
        ...dotnet.slice(1),
        "bench",
        join(folder, "orders.xml"),
        "2000",
      ]);
      dotnetTimes.set(load, JSON.parse(output.toString()));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  return dotnetTimes.get(load)![job === "XML read" ? "readMs" : "writeMs"];
}

function race(job: string, { unknown }: Workload, ...sizes: string[]): Map<string, number> {
  const call = [...process.execArgv, CELL, job, options.rounds, unknown ? "unknown" : "known", ...sizes];
  return new Map(JSON.parse(execFileSync(process.execPath, call, { encoding: "utf8" })));
}

function printRow(label: string, cells: string[]): void {
  console.log(`| ${label.padEnd(36)} | ${cells.map((cell) => cell.padStart(13)).join(" | ")} |`);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}; medians of ${options.rounds} rounds.`,
);
console.log("A ratio is the contender's time over Leeway's: above 1, Leeway is faster.");
if (dotnet === undefined)
  console.log(`Skipped: ${DOTNET}, ${options["no-dotnet"] ? "as asked" : "for want of the .NET SDK"}.`);

const loads = SIZES.filter((size) => options.size.includes(size)).flatMap((size) => [
  workload(size, false),
  workload(size, true),
]);
for (const job of options.job ?? Object.keys(options.variants ? VARIANT_JOBS : JOBS)) {
  const results = loads.map((load) => {
    const times = race(job, load, load.size);
    const reference = timeDotnet(load, job);
    return reference === undefined ? times : times.set(DOTNET, reference);
  });
  const own = results.map((times) => times.get(LEEWAY)!);
  const bytes = loads.map((load) => load[job.startsWith("XML") ? "xml" : "json"].length);

  console.log();
  printRow(
    job,
    loads.map(({ size, unknown }) => (unknown ? `${size} unknown` : size)),
  );
  printRow(
    "-".repeat(36),
    loads.map(() => `${"-".repeat(12)}:`),
  );
  printRow(
    `${LEEWAY}, MB/s`,
    own.map((time, i) => (bytes[i] / 1000 / time).toFixed(0)),
  );
  for (const name of [...results[0].keys()].filter((each) => each !== LEEWAY)) {
    printRow(
      name,
      results.map((times, i) => (times.has(name) ? (times.get(name)! / own[i]).toFixed(2) : "")),
    );
  }
  const growth = loads.map((load, i) => {
    if (load.size !== "10 MB" || loads[i - 2]?.size !== "1 MB") return "";
    const times = race(job, load, "1 MB", "10 MB");
    return (times.get("10 MB")! / times.get("1 MB")!).toFixed(1);
  });
  if (growth.some(Boolean)) printRow("Leeway's time over that for 1 MB", growth);
}
