import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { ticket, tickets } from "../testing/tickets.js";

function run(args: string, stdin: string, defaultOptions = {}) {
  const members =
    'DueDay: xs.int.optional(), Note: z.array(z.string()), Raw: field(xs.int.optional(), { name: "a_x0020_b" })';
  const cwd = scratch({ "v1.ts": tickets({ status: "Open: {}, OnHold: {}", members, defaultOptions }) });
  return leeway(`${args} - --contract v1.ts`, { cwd, stdin });
}

const SNAKE = '{"status":"on-hold","due_day":3,"note":["n"]}';
const POLICIES = "--keys snake_case --enum-text kebab-case";

test("read follows the naming policies", async () => {
  const { stdout, stderr } = await run(`read ${POLICIES}`, SNAKE);
  expect([JSON.parse(stdout), stderr]).toEqual([{ Status: "OnHold", DueDay: 3, Note: ["n"] }, ""]);
  expect(await run(`read --each=Note ${POLICIES}`, SNAKE)).toEqual({ code: 0, stdout: '"n"\n', stderr: "" });
});

test("convert follows the naming policies on whichever side is JSON", async () => {
  const document = ticket("OnHold", "<DueDay>3</DueDay><Note>n</Note>");
  expect((await run(`convert --to json ${POLICIES}`, document)).stdout).toBe(`${SNAKE}\n`);
  expect((await run(`convert --to xml ${POLICIES}`, SNAKE)).stdout).toContain(document);
});

test("--lenient reads and writes a control character", async () => {
  const document = ticket("Open", "<Note>&#x1;</Note>");
  expect(JSON.parse((await run("read --lenient", document)).stdout).Note).toEqual(["\u0001"]);
  expect((await run("read --each=Note --lenient", document)).stdout).toBe('"\\u0001"\n');
  expect((await run("convert --lenient", document)).stdout).toContain(document);
  expect((await run("convert --lenient --for v1.ts", document)).stdout).toContain(document);
});

test("--escape-names writes a name as XmlSerializer does", async () => {
  const document = ticket("Open", "<a_x0020_b>1</a_x0020_b>");
  expect((await run("convert", document)).stdout).toContain(document);
  expect((await run("convert --escape-names dotnet", document)).stdout).toContain("<a_x005F_x0020_b>1<");
});

test("a policy that does not exist is a wrong call", async () => {
  expect(await run("read --keys PascalCase", SNAKE)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("snake_case"),
  });
});

test("the command follows the contract's default options", async () => {
  const defaults = { format: "datacontract-json", keys: "snake_case", indent: 1 };
  expect((await run("convert", '{"status":"OnHold"}', defaults)).stdout).toBe(
    '{\n "note": [],\n "status": 1\n}\n',
  );
  expect((await run("convert --format json --indent 0", '{"status":1}', defaults)).stdout).toBe(
    '{"status":"OnHold","note":[]}\n',
  );
});

test("a document that is plainly in another syntax is not read in the default format", async () => {
  expect((await run("read", ticket("Open"), { format: "json" })).code).toBe(0);
  expect((await run("read", "null", { format: "json" })).stderr).toContain("got null");
});

test.each([
  [{ strict: true }, ticket("Held"), 1, "--no-strict", 0],
  [{ lenient: true }, ticket("Open", "<DueDay/>"), 0, "--no-lenient", 1],
  [{ limits: { inputSize: 9 } }, ticket("Open"), 1, "--limit inputSize=99", 0],
])("the default %j holds unless a flag says otherwise", async (defaults, document, usual, flag, flagged) => {
  expect((await run("read", document, defaults)).code).toBe(usual);
  expect((await run(`read ${flag}`, document, defaults)).code).toBe(flagged);
});
