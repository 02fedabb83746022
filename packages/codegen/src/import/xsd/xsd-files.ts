import { loadSchemas } from "./load.js";
import type { XsdOptions } from "./options.js";
import { isFile } from "./parse-file.js";

/**
 * The files that `importXsd` reads for a schema, the schema itself first. In each text the entities of a DOCTYPE are
 * expanded, and every line is where it is in the file.
 */
export function xsdFiles(
  path: string,
  options: Pick<XsdOptions, "catalog"> = {},
): { path: string; text: string }[] {
  const files = loadSchemas(path, options.catalog).files.map(({ file }) => ({
    path: file.path,
    text: file.text,
  }));
  // The built-in schemas are not on the disk.
  return files.filter((file) => isFile(file.path));
}
