// Streams a large file of orders through the command, and reports the command's peak memory.
// Usage: npm run bench:stream -- [--megabytes 1024]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { batches, order } from "./workloads.js";

const { values: options } = parseArgs({ options: { megabytes: { type: "string", default: "1024" } } });
const command = fileURLToPath(new URL("../../packages/cli/bin/leeway.js", import.meta.url));
const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;
const ORDERS_A_BLOCK = 1000;

/** Repeats one block of orders, of which every hundredth has unknown values. Gives the number of orders. */
function writeFile(path: string, format: "xml" | "json"): number {
  const Order = Array.from({ length: ORDERS_A_BLOCK }, (_, n) => order(n, n % 100 === 0));
  const document = batches.v2.write({ Order }, { format });
  const start = format === "xml" ? document.indexOf("<Order ") : document.indexOf("[") + 1;
  const end = document.lastIndexOf(format === "xml" ? "</Batch>" : "]");
  const blocks = Math.ceil((Number(options.megabytes) * 2 ** 20) / (end - start));
  const file = openSync(path, "w");
  writeSync(file, document.slice(0, end));
  for (let i = 1; i < blocks; i++)
    writeSync(file, (format === "xml" ? "" : ",") + document.slice(start, end));
  writeSync(file, document.slice(end));
  closeSync(file);
  return blocks * ORDERS_A_BLOCK;
}

const folder = mkdtempSync(join(tmpdir(), "leeway-bench-"));
try {
  const contract = join(folder, "contract.json");
  writeFileSync(contract, JSON.stringify(batches.v1.model));
  for (const format of ["xml", "json"] as const) {
    const path = join(folder, `orders.${format}`);
    const expected = writeFile(path, format);
    const start = performance.now();
    const child = spawn(process.execPath, [
      "--import",
      REPORT_PEAK,
      command,
      "read",
      path,
      "--contract",
      contract,
      "--each",
      "Order",
    ]);
    let lines = 0;
    child.stdout.on("data", (chunk: Buffer) => {
      for (let i = chunk.indexOf(10); i >= 0; i = chunk.indexOf(10, i + 1)) lines++;
    });
    const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    if (code !== 0 || lines !== expected)
      throw new Error(`Exit ${code} after ${lines} of ${expected} orders: ${errors.slice(-500)}`);
    const megabytes = statSync(path).size / 1e6;
    const peak = Number(/^peak (\d+)$/m.exec(errors)![1]) * 1.024e-3;
    const speed = (megabytes / (performance.now() - start)) * 1000;
    console.log(
      `${format}: ${megabytes.toFixed(0)} MB, ${lines} orders, ${speed.toFixed(0)} MB/s, peak memory ${peak.toFixed(0)} MB`,
    );
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
