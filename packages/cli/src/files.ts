import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { DEFAULT_LIMITS, JSON_FORMAT, jsonSyntaxError, locatorFor, toText } from "@leeway/core/internal";
import { blaming, wrongCall } from "./failure.js";

/** Reads JSON in any encoding that a document may have. */
export async function readJsonFile(file: string): Promise<unknown> {
  const text = await blaming(file, async () =>
    toText(await readFile(file), JSON_FORMAT.syntax, DEFAULT_LIMITS.inputSize),
  );
  // `JSON.parse` gives the position of an error only as part of its message.
  const error = jsonSyntaxError(text, DEFAULT_LIMITS.depth);
  if (error !== undefined) {
    const { line, column } = locatorFor(text)(error.offset);
    throw wrongCall(`this is not JSON: ${error.message}`, `${file}:${line}:${column}`);
  }
  return JSON.parse(text);
}

/** Makes the folder if needed, and leaves the old file untouched on failure. */
export async function writeFileWhole(file: string, text: string): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  await blaming(file, async () => {
    await mkdir(dirname(file), { recursive: true });
    try {
      await writeFile(draft, text);
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true });
      throw Object.assign(error as Error, { path: file });
    }
  });
}
