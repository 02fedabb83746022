import { describe, expect, test } from "vitest";
import {
  contractOf,
  element,
  enumeration,
  inNamespace,
  modelOf,
  relay,
  root,
  schema,
  sequence,
} from "./testing/schemas.js";
import type { Files } from "./testing/schemas.js";

const REMOTE = "https://schemas.example/v1/codes.xsd";
const importing = (location: string | undefined) =>
  schema(
    `<xs:import namespace="urn:codes" ${location ? `schemaLocation="${location}"` : ""}/>\n${element("R", "", "c:Code")}`,
    'xmlns:c="urn:codes"',
  );
const codes = (value: string) => inNamespace("urn:codes", enumeration("Code", [value]));
const spellings = (files: Files, options = {}) =>
  (modelOf(files, options).types.Code.members as any[]).slice(1).map(({ wire }) => wire);
const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

describe("imports", () => {
  test.each([
    [REMOTE, "other-name.xsd"],
    [REMOTE, "deps/x/other-name.xsd"],
    [undefined, "codes.xsd"],
    ["moved/codes.xsd", "codes.xsd"],
    ["my%20deps\\codes.xml", "my deps/codes.xml"],
  ])("%s is found at %s", (location, file) => {
    expect(spellings({ "main.xsd": importing(location), [file]: codes("A"), "broken.xsd": "<" })).toEqual([
      "A",
    ]);
  });

  test.each([
    `<system systemId="${REMOTE}" uri="../v2/codes.xsd"/>`,
    '<uri name="urn:codes" uri="../v2/codes.xsd"/>',
    '<rewriteURI uriStartString="https://schemas.example/v1/" rewritePrefix="../v2/"/>',
    '<group xml:base="../v2/"><systemSuffix systemIdSuffix="/codes.xsd" uri="codes.xsd"/></group>',
    '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="../next.xml"/>',
  ])("a catalog goes first: %s", (entries) => {
    const files = {
      "main.xsd": importing(REMOTE),
      "codes.xsd": codes("A"),
      "v2/codes.xsd": codes("B"),
      "etc/catalog.xml": catalog(entries),
      "next.xml": catalog(`<uri name="${REMOTE}" uri="v2/codes.xsd"/>`),
    };
    expect(spellings(files, { catalog: "etc/catalog.xml" })).toEqual(["B"]);
  });

  test("a missing import is an error only where it is needed", () => {
    expect(() => modelOf({ "main.xsd": importing(REMOTE) })).toThrow(
      /^main.xsd:3: the type "Code" .* "https:\/\/schemas.example\/v1\/codes.xsd", imported at main.xsd:2, was not found/,
    );
    expect(modelOf({ "main.xsd": importing(REMOTE).replace("c:Code", "xs:int") }).roots).toHaveLength(1);
  });

  test("of two versions, the one with the address's file name is taken, or neither", () => {
    expect(
      spellings({ "main.xsd": importing(REMOTE), "a.xsd": codes("A"), "codes.xsd": codes("B") }),
    ).toEqual(["B"]);
    expect(() =>
      modelOf({ "main.xsd": importing(REMOTE), "a.xsd": codes("A"), "b.xsd": codes("B") }),
    ).toThrow("main.xsd:2: both a.xsd and b.xsd");
  });

  test.each([true, false])("xs:schema is taken as it is (its namespace is imported: %s)", (isImported) => {
    const namespace = "http://www.w3.org/2001/XMLSchema";
    const contract = contractOf(
      (isImported ? `<xs:import namespace="${namespace}"/>` : "") +
        root(sequence('<xs:element ref="xs:schema"/>')),
    );
    expect(
      contract.read(`<R><schema xmlns="${namespace}" id="a"/></R>`).value.schema.attributes,
    ).toMatchObject([{ value: "a" }]);
  });

  test("imports may be circular, and equal names in two namespaces stay apart", () => {
    const half = (own: string, other: string, file: string, more = "") =>
      inNamespace(
        `urn:${own}`,
        `<xs:import namespace="urn:${other}" schemaLocation="${file}"/>${more}
         <xs:complexType name="T">${sequence(element(own, 'minOccurs="0"', "o:T"))}</xs:complexType>`,
        `xmlns:o="urn:${other}"`,
      );
    const contract = contractOf({
      "main.xsd": half("one", "two", "two.xsd", element("R", "", "T")),
      "two.xsd": half("two", "one", "main.xsd"),
    });
    expect(Object.keys(contract.model.types)).toEqual(["T", "two.T"]);
    expect(relay(contract, '<R xmlns="urn:one"><one><two xmlns="urn:two"/></one></R>').value).toEqual({
      one: { two: {} },
    });
  });
});

describe("includes", () => {
  test("a schema without a namespace takes that of the one that includes it", () => {
    const contract = contractOf({
      "main.xsd": inNamespace("urn:m", '<xs:include schemaLocation="parts/a.xsd"/>'),
      "parts/a.xsd": schema(
        `<xs:include schemaLocation="a.xsd"/>${element("R", "", "Code")}${enumeration("Code", ["A"])}`,
      ),
    });
    expect(contract.read('<R xmlns="urn:m">A</R>').value).toBe("A");
  });

  test("a redefinition builds on the original and replaces it everywhere", () => {
    const contract = contractOf({
      "main.xsd": schema(`<xs:redefine schemaLocation="a.xsd">
        <xs:complexType name="T"><xs:complexContent><xs:extension base="T">${sequence(element("c"))}</xs:extension></xs:complexContent></xs:complexType>
        <xs:group name="G">${sequence('<xs:group ref="G"/>', element("b", "", "Code"))}</xs:group>
        ${enumeration("Code", ["A"], "Code")}
      </xs:redefine>`),
      "a.xsd": schema(`${element("R", "", "T")}<xs:complexType name="T"><xs:group ref="G"/></xs:complexType>
        <xs:group name="G">${sequence(element("a"))}</xs:group>${enumeration("Code", ["A", "B"])}`),
    });
    expect(relay(contract, "<R><a>1</a><b>B</b><c>3</c></R>").value).toEqual({
      a: "1",
      b: "Unknown",
      c: "3",
    });
  });
});

describe("files as people save them", () => {
  const body = schema(element("R", "", "Code") + enumeration("Code", ["é€"]));
  const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`;
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each<[string, string | Uint8Array]>([
    ["UTF-8 with a mark", `\ufeff${body}`],
    ["UTF-16 with a mark", utf16(`\ufeff${body}`)],
    ["UTF-16BE without", utf16(declared("UTF-16")).swap16()],
    ["windows-1252", Buffer.from(declared("windows-1252").replace("€", "\x80"), "latin1")],
    ["CRLF after a blank line", `\n${declared("UTF-8")}`.replaceAll("\n", "\r\n")],
    ["UTF-8 that declares utf-16", declared("utf-16")],
    [
      "an external DTD",
      `<!DOCTYPE xs:schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd">${body}`,
    ],
  ])("%s", (_, content) => {
    expect(spellings({ "main.xsd": content })).toEqual(["é€"]);
  });

  test("bytes that are not valid in their encoding are refused", () => {
    expect(() => modelOf({ "main.xsd": Buffer.from(body.replace("€", ""), "latin1") })).toThrow(
      /^main.xsd:2: .*UTF-8/,
    );
  });

  test("entities and attribute defaults of a DOCTYPE apply, and lines stay", () => {
    const doctype = `<!DOCTYPE xs:schema SYSTEM "none.dtd" [
      <!-- a ] comment --><!ENTITY % more "<!ENTITY v 'it&apos;s'>"> %more;
      <!ENTITY ns 'urn:&last;'><!ENTITY last "sig">
      <!ATTLIST xs:schema xmlns:s CDATA #FIXED "&ns;" id ID #IMPLIED>
    ]>\n`;
    const text =
      doctype + schema(element("R", "", "s:Code") + enumeration("Code", ["&v;"]), 'targetNamespace="&ns;"');
    expect(modelOf({ "main.xsd": text })).toMatchObject({
      roots: [{ namespace: "urn:sig" }],
      types: { Code: { members: [{}, { wire: "it's" }] } },
    });
    expect(() => modelOf({ "main.xsd": text.replace("s:Code", "s:None") })).toThrow(/^main.xsd:7: /);
  });

  test("what is marked for XSD 1.1 alone is passed over", () => {
    const marked =
      '<xs:assert xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1" test="a"/>';
    expect(contractOf(root(marked)).read("<R/>").value).toEqual({});
  });
});
