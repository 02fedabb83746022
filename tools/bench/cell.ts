// One column of one table, in a process of its own, so that no earlier workload has shaped the heap.
// Usage: cell.ts JOB ROUNDS known|unknown SIZE [LARGER]. With two sizes, Leeway alone races on each.
import { JOBS, VARIANT_JOBS } from "./jobs.js";
import { race } from "./measure.js";
import { workload } from "./workloads.js";
import type { Workload } from "./workloads.js";

const MILLISECONDS_A_TURN = 200;

const [job, rounds, values, ...sizes] = process.argv.slice(2);
const lists = sizes.map((size) =>
  ({ ...JOBS, ...VARIANT_JOBS })[job](workload(size as Workload["size"], values === "unknown")),
);
const contenders = lists.length === 1 ? lists[0] : lists.map(([own], i) => ({ ...own, name: sizes[i] }));
console.log(JSON.stringify([...race(contenders, Number(rounds), MILLISECONDS_A_TURN)]));
