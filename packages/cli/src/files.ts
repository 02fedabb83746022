import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { blaming, wrongCall } from "./failure.js";

/** Reads JSON in any encoding that a document may have. */
export async function readJsonFile(file: string): Promise<unknown> {
  const { DEFAULT_LIMITS, locatorFor, toText } = await import("@leeway/core/internal");
  const text = await blaming(file, async () =>
    toText(await readFile(file), "json", DEFAULT_LIMITS.inputSize),
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, reason = message, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    const place = offset === undefined ? undefined : locatorFor(text)(Number(offset));
    const where = place === undefined ? file : `${file}:${place.line}:${place.column}`;
    throw wrongCall(`this is not JSON: ${reason.replace(/\s+/g, " ")}`, where);
  }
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
