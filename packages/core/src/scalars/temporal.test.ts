// A local DateTime.MinValue or MaxValue is an instant outside the years 1 to 9999 on one side of UTC.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { xs } from "../index.js";
import { FORMATS, JSON_FORMATS, contractOf } from "../testing/contracts.js";
import { checkEverywhere } from "../testing/positions.js";
import { checkWriteBack } from "../testing/write-back.js";

const [FIRST, LAST] = [-62135596800000, 253402300799999];
const ENDS = ["0001-01-01T00:00:00", "9999-12-31T23:59:59.9999999"].flatMap((clock) =>
  ["Z", "+05:42", "-03:30", "+14:00", "-14:00"].map((zone) => clock + zone),
);
const SCHEMAS = { dateTime: xs.dateTime, dateTimeOffset: xs.dateTimeOffset, Date: z.date() };

describe.each(JSON_FORMATS)("in %s", (format) => {
  // Json.NET wrote these with MicrosoftDateFormat.
  test.each([
    [`${FIRST}-0457`, "0001-01-01T00:00:00Z"],
    [`${FIRST}-0500`, "0001-01-01T00:00:00Z"],
    [`${FIRST}+0542`, "0001-01-01T05:42:00+05:42"],
    [`${LAST}+0545`, "9999-12-31T23:59:59.999Z"],
    [`${LAST}-0330`, "9999-12-31T20:29:59.999-03:30"],
  ])("/Date(%s)/ is read as %s", (count, d) => {
    expect(contractOf({ d: xs.dateTime }).read(`{"d":"\\/Date(${count})\\/"}`, { format }).value).toEqual({
      d,
    });
  });
});

describe.each(Object.entries(SCHEMAS))("as a %s", (_, d) => {
  const contract = contractOf({ d });

  test.each(ENDS)("%s is read, and can be written in every format", (text) => {
    const { value } = contract.read(`<T><d>${text}</d></T>`);
    checkWriteBack(contract, value, { format: "xml" });
    for (const format of FORMATS) {
      const again = contract.read(contract.write(value, { format }), { format }).value;
      const hoursOff = Math.abs(+new Date(again.d) - +new Date(value.d)) / 3_600_000;
      expect(hoursOff).toBeLessThanOrEqual(format.startsWith("datacontract") ? 14 : 0);
      checkWriteBack(contract, again, { format });
    }
  });
});

test("datacontract-json writes no count that is outside .NET's range", () => {
  const contract = contractOf({ d: xs.dateTime });
  const countOf = (d) => Number(/\((-?\d+)/.exec(contract.write({ d }, { format: "datacontract-json" }))![1]);
  expect(["0001-01-01T00:00:00+05:42", "9999-12-31T23:59:59.9999999-03:30"].map(countOf)).toEqual([
    FIRST,
    LAST,
  ]);
});

test.each(["xml", "json", "datacontract-xml"] as const)(
  "the ends come back from every position in %s",
  async (format) => {
    for (const value of ["0001-01-01T00:00:00+05:42", "9999-12-31T23:59:59.9999999-03:30"])
      await checkEverywhere({ schema: xs.dateTime, value, kind: "key" }, { format });
  },
);
