import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The versions of one public schema, oldest first. Paths start from the corpus folder. */
export interface Family {
  family: string;
  versions: { version: string; entry: string; documents: { path: string; valid: boolean }[] }[];
}

/** The folder of public schemas and documents. The variable `CORPUS` names another one. */
export const CORPUS = resolve(
  process.env.CORPUS ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url)),
);
export const MANIFEST = join(CORPUS, "manifest.json");

/** Gives no families where there is no corpus. */
export function readFamilies(): Family[] {
  return existsSync(MANIFEST) ? JSON.parse(readFileSync(MANIFEST, "utf8")) : [];
}
