import { Readable } from "node:stream";
import { defineContract, defineEnum, defineType, field, xs } from "../../index.js";
import type { Contract, Format } from "../../index.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { FORMATS } from "../../testing/generated/part.js";
import { ENCODINGS, encode } from "../../testing/generated/damage.js";
import { documents } from "../../testing/generated/documents.js";
import { forComparison } from "../../testing/outcome.js";
import { chunked, compareWithRead, readAll, streamKeys } from "../../testing/streams.js";
import { runs } from "../../testing/runs.js";

const Status = defineEnum("Status", { Open: { value: 1 }, Closed: {} }, { fallback: "Open" });
const Row = defineType("Row", {
  Id: field(xs.int, { xml: "attribute" }),
  Status: Status.schema,
  Text: z.string(),
});
const contractOf = (schema: z.ZodType): Contract =>
  defineContract({ name: "rows", root: "Batch", namespace: "urn:a", schema });
const batchOf = (rows: z.ZodType) => contractOf(defineType("Batch", { Row: rows, Title: z.string() }));

const [repeated, wrapped] = [batchOf(z.array(Row)), batchOf(field(z.array(Row), { item: "Item" }))];
const rootArray = contractOf(z.array(Row));

const ROWS = [
  { Id: 1, Status: "Closed", Text: "é€😀" },
  { Id: 2, Status: "Open", Text: '</Row>"]},\\' },
  { Id: 3, Status: "Open", Text: "a\nb" },
];

interface Sample {
  name: string;
  contract: Contract;
  format: Format;
  key?: string;
  /** The document, with ¦ after each record. The second has the unknown status. */
  marked: string;
}

const xmlRows = (tag: string, p = "") =>
  `<${tag} Id="1"><${p}Status>Closed</${p}Status><${p}Text>é€😀</${p}Text></${tag}>¦\r\n<!-- <${tag}> --><?pi <${tag}>?>` +
  `<${tag} Id='2'><${p}Status>Held</${p}Status><${p}Text><![CDATA[</Row>"]]]>},\\</${p}Text></${tag}\r\n>¦` +
  `<${tag}\r\nId = "&#51;" xmlns:q="/>"><${p}Status>Open</${p}Status><${p}Text>a\r\n<!--/>-->b</${p}Text></${tag}>¦`;
const elementRows = xmlRows("Row").replace(
  /<Row\s+Id\s*=\s*["']([^"']*)["']([^\n]*?)><Status>/g,
  "<Row$2><Id>$1</Id><Status>",
);
const jsonRows = (closed: string, held: string, open: string) =>
  `[ {"Id":1,"Status":${closed},"Text":"é€😀"}¦\r\n,\r\n{"Id":2,"Status":${held},"Text":"<\\/Row>\\"]},\\\\"}¦,` +
  `{ "Text" : "a\\u000ab", "Id":3, "Status":${open} }¦\r\n]`;
const PROLOG = `<?xml version="1.0" encoding="utf-8"?>\r\n<!DOCTYPE Batch SYSTEM "a>b" [<!ELEMENT Row ANY><!-- ']> -->]>\r\n`;

const SAMPLES: Sample[] = [
  {
    name: "repeated elements",
    contract: repeated,
    format: "xml",
    key: "Row",
    marked: `${PROLOG}<Batch xmlns="urn:a">${xmlRows("Row")}<Title>t</Title></Batch>`,
  },
  {
    name: "wrapped elements with prefixes",
    contract: wrapped,
    format: "xml",
    key: "Row",
    marked: `<a:Batch xmlns:a="urn:a"><a:Title>t</a:Title><a:Row xmlns:b="urn:a">${xmlRows("b:Item", "a:")}</a:Row></a:Batch>`,
  },
  {
    name: "a root array",
    contract: rootArray,
    format: "xml",
    marked: `<Batch xmlns="urn:a">${xmlRows("Row")}</Batch>`,
  },
  {
    name: "a collection",
    contract: repeated,
    format: "datacontract-xml",
    key: "Row",
    marked: `<Batch xmlns="urn:a"><Row>${elementRows}</Row><Title>t</Title></Batch>`,
  },
  {
    name: "a member",
    contract: repeated,
    format: "json",
    key: "Row",
    marked: `{"Title":"t",\r\n"r\\u006fw" : ${jsonRows('"Closed"', '"Held"', '"Open"')}}`,
  },
  {
    name: "a root array",
    contract: rootArray,
    format: "json",
    marked: jsonRows('"Closed"', '"Held"', '"Open"'),
  },
  {
    name: "a member",
    contract: wrapped,
    format: "datacontract-json",
    key: "Row",
    marked: `{"Row":${jsonRows("2", "7", "1")},"Title":"t"}`,
  },
];

const plain = (value: unknown) => forComparison(value, "hidden");

describe.each(SAMPLES)("$format, $name", ({ contract, format, key, marked }) => {
  const text = marked.replaceAll("¦", "");
  const read = (stream: Parameters<Contract["readEach"]>[0]) => readAll(contract, stream, key, { format });

  async function expectAllRows(stream: Parameters<Contract["readEach"]>[0]) {
    const { records, rest, issues } = await read(stream);
    expect({
      issues,
      rows: plain(records.map(({ value }) => value)),
      notices: records.flatMap(({ notices }) => notices.map(({ code, path }) => [code, ...path])),
      title: (rest?.value as any)?.Title,
    }).toEqual({
      issues: undefined,
      rows: plain(ROWS),
      notices: [["unknown-enum", ...(key ? [key] : []), 1, "Status"]],
      title: key && "t",
    });
  }

  test.each(["utf-8", "utf-16le"] as const)("split at every byte of %s", async (encoding) => {
    const bytes = encode(text, encoding);
    for (let i = 0; i <= bytes.length; i++) await expectAllRows([bytes.subarray(0, i), bytes.subarray(i)]);
  });

  test.each(ENCODINGS)("one byte at a time in %s, from a Node stream and a web stream", async (encoding) => {
    const source = () => Readable.from(chunked(encode(text, encoding), 1));
    await expectAllRows(source());
    await expectAllRows(Readable.toWeb(source()));
  });

  test("as strings, one UTF-16 unit at a time", () => expectAllRows(text.split("")));

  test.each(["utf-8", "utf-16be"] as const)(
    "cut at every byte of %s: the whole records, then an error",
    async (encoding) => {
      const bytes = encode(text, encoding);
      const ends = [...marked.matchAll(/¦/g)].map(
        ({ index }) => encode(marked.slice(0, index).replaceAll("¦", ""), encoding).length,
      );
      for (let i = 0; i < bytes.length; i++) {
        const { records, issues } = await read([bytes.subarray(0, i)]);
        expect([i, plain(records.map(({ value }) => value)), issues?.map(({ code }) => code)]).toEqual([
          i,
          plain(ROWS.filter((_, row) => ends[row] <= i)),
          ["malformed"],
        ]);
      }
    },
  );

  test("with any one character missing, it agrees with read on the error's line and column", async () => {
    const characters = [...text];
    for (let i = 0; i < characters.length; i++) {
      const bytes = Buffer.from(characters.toSpliced(i, 1).join(""));
      await compareWithRead(contract, bytes, key, { format }, { chunkSize: 17, oneFault: true });
    }
  });
});

test.each(FORMATS)("%s: readEach agrees with read on generated and damaged documents", async (format) => {
  let compared = 0;
  for (const { older, plain, restyled, damaged } of fc.sample(documents(format, 6), {
    seed: 5,
    numRuns: runs(25),
  })) {
    for (const key of streamKeys(older)) {
      for (const text of [plain, restyled, ...damaged]) {
        await compareWithRead(older, Buffer.from(text), key, { format }, { chunkSize: 29, oneFault: true });
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(40);
});

test("a consumer that stops early cancels a web stream", async () => {
  let cancelled = false;
  const stream = new ReadableStream<string>({
    start: (controller) => controller.enqueue("["),
    pull: (controller) => controller.enqueue('{"Id":1,"Status":"Open","Text":""},'),
    cancel: () => void (cancelled = true),
  });
  for await (const { value } of rootArray.readEach(stream, undefined, { format: "json" })) {
    expect(value).toEqual({ Id: 1, Status: "Open", Text: "" });
    break;
  }
  expect(cancelled).toBe(true);
});

test.each([
  [undefined, "[1] [2]"],
  ["n", '{"n":[1],[2]}'],
  ["n", '{"n":[1],"n":[2]}'],
])("no record comes from what follows the array: %s in %s", async (key, text) => {
  const numbers = z.array(xs.int);
  const contract = contractOf(key ? defineType("Batch", { n: numbers }) : numbers);
  const { records, issues } = await readAll(contract, [text], key, { format: "json" });
  expect([records.map(({ value }) => value), issues?.length]).toEqual([[1], 1]);
});

test("a null in place of the records is refused, as read refuses it", async () => {
  const contract = contractOf(defineType("Batch", { Id: z.array(xs.int) }));
  const options = { format: "json" } as const;
  expect(contract.safeRead('{"Id":null}', options).error?.issues).toMatchObject([{ path: ["Id"] }]);
  await expect(contract.readEach(['{"Id":null}'], "Id", options).next()).rejects.toMatchObject({
    issues: [{ code: "invalid", path: ["Id"] }],
  });
});
