import { field, xs } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";
import { describeChanges } from "../testing/cases.js";
import { both, status, ticket } from "../testing/contracts.js";

const under = (defaultOptions, members = {}) => ticket(members, { defaultOptions });
const enumUnder = (defaultOptions, members, options?) =>
  under(defaultOptions, { S: status(members, options) });
const [STRICT, NUMBERS, SNAKE] = [
  { strict: true },
  { enums: "number" },
  { keys: "snake_case", enumText: "snake_case" },
];
const A = { A: xs.int };
const keyed = (wire: string, value: number) =>
  under(NUMBERS, { M: z.record(status({ Open: { wire, value } }, { strict: true }) as never, xs.int) });
const escaped = { A: field(xs.int, { name: "a_x0020_b" }) };
const takesNumbers = { fallback: null, acceptNumbers: true };

describeChanges([
  [
    "only the default format is judged",
    under({ format: "json" }, A),
    under({ format: "json" }, { ...A, B: xs.int.optional() }),
    ["member-added forward tolerated j!"],
  ],
  [
    "the default format changes",
    under({ format: "json" }, A),
    under({ format: "datacontract-json" }, A),
    both("default-option-changed breaking jJ"),
  ],
  ["the usual default format is stated", under(undefined, A), under({ format: "xml" }, A), []],
  [
    "a member is added under strict",
    under(STRICT, A),
    under(STRICT, { ...A, B: xs.int.optional() }),
    ["member-added forward breaking xjXJ!"],
  ],
  [
    "a value is added under strict",
    enumUnder(STRICT, ["Open"]),
    enumUnder(STRICT, ["Open", "Held"]),
    ["enum-member-added forward breaking xjXJ!"],
  ],
  ["a reader is no longer strict", under(STRICT, A), under({}, A), []],
  [
    "a reader is no longer lenient",
    under({ lenient: true }, A),
    under({}, A),
    ["default-option-changed backward breaking xjXJ"],
  ],
  [
    "a writer becomes lenient",
    under({}, A),
    under({ lenient: true }, A),
    ["default-option-changed forward breaking x"],
  ],
  [
    "a limit falls",
    under({}, A),
    under({ limits: { depth: 8, notices: 1 } }, A),
    ["default-option-changed backward breaking xjXJ"],
  ],
  [
    "a number changes under enums as numbers",
    enumUnder(NUMBERS, { Open: { value: 1 } }),
    enumUnder(NUMBERS, { Open: { value: 2 } }),
    both("enum-member-renumbered breaking jJ!"),
  ],
  [
    "a spelling changes under enums as numbers",
    enumUnder(NUMBERS, ["Open"]),
    enumUnder(NUMBERS, { Open: { wire: "NEW" } }),
    both("enum-member-respelled breaking xX!"),
  ],
  [
    "a number changes under enums as text",
    enumUnder({ enums: "text" }, { Open: { value: 1 } }),
    enumUnder({ enums: "text" }, { Open: { value: 2 } }),
    [],
  ],
  [
    "a key is respelled under enums as numbers",
    keyed("Open", 1),
    keyed("NEW", 1),
    both("enum-member-respelled breaking xjX!"),
  ],
  [
    "enums become numbers",
    enumUnder({}, ["Open"]),
    enumUnder(NUMBERS, ["Open"]),
    both("default-option-changed tolerated j"),
  ],
  [
    "an enum comes to be a number in XML",
    enumUnder(NUMBERS, ["Open"]),
    enumUnder(NUMBERS, ["Open"], takesNumbers),
    ["default-option-changed forward breaking xX!", "default-option-changed backward tolerated xX"],
  ],
  [
    "keys become snake_case",
    under({}, { DueDay: xs.int }),
    under(SNAKE, { DueDay: xs.int }),
    ["member-renamed forward breaking jJ!", "member-renamed backward tolerated jJ"],
  ],
  [
    "keys become camelCase",
    under({}, { DueDay: xs.int }),
    under({ keys: "camelCase" }, { DueDay: xs.int }),
    both("member-renamed tolerated jJ"),
  ],
  [
    "a policy replaces a name that was given",
    under({}, { DueDay: field(xs.int, { jsonName: "due_day" }) }),
    under(SNAKE, { DueDay: xs.int }),
    [],
  ],
  [
    "enum text becomes snake_case",
    enumUnder({ keys: "snake_case" }, ["OnHold"]),
    enumUnder(SNAKE, ["OnHold"]),
    ["enum-member-respelled forward breaking j!", "enum-member-respelled backward safe j"],
  ],
  [
    "a member is added under a policy",
    under(SNAKE, A),
    under(SNAKE, { ...A, DueDay: xs.int.optional() }),
    ["member-added forward tolerated jJ!", "member-added forward tolerated xX!"],
  ],
  [
    "names come to be escaped as .NET does",
    under({}, { ...escaped, B: xs.int }),
    under({ escapeNames: "dotnet" }, { ...escaped, B: xs.int }),
    both("default-option-changed tolerated x"),
  ],
]);

test("formats that are asked for or listed go before the default format", () => {
  const formatsOf = (extras, options = {}) => {
    const [before, after] = [A, { ...A, B: xs.int.optional() }].map((members) =>
      ticket(members, { defaultOptions: { format: "json" }, ...extras }),
    );
    return check(before, after, options).findings[0].formats;
  };
  expect(formatsOf({}, { formats: ["xml"] })).toEqual(["xml"]);
  expect(formatsOf({ formats: ["xml", "json"] })).toEqual(["xml", "json"]);
});

test("a default that no reader minds still needs a release", () => {
  expect(check(under({ indent: 2 }, A), under({ indent: 4 }, A))).toMatchObject({
    bump: "minor",
    differences: ["defaultOptions.indent differs"],
  });
});
