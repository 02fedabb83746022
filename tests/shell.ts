import { execFile } from "node:child_process";

export interface ExecResult {
  code: number;
  stdout: string;
  /** Standard output, then standard error. */
  output: string;
}

export interface ExecOptions {
  cwd: string;
  env?: NodeJS.ProcessEnv;
}

const TIME_LIMIT_MS = 15 * 60_000;

/** The environment without the variables that match. */
export function environmentWithout(pattern: RegExp): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !pattern.test(name)));
}

/** Runs a program to its end, whatever its exit code. */
export function execute([program, ...args]: string[], options: ExecOptions): Promise<ExecResult> {
  return new Promise((resolve) => {
    execFile(
      program,
      args,
      { ...options, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => {
        const code = error === null ? 0 : typeof error.code === "number" ? error.code : -1;
        resolve({ code, stdout, output: stdout + stderr + (code === -1 ? error!.message : "") });
      },
    );
  });
}

/** Gives standard output, and throws unless the program succeeds. */
export async function succeed(command: string[], options: ExecOptions): Promise<string> {
  const { code, stdout, output } = await execute(command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} exited with ${code}:\n${output}`);
  return stdout;
}

/** Lets git commit, whatever the user's own settings are. */
export const GIT_IDENTITY: NodeJS.ProcessEnv = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.invalid",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.invalid",
};
