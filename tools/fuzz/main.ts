// npm run fuzz -- [--seed N] [--runs N] [--only readers|models|rows|schemas|values]
import { parseArgs } from "node:util";
import { Findings } from "./findings.js";
import { fuzzModels } from "./fuzz-models.js";
import { fuzzReaders } from "./fuzz-readers.js";
import { fuzzRows } from "./fuzz-rows.js";
import { fuzzSchemas } from "./fuzz-schemas.js";
import { fuzzValues } from "./fuzz-values.js";
import { XmlJudge } from "./xml-judge.js";

const TARGETS = {
  readers: fuzzReaders,
  models: fuzzModels,
  rows: fuzzRows,
  schemas: fuzzSchemas,
  values: fuzzValues,
};

/** A round's documents wait in memory for xmllint. */
const RUNS_PER_ROUND = 50;

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    runs: { type: "string", default: "50" },
    only: { type: "string" },
  },
});
const [seed, runs] = [Number(flags.seed), Number(flags.runs)];
const targets = Object.entries(TARGETS).filter(([name]) => name === (flags.only ?? name));
if (!Number.isSafeInteger(seed) || !Number.isSafeInteger(runs) || runs < 1 || targets.length === 0) {
  console.error(`Usage: npm run fuzz -- [--seed N] [--runs N] [--only ${Object.keys(TARGETS).join("|")}]`);
  process.exit(2);
}

console.log(`Seed ${seed}, ${runs} runs`);
const findings = new Findings();
const judge = new XmlJudge();
for (let done = 0; done < runs; done += RUNS_PER_ROUND) {
  const round = {
    seed: seed * 1_000_003 + done,
    runs: Math.min(RUNS_PER_ROUND, runs - done),
    findings,
    onXml: judge.add,
  };
  for (const [, fuzz] of targets) await fuzz(round);
  await judge.settle(findings);
}
findings.report();
