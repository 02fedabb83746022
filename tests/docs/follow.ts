// Follows a page as its reader would: runs its commands, saves and edits its files, and runs its TypeScript.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { execute } from "../shell.js";
import type { ExecResult } from "../shell.js";
import { ROOT, applyDiff, blocksOf, callsOf, toModule } from "./page.js";

/** Runs one of the page's commands in a folder. */
export type Shell = (command: string, cwd: string) => Promise<ExecResult>;

export function inShell(command: string, cwd: string, env: NodeJS.ProcessEnv): Promise<ExecResult> {
  return execute(["sh", "-c", `(${command}) 2>&1`], {
    cwd,
    env: { ...env, NO_COLOR: "1", FORCE_COLOR: undefined },
  });
}

function runTool(name: string, args: string[], cwd: string): Promise<ExecResult> {
  return execute([join(ROOT, "node_modules/.bin", name), ...args], { cwd });
}

/** Skips the remaining tests of a suite once one has failed, because each builds on the one before. */
export function stopAtFirstFailure(): void {
  let failed = false;
  beforeEach(({ skip, onTestFailed }) => {
    skip(failed, "an earlier step failed");
    onTestFailed(() => void (failed = true));
  });
}

/** Adds a test for each step of a page. Its TypeScript is saved as `page.ts`, and runs where its last block is. */
export function follow(page: string, folder: string, shell: Shell): void {
  const blocks = blocksOf(page);
  const source = blocks.filter(({ language }) => language === "ts");
  let cwd = folder;
  stopAtFirstFailure();

  for (const block of blocks) {
    const { language, file, code } = block;
    if (file !== undefined) {
      test(`the reader writes ${file}`, () => {
        const path = join(cwd, file);
        writeFileSync(path, language === "diff" ? applyDiff(readFileSync(path, "utf8"), code) : code);
      });
    } else if (language === "console") {
      test.each(callsOf(code))("$command", async ({ command, output }) => {
        const result = await shell(command, cwd);
        expect(result.output).toMatch(output);
        // A call that is shown failing shows what it prints.
        if (output.source === "(?:)") expect(result.code, result.output).toBe(0);
        if (command.startsWith("cd ")) cwd = join(cwd, command.slice("cd ".length));
      });
    } else if (block === source.at(-1)) {
      test("its TypeScript runs, and gives the values that it shows", async () => {
        writeFileSync(join(cwd, "page.ts"), toModule(source.map(({ code }) => code)));
        const { code, output } = await runTool("tsx", ["page.ts"], cwd);
        expect(code, output).toBe(0);
      });
    }
  }
}

/** Adds a test of the TypeScript that `follow` has saved in the folders below `parent`. */
export function typeCheckPages(parent: string): void {
  test("every page's TypeScript passes strict tsc", async () => {
    const compilerOptions = {
      strict: true,
      module: "NodeNext",
      target: "ES2023",
      types: ["node"],
      skipLibCheck: true,
      noEmit: true,
      allowImportingTsExtensions: true,
    };
    writeFileSync(join(parent, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*/page.ts"] }));
    expect(await runTool("tsc", ["-p", "tsconfig.json"], parent)).toMatchObject({ code: 0, output: "" });
  });
}
