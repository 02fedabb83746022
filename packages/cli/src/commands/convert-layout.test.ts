import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { holder, schema } from "../testing/schemas.js";

const SCHEMA = schema(
  holder("doc", '<xs:element name="a" type="xs:int"/><xs:any namespace="##other" minOccurs="0"/>') +
    '<xs:element name="count" type="xs:int"/>',
);
const DOCUMENT = "<?pi?>\n<doc >\n    <!-- why -->\n    <a>007</a>\n</doc>\n";
const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const SIGNED = `<doc><a>1</a><s:Signature xmlns:s="${DSIG}"/></doc>`;

function convert(stdin: string | Uint8Array, flags = "") {
  return leeway(`convert - --contract s.xsd ${flags}`.trim(), { cwd: scratch({ "s.xsd": SCHEMA }), stdin });
}

test.each([DOCUMENT, SIGNED, "<!-- n -->\n<count> 007 <!-- of them --></count>"])(
  "--keep-layout prints %j as it came",
  async (document) => {
    expect(await convert(document, "--keep-layout")).toEqual({ code: 0, stdout: document, stderr: "" });
  },
);

test.each(["<doc><!-- é --><a>1</a></doc>", "<count><!-- é -->1</count>"])(
  "%s in another encoding is printed and declared as UTF-8",
  async (body) => {
    const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${body}`;
    const { stdout } = await convert(Buffer.from(declared("ISO-8859-1"), "latin1"), "--keep-layout");
    expect(stdout).toBe(declared("utf-8"));
  },
);

test("--unknown drop changes only the place of what it drops", async () => {
  const { stdout } = await convert(
    "<doc>\n  <!-- why -->\n  <a b='1'>7</a>\n</doc>",
    "--keep-layout --unknown drop",
  );
  expect(stdout).toBe("<doc>\n  <!-- why -->\n  <a>7</a>\n</doc>");
});

test.each([
  [DOCUMENT, "--for s.xsd", "--for writes a new document"],
  [DOCUMENT, "--to json", "--to json writes a new document"],
  [DOCUMENT, "--indent 2", "--indent writes a new document"],
  ["<count>1</count>", "--unknown drop", "the root holds only text"],
  ['{"a":1}', "--to xml", "--keep-layout is for XML documents"],
])("--keep-layout is a wrong call for %j with %s", async (document, flags, message) => {
  expect(await convert(document, `--keep-layout ${flags}`)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a signature gives a notice, which names --keep-layout where that would help", async () => {
  expect(await convert(SIGNED)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/XML signature.*--keep-layout.*\[signature\]/),
  });
  expect((await convert(SIGNED, "--for s.xsd")).stderr).toMatch(/invalid in the output\. \[signature\]/);
});

test("an element that is only called Signature gives no notice", async () => {
  const document = `<doc xmlns:s="${DSIG}"><!-- <s:Signature/> --><a>1</a><Signature xmlns="urn:other"/></doc>`;
  expect(await convert(document)).toMatchObject({ code: 0, stderr: "" });
});
