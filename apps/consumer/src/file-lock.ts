import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Claims a file for this process, and gives the function that releases it. The claim of a process that has ended
 * does not count. Each process enters its id before it looks for others, so two that start at once cannot both win.
 */
export function lockFile(file: string): () => void {
  const folder = `${file}.pids`;
  const own = String(process.pid);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, own), "");
  const unlock = (): void => rmSync(join(folder, own), { force: true });

  for (const pid of readdirSync(folder).filter((name) => /^[1-9]\d*$/.test(name) && name !== own)) {
    if (isRunning(Number(pid))) {
      unlock();
      throw new Error(`process ${pid} is using it. If that is no consumer, remove ${join(folder, pid)}.`);
    }
    rmSync(join(folder, pid), { force: true });
  }
  return unlock;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
