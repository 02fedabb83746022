import { describe, expect, test } from "vitest";
import * as z from "zod";
import { contractOf } from "../../testing/contracts.js";
import { readAll } from "../../testing/streams.js";

describe.each(["json", "datacontract-json"] as const)("in %s", (format) => {
  const contract = contractOf({ a: z.array(z.string()), n: z.array(z.string()) });

  test.each([
    ['{"a":[NaN "x"],"n":["1"]}', 7],
    ['{"a":["x",Infinity {}],"n":["1"]}', 11],
    ['{"n":["1"],"a":[NaN "x"]}', 17],
  ])("read and readEach both report the first fault of %s", async (text, column) => {
    const issues = [{ code: "malformed", line: 1, column }];
    expect(contract.safeRead(text, { format }).error?.issues).toMatchObject(issues);
    expect((await readAll(contract, [text], "n", { format })).issues).toMatchObject(issues);
  });
});
