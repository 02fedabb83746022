import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { RECORDED, recordings } from "../recordings.js";
import type { Session } from "../session.js";
import type { Tally } from "./tally.js";

/** Shows that the files in recorded/ are .NET's own, and up to date. */
export async function checkRecordings(dotnet: Session, tally: Tally): Promise<void> {
  for (const [path, text] of await recordings(dotnet)) {
    await tally.check("Recorded files are what .NET writes", path, async () => {
      const same = readFileSync(new URL(path, RECORDED), "utf8") === text;
      assert.ok(same, "it differs; run `npm run record:dotnet` and review the change");
    });
  }
}
