import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { WITH_HELD, ticket, tickets } from "../testing/tickets.js";

function convert(stdin: string, flags: string, overrides?: object) {
  const cwd = scratch({
    "v1.ts": tickets({ status: "Open: {}, Closed: {}, Parked: { value: 9 }", policy: "fallback: null" }),
    "v2.ts": tickets({ status: WITH_HELD, policy: "fallback: null" }),
    "o.json": JSON.stringify(overrides ?? {}),
  });
  return leeway(`convert - ${flags}${overrides ? " --overrides o.json" : ""}`, { cwd, stdin });
}

test("what was not understood is written back", async () => {
  const document = ticket("Held", "<Note>n</Note>");
  expect(await convert(document, "--contract v1.ts")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(document),
  });
});

test.each([
  ["--to json", '{"Status":"Closed"}\n'],
  ["--to json --indent", '{\n  "Status": "Closed"\n}\n'],
  ["--to json --indent 1 --keys camelCase", '{\n "status": "Closed"\n}\n'],
  ["--to json --enums number", '{"Status":1}\n'],
  ["--to datacontract-json", '{"Status":1}\n'],
])("%s", async (flags, stdout) => {
  expect(await convert(ticket("Closed"), `--contract v1.ts ${flags}`)).toEqual({
    code: 0,
    stdout,
    stderr: "",
  });
});

test("JSON stays JSON", async () => {
  expect((await convert('{ "Status": "Held" }', "--contract v1.ts")).stdout).toBe('{"Status":"Held"}\n');
});

test("what the target cannot say gives no output, unless it is dropped", async () => {
  const document = ticket("Open", "<Note>n</Note>");
  const refused = await convert(document, "--contract v1.ts --to json");
  expect(refused).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("--unknown drop") });
  expect((await convert(document, "--contract v1.ts --to json --unknown drop")).stdout).toBe(
    '{"Status":"Open"}\n',
  );
});

test("--for refuses a value with no downgrade, by its name", async () => {
  const result = await convert(ticket("Held"), "--contract v2.ts --for v1.ts");
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("Held") });
});

test.each([
  ["a downgrade", { members: { Held: { downgradeTo: "Closed" } } }, "Closed"],
  ["a fallback that both have", { fallback: "Closed" }, "Closed"],
  ["a fallback that only the older has", { fallback: "Parked" }, "Parked"],
  ["both", { fallback: "Parked", members: { Held: { downgradeTo: "Open" } } }, "Open"],
])("--overrides names %s", async (_name, Status, expected) => {
  const { code, stdout, stderr } = await convert(ticket("Held"), "--contract v2.ts --for v1.ts", {
    enums: { Status },
  });
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining(ticket(expected)) });
  expect(stderr).toContain("[downgraded]");
});

test("a spelling of the input does not reach the older reader", async () => {
  const overrides = { enums: { Status: { members: { Closed: { wire: "DONE" } } } } };
  expect((await convert(ticket("DONE"), "--contract v2.ts --for v1.ts", overrides)).stdout).toContain(
    ticket("Closed"),
  );
});

test.each([
  [{ enums: { State: {} } }, 'no enum "State"'],
  [{ enums: { Status: { members: { Hold: { downgradeTo: "Open" } } } } }, 'no member "Hold"'],
  [{ enums: { Status: { members: { Held: null } } } }, "example of valid overrides"],
  [{ enums: { Status: { members: 1 } } }, "example of valid overrides"],
  [{ Status: {} }, "example of valid overrides"],
])("overrides that fit neither contract are a wrong call: %j", async (overrides, message) => {
  const { code, stderr } = await convert(ticket("Open"), "--contract v2.ts --for v1.ts", overrides);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
});
