import {
  lstatSync,
  mkdirSync,
  openSync,
  closeSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { wrongCall } from "../failure.js";

/** Contents by path. A path is relative and has forward slashes. */
export type FileTree = Map<string, string | Buffer>;

/** Reads the files at or under `path` in a folder. A path that does not exist has none. */
export function readTree(folder: string, path = ""): [string, Buffer][] {
  const full = join(folder, path);
  const stats = statSync(full, { throwIfNoEntry: false });
  if (stats === undefined) return [];
  if (!stats.isDirectory()) return [[path, readFileSync(full)]];
  return readdirSync(full)
    .sort()
    .flatMap((name) => readTree(folder, path === "" ? name : `${path}/${name}`));
}

/** Adds files to a folder, which need not exist. It adds all of them or none, and never replaces one. */
export function writeTree(folder: string, files: FileTree): void {
  const taken = [...files.keys()].filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
  if (taken.length > 0)
    throw wrongCall(
      `nothing was written, because that would overwrite ${taken.join(", ")}; choose another folder`,
      folder,
    );
  const created: string[] = [];
  try {
    for (const [path, content] of files) {
      const file = join(folder, path);
      const firstFolder = mkdirSync(dirname(file), { recursive: true });
      if (firstFolder !== undefined) created.push(firstFolder);
      const descriptor = openSync(file, "wx");
      created.push(file);
      try {
        writeFileSync(descriptor, content);
      } finally {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of created.reverse()) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}
