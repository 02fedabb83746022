import { defineContract } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { SoapFault } from "./fault.js";

test("a nil detail is no detail", () => {
  const busy = defineContract({ name: "desk", root: "Busy", schema: z.object({}).nullable() });
  const has = (detail) => new SoapFault({ reason: "Busy", detailName: "Busy", detail }).hasDetail(busy);
  expect([has({}), has(null)]).toEqual([true, false]);
});

test.each([
  ["soap:Server", "Server"],
  ["s:Client.Login", "Client.Login"],
  ["shop:Servers", "shop:Servers"],
])("the code %s is %s", (code, expected) => {
  expect(new SoapFault({ reason: "No", code }).code).toBe(expected);
});
