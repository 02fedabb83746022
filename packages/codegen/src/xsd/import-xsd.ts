import type { Model } from "@leeway/core";
import type { XsdOptions } from "./options.js";

export function importXsd(path: string, options: XsdOptions = {}): Model {
  throw new Error(`Importing ${options.root ?? path} is not built yet.`);
}
