import { describe, expect, test } from "vitest";
import { FORMATS, contractOf } from "../../testing/contracts.js";
import { NewRights, Rights, relay } from "../../testing/versions.js";

describe.each(FORMATS)("in %s", (format) => {
  const isXml = format.endsWith("xml");

  test("unknown flags are left out of the value, and written back", () => {
    const [newer, older] = [NewRights, Rights].map((type) => contractOf({ Rights: type.schema }));
    const { value, notices, written, document } = relay(format, newer, older, { Rights: ["Read", "Purge"] });
    expect(document).toContain(isXml ? ">Read Purge<" : format === "json" ? '"Read, Purge"' : ":5");
    expect(value).toEqual({ Rights: ["Read"] });
    expect(notices).toMatchObject([{ code: "unknown-flag", path: ["Rights"] }]);
    expect(written).toBe(document);
    const edit = (read: any) => ({ ...read, Rights: Rights.add(read.Rights, "Write") });
    expect(relay(format, newer, older, { Rights: ["Read", "Purge"] }, edit).back).toEqual({
      Rights: ["Read", "Write", "Purge"],
    });
  });
});
