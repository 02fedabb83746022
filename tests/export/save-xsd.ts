import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toXsd } from "@leeway/codegen";
import type { Model } from "@leeway/core";

/** Writes a model's XSD into a new folder inside `parent`, and gives the path of its entry. */
export function saveXsd(model: Model, parent: string): string {
  const folder = mkdtempSync(join(parent, "xsd-"));
  const files = toXsd(model);
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return join(folder, files[0].name);
}
