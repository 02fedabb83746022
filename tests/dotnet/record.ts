// `npm run record:dotnet`: rewrites recorded/ with what .NET's serializers write today.
import { mkdirSync, writeFileSync } from "node:fs";
import { RECORDED, recordings } from "./recordings.js";
import { withSession } from "./session.js";

const files = await withSession(recordings);
for (const [path, text] of files) {
  const file = new URL(path, RECORDED);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, text);
}
console.log(`Recorded ${files.size} files.`);
