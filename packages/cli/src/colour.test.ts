import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { collector, leeway } from "./testing/leeway.js";

const VERSIONS = "examples/ticket-v1.xsd examples/ticket-v2.xsd";

async function printed(args: string, isTTY: boolean, env: Record<string, string> = {}) {
  const stdout = Object.assign(collector(), { isTTY });
  await leeway(args, { streams: { stdout, env } });
  return stdout.text();
}

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [true, { FORCE_COLOR: "0" }, false],
  [true, { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
])("on a terminal: %s, with %j, colour: %s", async (isTTY, env, isColoured) => {
  expect((await printed(`check ${VERSIONS}`, isTTY, env)).includes("\x1b[33m")).toBe(isColoured);
});

test.each(["check", "matrix"])("colour adds nothing else to the text of %s", async (command) => {
  const [coloured, plain] = [
    await printed(`${command} ${VERSIONS}`, true),
    await printed(`${command} ${VERSIONS}`, false),
  ];
  expect(coloured).not.toBe(plain);
  expect(stripVTControlCharacters(coloured)).toBe(plain);
});

test.each(["json", "markdown", "github"])("%s is never coloured", async (output) => {
  expect(await printed(`check ${VERSIONS} --output ${output}`, true, { FORCE_COLOR: "1" })).not.toContain(
    "\x1b",
  );
});
