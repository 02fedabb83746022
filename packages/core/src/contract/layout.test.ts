import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { assign, defineContract, defineEnum, defineType, field, plain, subtypes, xs } from "../index.js";
import { XSI, contractOf, withoutDeclaration } from "../testing/contracts.js";
import { damageValue, valueEdits } from "../testing/generated/damage-value.js";
import { documents } from "../testing/generated/documents.js";
import { outcomeOf } from "../testing/outcome.js";
import { runs } from "../testing/runs.js";

const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
const Line = defineType("Line", { Sku: field(z.string(), { xml: "attribute" }), Count: xs.int });
const orders = contractOf(
  {
    Id: field(xs.int, { xml: "attribute" }),
    Unit: field(z.string().default("kg"), { xml: "attribute" }),
    Status: Status.schema,
    Note: field(z.string().nullable().optional(), { aliases: ["Remark"] }),
    Rate: xs.double.default(1),
    Line: z.array(Line),
  },
  "urn:a",
);

const ORDER = `<?xml version="1.0"?>
<!-- before -->
<o:T xmlns:o="urn:a" xmlns:x="urn:x"
     Id = '07'>
  <!-- the lines -->
  <o:Line Sku="a"><o:Count>+1</o:Count></o:Line>

  <o:Line Sku="b">
    <o:Count> 2 </o:Count>
  </o:Line>
  <o:Remark><![CDATA[a & b]]></o:Remark>
  <x:Gift/>
  <o:Status>Held</o:Status>
</o:T>
<?after?>
`;
const read = () => orders.read(ORDER, { keepLayout: true }).value;

test("an unchanged value is written as it came, also as a copy and through storage", () => {
  expect(orders.write(read())).toBe(ORDER);
  expect(orders.write({ ...read() }, { indent: 4 })).toBe(ORDER);
  expect(orders.write(orders.fromStored(JSON.parse(JSON.stringify(orders.toStored(read())))).value)).toBe(
    ORDER,
  );
});

const [FIRST, SECOND] = ORDER.match(/<o:Line [^]*?<\/o:Line>/g);

test.each([
  ["an attribute keeps its quotes", () => ({ Id: 8 }), "'07'", "'8'"],
  ["a default that is changed is added", () => ({ Unit: 'a"b' }), "'07'>", `'07' Unit="a&quot;b">`],
  ["an element keeps its alias", () => ({ Note: "<" }), "<![CDATA[a & b]]>", "&lt;"],
  [
    "a removed element takes its line",
    () => ({ Note: undefined }),
    "\n  <o:Remark><![CDATA[a & b]]></o:Remark>",
    "",
  ],
  [
    "a null declares xsi where it is needed",
    () => ({ Note: null }),
    "><![CDATA[a & b]]>",
    ` ${XSI} xsi:nil="true">`,
  ],
  [
    "a new element follows its neighbour",
    () => ({ Rate: 2 }),
    "<x:Gift/>",
    "<x:Gift/>\n  <o:Rate>2</o:Rate>",
  ],
  ["a removed item leaves its comment", ({ Line }) => ({ Line: [Line[1]] }), `\n  ${FIRST}`, ""],
  ["an item is edited inside", ({ Line }) => ({ Line: [Line[0], { ...Line[1], Count: 3 }] }), "> 2 <", ">3<"],
  [
    "a new item is indented like the others",
    ({ Line }) => ({ Line: [...Line, { Sku: "c", Count: 3 }] }),
    SECOND,
    `${SECOND}\n  <o:Line Sku="c">\n    <o:Count>3</o:Count>\n  </o:Line>`,
  ],
  ["an assigned fallback replaces the unknown value", () => ({ Status: "Open" }), "Held", "Open"],
])("%s", (_, change, was, now) => {
  const value = read();
  expect(ORDER).toContain(was);
  expect(orders.write(assign(value, change(value)))).toBe(ORDER.replace(was, now));
});

test("items that change places keep their own text", () => {
  const value = read();
  value.Line.reverse();
  const written = orders.write(value);
  expect([written.indexOf(SECOND) > 0, written.indexOf(FIRST) > written.indexOf(SECOND)]).toEqual([
    true,
    true,
  ]);
});

test('unknown: "drop" removes only what is unknown', () => {
  expect(orders.write(read(), { unknown: "drop" })).toBe(
    ORDER.replace("\n  <x:Gift/>", "").replace("Held", "Open"),
  );
});

test("another format, keepLayout: false and plain write afresh", () => {
  expect(orders.write(read(), { format: "json", unknown: "drop" })).toMatch(/^{"Id":7,/);
  expect(orders.write(read(), { keepLayout: false })).not.toContain("<!--");
  expect(orders.write(plain(read()))).not.toContain("<!--");
});

test("an invalid value is refused as usual", () => {
  expect(() => orders.write({ ...read(), Id: 1.5 })).toThrow("Id: expected an integer");
});

test("the declaration names UTF-8, because the result is a string", () => {
  const contract = contractOf({ a: z.string() });
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><T><a>\xe9</a></T>', "latin1");
  expect(contract.write(contract.read(bytes, { keepLayout: true }).value)).toBe(
    '<?xml version="1.0" encoding="utf-8"?><T><a>é</a></T>',
  );
});

test("line ends and tabs are those of the document", () => {
  const contract = contractOf({ a: z.array(z.string()) });
  const { value } = contract.read("<T>\r\n\t<a>1</a>\r\n</T>", { keepLayout: true });
  expect(contract.write({ ...value, a: ["0", "1"] })).toBe("<T>\r\n\t<a>0</a>\r\n\t<a>1</a>\r\n</T>");
});

test("in mixed content, the texts that are not edited keep their form", () => {
  const contract = contractOf({
    c: z.array(xs.choice({ b: z.string(), t: field(z.string(), { xml: "text" }) })),
  });
  const { value } = contract.read("<T>&#65;<!--x--> <b>1</b> end</T>", { keepLayout: true });
  value.c[2] = { t: " & more" };
  expect(contract.write(value)).toBe("<T>&#65;<!--x--> <b>1</b> &amp; more</T>");
});

test("a new subtype is named with the document's prefixes", () => {
  const Pet = defineType("Pet", {});
  const contract = contractOf({ p: subtypes(Pet, [defineType("Cat", {}, { base: Pet })]) }, "urn:a");
  const document = `<q:T xmlns:q="urn:a" ${XSI}><q:p/></q:T>`;
  const { value } = contract.read(document, { keepLayout: true });
  expect(contract.write({ ...value, p: { $type: "Cat" } })).toBe(
    document.replace("<q:p/>", '<q:p xsi:type="q:Cat"/>'),
  );
});

test("an empty element that a lenient reader took for absent is filled, not repeated", () => {
  const contract = contractOf({ n: xs.int.optional() });
  const { value } = contract.read("<T><n/></T>", { keepLayout: true, lenient: true });
  expect([contract.write(value), contract.write({ ...value, n: 1 })]).toEqual([
    "<T><n/></T>",
    "<T><n>1</n></T>",
  ]);
});

test("an item that is appended to mixed content leaves the text before it as it was", () => {
  const contract = contractOf({
    c: z.array(xs.choice({ b: z.string(), t: field(z.string(), { xml: "text" }) })),
  });
  const { value } = contract.read("<T><b>x</b><?pi x?> end</T>", { keepLayout: true });
  expect(contract.write({ ...value, c: [...value.c, { b: "n" }] })).toBe(
    "<T><b>x</b><?pi x?> end<b>n</b></T>",
  );
});

test("a comment at the end of a line stays on that line", () => {
  const contract = contractOf({ k: z.array(xs.int) });
  const { value } = contract.read("<T>\n  <k>1</k> <!-- a -->\n  <k>2</k> <!-- b -->\n</T>", {
    keepLayout: true,
  });
  expect(contract.write({ ...value, k: [1, 2, 3] })).toBe(
    "<T>\n  <k>1</k> <!-- a -->\n  <k>2</k> <!-- b -->\n  <k>3</k>\n</T>",
  );
  expect(contract.write({ ...value, k: [1] })).toBe("<T>\n  <k>1</k> <!-- a -->\n  <!-- b -->\n</T>");
});

test("a new raw element is not indented inside, because that would change it", () => {
  const contract = contractOf({ s: z.string(), any: z.array(xs.any()) });
  const { value } = contract.read("<T>\n  <s/>\n</T>", { keepLayout: true });
  const element = (name, child) => ({ name, namespace: "", attributes: [], children: [child] });
  expect(contract.write({ ...value, any: [element("e", element("f", "1"))] })).toBe(
    "<T>\n  <s/>\n  <e><f>1</f></e>\n</T>",
  );
});

test("a name in no namespace cannot go under the document's default namespace", () => {
  const contract = contractOf({ q: xs.QName }, "urn:t");
  const { value } = contract.read('<T xmlns="urn:t"><q>a</q></T>', { keepLayout: true });
  expect(contract.write({ ...value, q: "{urn:t}b" })).toBe('<T xmlns="urn:t"><q>b</q></T>');
  expect(() => contract.write({ ...value, q: "b" })).toThrow("Pass keepLayout: false");
});

describe.each(["xml", "datacontract-xml"])("generated contracts in %s", (format) => {
  test("a relay changes nothing, and an edit means what it means without a layout", () => {
    let edited = 0;
    const property = fc.property(
      documents(format, 0),
      fc.array(valueEdits, { minLength: 6, maxLength: 6 }),
      (given, edits) => {
        for (const contract of [given.newer, given.older]) {
          const readKept = () => contract.safeRead(given.restyled, { format, keepLayout: true }).value;
          const value = readKept();
          if (typeof value !== "object" || value === null || !(Symbol.for("leeway.kept") in value)) continue;
          if (outcomeOf(() => contract.write(value, { format, keepLayout: false })).issues) continue;
          expect(withoutDeclaration(contract.write(value, { format }))).toBe(
            withoutDeclaration(given.restyled),
          );
          for (const edit of edits) {
            const changed = damageValue(readKept(), edit);
            const afresh = outcomeOf(
              () => contract.read(contract.write(changed, { format, keepLayout: false }), { format }).value,
            );
            if (afresh.issues) continue;
            const meaning = (read) =>
              JSON.parse(
                JSON.stringify(contract.toStored(plain(read)), (key, part) =>
                  key === "prefix" || key === "xmlns"
                    ? undefined
                    : key === "attributes"
                      ? part.toSorted((a, b) => (a.name + a.namespace < b.name + b.namespace ? -1 : 1))
                      : part,
                ),
              );
            const expected = outcomeOf(() => meaning(afresh.result));
            const written = contract.write(changed, { format });
            if (!expected.issues)
              expect(meaning(contract.read(written, { format }).value)).toEqual(expected.result);
            edited++;
          }
        }
      },
    );
    fc.assert(property, { seed: 13, numRuns: runs(150) });
    expect(edited).toBeGreaterThan(50);
  });
});

test("keepLayout can be a default option", () => {
  const contract = defineContract({
    name: "t",
    root: "T",
    schema: z.object({}),
    defaultOptions: { keepLayout: true },
  });
  expect(contract.write(contract.read("<T> <!-- a --> </T>").value)).toBe("<T> <!-- a --> </T>");
});
