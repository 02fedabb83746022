import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { environmentWithout, succeed } from "../shell.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Without what `npm run` adds, which would lend a project the checkout's commands and settings. */
export const env: NodeJS.ProcessEnv = {
  ...environmentWithout(/^npm_(?!config_(?!local_prefix))/),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** The path of a command that the checkout has installed. */
export function tool(name: string): string {
  return join(ROOT, "node_modules/.bin", name);
}

export function run(cwd: string, ...command: string[]): Promise<string> {
  return succeed(command, { cwd, env });
}

export function install(project: string, ...args: string[]): Promise<string> {
  return run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args);
}

/** Gives the path of the packed file. */
export async function pack(folder: string, destination: string): Promise<string> {
  const printed = await run(folder, "npm", "pack", "--silent", "--pack-destination", destination);
  return join(destination, printed.trim());
}

/** Writes an object as JSON. */
export function writeFiles(folder: string, files: Record<string, string | object>): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  }
}
