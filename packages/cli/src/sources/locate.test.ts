import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { leeway, scratch } from "../testing/leeway.js";
import { sourceLocator } from "./locate.js";

/** Writes the files to `contracts/old`, and with the edits to `contracts/new`, in a repository. */
function repository(files, edits) {
  const edited = (text) => edits.reduce((result, [from, to]) => result.replace(from, to), text);
  const entries = Object.entries(files).flatMap(([name, text]) => [
    [`contracts/old/${name}`, text],
    [`contracts/new/${name}`, edited(text)],
  ]);
  return scratch({ ".git/HEAD": "", ...Object.fromEntries(entries) });
}

/** Each annotation's file, with the text of its line. The command runs in a folder below the repository's root. */
async function annotated(root, entry) {
  const args = `check old/${entry} new/${entry} --output github --formats xml`;
  const { stdout, stderr } = await leeway(args, { cwd: join(root, "contracts") });
  expect(stderr).toBe("");
  return [...stdout.matchAll(/^::\w+ file=(.*?),line=(\d+),/gm)].map(
    ([, file, line]) => `${file}: ${readFileSync(join(root, file), "utf8").split("\n")[line - 1].trim()}`,
  );
}

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const SCHEMAS = {
  "order.xsd": `<xs:schema ${XS} xmlns:c="urn:codes">
    <xs:include schemaLocation="parts/party.xsd"/>
    <xs:import namespace="urn:codes" schemaLocation="urn:catalog:codes"/>
    <!-- <xs:element name="Note"/> -->
    <xs:element name="Order"><xs:complexType><xs:sequence>
      <xs:element name="Buyer" type="Party"/>
      <xs:element name="Line"><xs:complexType><xs:sequence>
        <xs:element name="Note" type="xs:long"/>
        <xs:element name="From" type="c:Country"/>
        <xs:element name="To" type="c:Country"/>
      </xs:sequence></xs:complexType></xs:element>
      <xs:element name="Note" type="xs:int"/>
      <xs:element name="Status" type="c:Status"/>
    </xs:sequence></xs:complexType></xs:element>
  </xs:schema>`,
  "parts/party.xsd": `<xs:schema ${XS}>
    <xs:complexType name="Party">
      <xs:sequence><xs:element name="Fax" type="xs:string" minOccurs="0"/></xs:sequence>
      <xs:attributeGroup ref="Tracked"/>
    </xs:complexType>
    <xs:attributeGroup name="Tracked">
      <xs:attribute name="id" use="optional"/>
    </xs:attributeGroup>
  </xs:schema>`,
  "codes.xsd": `<!DOCTYPE schema [
    <!ENTITY text "xs:string">
  ]><xs:schema ${XS} targetNamespace="urn:codes">
    <xs:simpleType name="Country">
      <xs:restriction base="&text;"><xs:maxLength value="3"/></xs:restriction>
    </xs:simpleType>
    <xs:simpleType name="Status"><xs:restriction base="xs:string">
      <xs:enumeration value="open"/>
    </xs:restriction></xs:simpleType>
  </xs:schema>`,
};

test.each([
  [
    "a member of an anonymous type",
    ['"xs:long"', '"xs:byte"'],
    'order.xsd: <xs:element name="Note" type="xs:byte"/>',
  ],
  [
    "its namesake in the root",
    ['"xs:int"', '"xs:short"'],
    'order.xsd: <xs:element name="Note" type="xs:short"/>',
  ],
  [
    "an attribute of an included group",
    ["optional", "required"],
    'parts/party.xsd: <xs:attribute name="id" use="required"/>',
  ],
  [
    "the type of a member that is gone",
    [/<xs:element name="Fax".*?>/, ""],
    'parts/party.xsd: <xs:complexType name="Party">',
  ],
  [
    "a simple type that two members use",
    ['value="3"', 'value="2"'],
    'codes.xsd: <xs:simpleType name="Country">',
  ],
  [
    "a value in a schema that is found by its namespace",
    ['"open"/>', '"open"/>\n<xs:enumeration value="on-hold"/>'],
    'codes.xsd: <xs:enumeration value="on-hold"/>',
  ],
])("in an XSD, it finds %s", async (_, edit, expected) => {
  expect(await annotated(repository(SCHEMAS, [edit]), "order.xsd")).toEqual([`contracts/new/${expected}`]);
});

const IMPORTS =
  'import { defineContract, defineEnum, defineType } from "@leeway/core";\nimport * as z from "zod";';
const MODULES = {
  "shop/package.json": '{ "type": "module", "leeway": { "contract": "src/index.ts" } }',
  "shop/src/index.ts": `${IMPORTS}
    import { state } from "./status.js";
    const tracked = {
      Id: z.string().regex(/^[({"]+$/).optional(),
    };
    // Note: a comment { is no key.
    const party = defineType("Party", {
      Note: z.string().max(1),
      Fax: z.string().optional(),
    });
    export const orders = defineContract({
      name: "orders",
      root: "Order",
      schema: z.object({
        ...tracked,
        Buyer: party,
        Line: z.object({
          Note: z.string().max(2),
        }),
        Note: z.string().max(3),
        Status: state.schema,
      }),
    });`,
  "shop/src/status.ts": `${IMPORTS}
    const VALUES = [
      "Open",
    ];
    export const state = defineEnum("Status", VALUES, { fallback: "Open" });`,
};

test.each([
  ["a member of a named type", ["max(1)", "max(11)"], "index.ts: Note: z.string().max(11),"],
  ["a member of an inline type", ["max(2)", "max(22)"], "index.ts: Note: z.string().max(22),"],
  ["a member of the root", ["max(3)", "max(33)"], "index.ts: Note: z.string().max(33),"],
  ["a member that is spread in", ["$/).optional()", "$/)"], 'index.ts: Id: z.string().regex(/^[({"]+$/),'],
  ["the type of a member that is gone", [/Fax.*/, ""], 'index.ts: const party = defineType("Party", {'],
  ["a value in an imported file", ['"Open",\n', '"Open",\n"Held",\n'], 'status.ts: "Held",'],
])("in a package's TypeScript, it finds %s", async (_, edit, expected) => {
  expect(await annotated(repository(MODULES, [edit]), "shop")).toEqual([
    `contracts/new/shop/src/${expected}`,
  ]);
});

test("a probable rename has one annotation, on the new member", async () => {
  expect(await annotated(repository(MODULES, [["Fax:", "Phone:"]]), "shop")).toEqual([
    "contracts/new/shop/src/index.ts: Phone: z.string().optional(),",
  ]);
});

/** The name of the file, and the line, at which a declaration is found. */
async function found(root, entry, declaration) {
  const { file, line } = (await sourceLocator(join(root, entry)))([{ path: [], ...declaration }]);
  const name = file.split("/").at(-1);
  return { name, line };
}

test("it follows an import into the source of a package of the same repository", async () => {
  const root = scratch({
    "index.ts": 'import { Status } from "@shop/enums";',
    "enums/package.json": '{ "exports": "./dist/index.js" }',
    "enums/dist/index.js": 'export const Status = defineEnum("Status", ["Held"]);',
    "enums/src/index.ts": 'export const Status = defineEnum("Status", [\n"Held"]);',
  });
  mkdirSync(join(root, "node_modules/@shop"), { recursive: true });
  symlinkSync(join(root, "enums"), join(root, "node_modules/@shop/enums"), "junction");
  const declaration = { type: { name: "Status" }, member: ["Held"] };
  expect(await found(root, "index.ts", declaration)).toEqual({ name: "index.ts", line: 2 });
});

const YAML = `openapi: 3.0.1
paths:
  /parcels:
    get:
      operationId: GetParcel
      description: |
        Parcel:
components:
  schemas:
    Parcel:
      type: object
      required: [type]
      properties:
        # The kind of parcel.
        "type":
          $ref: "./codes.yaml#/components/schemas/Kind"
`;
const CODES = "components:\n  schemas:\n    Kind:\n      enum:\n      - box\n      - 'tube' # round\n";
const JSON_SCHEMA = JSON.stringify(
  { components: { schemas: { Parcel: { type: "object", required: ["type"], properties: { type: {} } } } } },
  undefined,
  2,
);
const WSDL = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS}><types>
  <xs:schema><xs:import schemaLocation="parts/party.xsd"/>
    <xs:element name="GetParcel"/>
  </xs:schema>
</types></definitions>`;

test.each([
  ["api.yaml", { type: { name: "Parcel" } }, "api.yaml", 10],
  ["api.yaml", { type: { name: "Parcel" }, member: ["type"] }, "api.yaml", 15],
  ["api.yaml", { type: { name: "Kind" }, member: ["tube"] }, "codes.yaml", 6],
  ["api.yaml", { root: "GetParcelResponse" }, "api.yaml", 4],
  ["api.yaml", { type: { name: "Absent" } }, "api.yaml", 1],
  ["api.json", { type: { name: "Parcel" }, member: ["type"] }, "api.json", 10],
  ["service.wsdl", { root: "GetParcel" }, "service.wsdl", 3],
  ["service.wsdl", { type: { name: "Party" }, member: ["Fax"] }, "party.xsd", 3],
])("in %s, it finds %j at %s:%i", async (entry, declaration, name, line) => {
  const root = scratch({
    ...SCHEMAS,
    "api.yaml": YAML,
    "codes.yaml": CODES,
    "api.json": JSON_SCHEMA,
    "service.wsdl": WSDL,
  });
  expect(await found(root, entry, declaration)).toEqual({ name, line });
});
