import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { RECORDED, recordings } from "../recordings.js";
import { test } from "./fixtures.js";

test("the files in recorded/ are what .NET writes today", async ({ dotnet }) => {
  for (const [path, text] of await recordings(dotnet)) {
    const advice = `${path} differs; run \`npm run record:dotnet\` and review the change`;
    expect.soft(readFileSync(new URL(path, RECORDED), "utf8"), advice).toBe(text);
  }
});
