import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Program } from "./program.js";

function startDemo(fault: string) {
  const folder = mkdtempSync(join(tmpdir(), "leeway-demo-"));
  const file = join(folder, "pids");
  writeFileSync(file, "");
  const sabotage = new URL("testing/sabotage.js", import.meta.url);
  const demo = new Program("The demo", [process.execPath, "--import", "tsx", "main.ts"], {
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    env: { ...process.env, NODE_OPTIONS: `--import=${sabotage}`, FAULT: fault, PIDS: file },
  });
  onTestFinished(async () => {
    await demo.stop();
    rmSync(folder, { recursive: true });
  });
  const pids = () => readFileSync(file, "utf8").split("\n").filter(Boolean).map(Number);

  async function endsAlone(status: number) {
    expect(await demo.ended(), demo.errors).toBe(status);
    expect(pids().length).toBeGreaterThan(2);
    for (const pid of pids()) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  }
  return { demo, pids, endsAlone };
}

test("the demo prints its table within 100 columns, and the docs show that table", async () => {
  const { demo, endsAlone } = startDemo("none");
  await endsAlone(0);
  const output = demo.lines.join("\n");
  expect(output).toMatch(/v2-held, in XML and JSON\n +Status +Held\* +fails +Pending +Held\* +Pending\n/);
  expect(output).toMatch(/^Stored: v1 saw Held\* as Pending, .* served Held\*\.$/m);
  expect(demo.lines.filter((line) => line.length > 100)).toEqual([]);
  const page = readFileSync(new URL("../../docs/apps.md", import.meta.url), "utf8");
  expect(output).toContain(/```text\n([^`…]+)…/.exec(page)![1]);
});

test("a consumer that loses a new value fails the demo", async () => {
  const { demo, endsAlone } = startDemo("forget");
  await endsAlone(1);
  expect(demo.errors).toContain(
    'v2-held, XML: the order that came back: Status is "Paid", and should be "Held"',
  );
  expect(demo.errors).toContain("After a restart, the stored order's Status is Paid, and should be Held");
  expect(demo.lines.join()).not.toContain("Checked");
});

test("a consumer that crashes fails the demo, and the other is stopped", async () => {
  const { demo, endsAlone } = startDemo("crash");
  await endsAlone(1);
  expect(demo.errors).toContain("No answer from");
});

test("Ctrl-C stops every process", async () => {
  const { demo, pids, endsAlone } = startDemo("stall");
  await demo.until("a producer had started", () => pids().length > 3);
  demo.signal("SIGINT");
  await endsAlone(130);
});
