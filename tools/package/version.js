// Runs after `changeset version`, which knows only the workspaces. It gives their new version to the root
// package, and to the constant from which generated packages get the range of their peer dependency.
import { readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("packages/core/package.json", "utf8"));

/** @type {[file: string, place: RegExp][]} */
const PLACES = [
  ["package.json", /(?<=^ {2}"version": ")[^"]+/m],
  ["packages/codegen/src/export/typescript/library.ts", /(?<=^const VERSION = ")[^"]+/m],
];

for (const [file, place] of PLACES) {
  const text = readFileSync(file, "utf8");
  if (!place.test(text)) throw new Error(`${file} no longer holds the version where this script expects it.`);
  writeFileSync(file, text.replace(place, version));
}
