import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineType, field, xs } from "../../index.js";
import { FORMATS, contractOf } from "../../testing/contracts.js";
import { relay } from "../../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const isXml = format.endsWith("xml");

  test("unknown members return to their places", () => {
    const older = contractOf({ B: z.string(), D: z.array(z.string()) }, "urn:a");
    const extra = defineType("Extra", { Deep: z.array(xs.long) }, { namespace: "urn:b" });
    const shape = {
      A: xs.int,
      B: z.string(),
      C: field(z.string(), { xml: "attribute" }),
      D: z.array(z.string()),
      E: extra,
    };
    const sent = { A: 1, B: "b", C: "c", D: ["1", "2"], E: { Deep: [9007199254740993n] } };
    const { value, notices, back, written } = relay(format, contractOf(shape, "urn:a"), older, sent);
    expect(value).toEqual({ B: "b", D: ["1", "2"] });
    expect(notices.map((notice: any) => `${notice.code} ${notice.received}`).sort()).toEqual(
      ["A", "C", "E"].map((name) => `unknown-member ${name}`),
    );
    expect(back).toEqual(sent);
    expect(written).toMatch(isXml ? /<A>.*<B>.*<D>.*<E/ : /"A".*"B".*"C".*"D".*"E"/);
  });
});
