import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, defineFlags, defineType, field, xs } from "../../index.js";
import { JSON_FORMATS, contractOf, relayed } from "../../testing/contracts.js";
import { checkEverywhere } from "../../testing/positions.js";
import { readAll } from "../../testing/streams.js";

const POLICIES = ["camelCase", "snake_case", "SNAKE_CASE", "kebab-case", "KEBAB-CASE"] as const;
const json = { format: "json" } as const;

// The rules are those of System.Text.Json's JsonNamingPolicy.
test.each([
  ["OrderId", "orderId", "order_id"],
  ["URLValue", "urlValue", "url_value"],
  ["ID", "id", "id"],
  ["Line2Total", "line2Total", "line2_total"],
  ["SHA512", "shA512", "sha512"],
  ["ÉtatCivil", "étatCivil", "état_civil"],
  ["ИмяФайла", "имяФайла", "имя_файла"],
  ["Two Words", "two Words", "two_words"],
])("%s is the key %s or %s", (name, camel, snake) => {
  const contract = contractOf({ [name]: xs.int });
  const kebab = snake.replaceAll("_", "-");
  [camel, snake, snake.toUpperCase(), kebab, kebab.toUpperCase()].forEach((key, i) => {
    const options = { ...json, keys: POLICIES[i] };
    expect(contract.write({ [name]: 1 }, options)).toBe(`{"${key}":1}`);
    expect(contract.read(`{"${key}":1}`, options)).toEqual({ value: { [name]: 1 }, notices: [] });
  });
});

test("a policy leaves a JSON name, a dictionary's keys and unknown members alone", () => {
  const contract = contractOf({
    OrderId: field(xs.int, { json: { name: "OrderId" } }),
    ByCity: z.record(z.string(), xs.int),
  });
  const document = '{"OrderId":1,"by_city":{"NewYork":2},"GiftNote":{"FirstLine":3}}';
  expect(relayed(contract, document, { ...json, keys: "snake_case" })).toBe(document);
});

test("members whose keys would clash under a policy keep their names", () => {
  const contract = contractOf({ AB: xs.int, Ab: xs.int });
  const options = { ...json, keys: "snake_case" } as const;
  expect(contract.read(contract.write({ AB: 1, Ab: 2 }, options), options).value).toEqual({ AB: 1, Ab: 2 });
});

test("a stream is split at a key under the policy", async () => {
  const contract = contractOf({ OrderLines: z.array(z.object({ UnitPrice: xs.int })) });
  const { records } = await readAll(contract, ['{"order_lines":[{"unit_price":1},'], "OrderLines", {
    ...json,
    keys: "snake_case",
  });
  expect(records).toEqual([{ value: { UnitPrice: 1 }, notices: [] }]);
});

describe("enumText", () => {
  const State = defineEnum("State", { InTransit: {}, OnHold: { wire: "HOLD" } }, { fallback: "InTransit" });
  const Care = defineFlags("Care", ["KeepCold", "ThisSideUp"]);
  const contract = contractOf({
    S: z.array(State.schema),
    F: Care.schema,
    M: z.partialRecord(State.schema, xs.int),
  });
  const options = { ...json, enumText: "snake_case" } as const;
  const value = { S: ["InTransit", "OnHold"], F: ["KeepCold", "ThisSideUp"], M: { InTransit: 1 } };

  test("spells values, flags and keys, and leaves a member with its own spelling alone", () => {
    const document = '{"S":["in_transit","HOLD"],"F":"keep_cold, this_side_up","M":{"in_transit":1}}';
    expect(contract.write(value as never, options)).toBe(document);
    expect(contract.read(document, options)).toEqual({ value, notices: [] });
  });

  test("relays an unknown value as it came", () => {
    const document = '{"S":["LostAtSea","sent_back"],"F":"keep_cold, no_stack","M":{"sent_back":1}}';
    expect(relayed(contract, document, options)).toBe(document);
  });

  test("does not change the contract for a call without it, or for XML", () => {
    expect(contract.write(value as never, json)).toContain('"InTransit"');
    expect(contract.write(value as never, { enumText: "snake_case", keys: "snake_case" })).toContain(
      "<S>InTransit</S>",
    );
  });

  test("applies to a default and a fixed value", () => {
    const fixed = contractOf({
      A: field(State.schema, { fixed: "InTransit" }),
      B: State.schema.default("InTransit"),
    });
    expect(relayed(fixed, '{"A":"in_transit","B":"in_transit"}', options)).toBe(
      '{"A":"in_transit","B":"in_transit"}',
    );
  });

  test.each(JSON_FORMATS)("holds in every position in %s", async (format) => {
    const named = { format, enums: "text", keys: "KEBAB-CASE", enumText: "SNAKE_CASE" } as const;
    await checkEverywhere({ schema: State.schema, value: "InTransit", kind: "key" }, named);
    await checkEverywhere(
      { schema: defineType("In", { UnitPrice: xs.int }), value: { UnitPrice: 1 }, kind: "element" },
      named,
    );
  });
});

test.each(["keys", "enumText"])("an unknown policy for %s is refused", (option) => {
  const contract = contractOf({ a: xs.int });
  expect(() => contract.write({ a: 1 }, { ...json, [option]: "PascalCase" })).toThrow(option);
  expect(() => contract.read('{"a":1}', { ...json, [option]: "PascalCase" })).toThrow(option);
});
