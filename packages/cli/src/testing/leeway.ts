import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "../run.js";
import type { Streams } from "../terminal.js";

export const REPOSITORY = fileURLToPath(new URL("../../../..", import.meta.url));

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder with these files, which is removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "leeway-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function collector() {
  const chunks: string[] = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(String(chunk));
      done();
    },
  });
  return Object.assign(stream, { text: () => chunks.join("") });
}

interface CallOptions {
  cwd?: string;
  stdin?: string | Uint8Array;
  streams?: Partial<Streams>;
}

/** Runs the command in this process. Arguments given as one string are split at spaces. */
export async function leeway(
  args: string | string[],
  { cwd = REPOSITORY, stdin = "", streams }: CallOptions = {},
) {
  const [stdout, stderr] = [collector(), collector()];
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const code = await run(typeof args === "string" ? args.split(" ") : args, {
      stdin: Readable.from([Buffer.from(stdin)]),
      stdout,
      stderr,
      ...streams,
    });
    return { code, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.chdir(before);
  }
}
