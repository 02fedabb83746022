import { contractFromModel } from "@leeway/core";
import { enumType, numberOf } from "@leeway/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isIdentifier } from "../../names.js";
import { memberName } from "./member-name.js";
import { contractOf, element, enumeration, modelOf, relay, root, sequence } from "./testing/schemas.js";

const using = (type: string) => root(sequence(element("v", "", "T"))) + type;
const members = (type: string, options = {}) => enumType(modelOf(using(type), options), "T").members;
const wcf = (wire: string, value: number | bigint) =>
  `<xs:enumeration value="${wire}"><xs:annotation><xs:appinfo>
    <EnumerationValue xmlns="http://schemas.microsoft.com/2003/10/Serialization/">${value}</EnumerationValue>
  </xs:appinfo></xs:annotation></xs:enumeration>`;

describe("members", () => {
  test("numbers beyond 2^53 are exact", () => {
    const numbers = (type: string, options = {}) =>
      members(type, { unknown: "null", ...options }).map(numberOf);
    const [low, high] = [-(2n ** 63n) + 1n, 2n ** 64n - 1n];
    const annotated = `<xs:simpleType name="T"><xs:restriction base="xs:string">${wcf("A", low)}${wcf("B", high)}</xs:restriction></xs:simpleType>`;
    expect(numbers(annotated)).toEqual([low, high]);
    expect(numbers(enumeration("T", ["9007199254740993", "next"]), { numbers: "spelling" })).toEqual([
      9007199254740993n,
      9007199254740994n,
    ]);
  });

  test("flags may hold a space, and one may stand for all", () => {
    const flags = `<xs:simpleType><xs:restriction base="xs:string">${wcf("Read", 1)}${wcf("Take over", 2)}${wcf("All", -1)}</xs:restriction></xs:simpleType>`;
    const contract = contractOf(using(`<xs:simpleType name="T"><xs:list>${flags}</xs:list></xs:simpleType>`));
    const asNumber = (text: string) =>
      contract.write(contract.read(`<R><v>${text}</v></R>`).value, { format: "datacontract-json" });
    expect(["Read Take over", "All"].map(asNumber)).toEqual(['{"v":3}', '{"v":-1}']);
    expect(relay(contract, "<R><v>Read Take over</v></R>")).toMatchObject({
      notices: [],
      written: "<R><v>Read Take over</v></R>",
    });
  });

  test("the last of 64 flags keeps the first beside it", () => {
    const flags = enumeration(
      "",
      Array.from({ length: 64 }, (_, bit) => `F${bit}`),
    ).replace('<xs:enumeration value="F0"/>', wcf("F0", 1));
    const contract = contractOf(using(`<xs:simpleType name="T"><xs:list>${flags}</xs:list></xs:simpleType>`));
    expect(enumType(contract.model, "T").members[63].exactValue).toBe("9223372036854775808");
    expect(contract.write({ v: ["F0", "F63"] }, { format: "datacontract-json" })).toBe(
      '{"v":9223372036854775809}',
    );
  });

  test("numeric spellings get legal names, and on request their numbers", () => {
    const type = enumeration("T", ["001", "002", "199"]);
    expect(members(type)).toEqual([
      { name: "Unknown", wire: null },
      { name: "_001", wire: "001", value: 0 },
      { name: "_002", wire: "002", value: 1 },
      { name: "_199", wire: "199", value: 2 },
    ]);
    expect(members(type, { numbers: "spelling" }).map(({ value }) => value)).toEqual([undefined, 1, 2, 199]);
    expect(relay(contractOf(using(type)), "<R><v>001</v></R>").written).toBe("<R><v>001</v></R>");
  });

  test("a spelling that is no number is numbered after those that are", () => {
    const found = members(enumeration("T", ["none", "-0", "7"]), { numbers: "spelling", unknown: "null" });
    expect(found.map(({ value }) => value)).toEqual([8, 0, 7]);
  });

  test("names are distinct, and stay when values are added", () => {
    const values = ["2.1", "21", "µg/L", "+", "-", "mW", "MW", "a-b", "", "__proto__"];
    const names = ["_2_dot_1", "_21", "_µg_slash_L", "_plus", "_minus", "mW", "MW", "_a_b", "_empty"];
    const before = members(enumeration("T", values)).slice(1);
    expect(before.map(({ name }) => name)).toEqual([...names, "_low_low_proto_low_low"]);
    const added = [
      "2_1",
      "2-1",
      "2,1",
      "plus",
      "a_b",
      "a b",
      "a.b",
      ...names.filter((name) => name[0] === "_"),
    ];
    const after = members(enumeration("T", [...added, ...values]));
    for (const { name, wire } of before)
      expect(after.find((member) => member.wire === wire)?.name).toBe(name);
  });

  test("every spelling gives a legal name", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (text) => isIdentifier(memberName(text))),
      { seed: 4 },
    );
  });

  test("WCF's annotations give the numbers; a member without one has its position", () => {
    const type = `<xs:simpleType name="T"><xs:restriction base="xs:string">
      ${wcf("Low", 10)}${wcf("High", 20)}<xs:enumeration value="Third"/></xs:restriction></xs:simpleType>`;
    expect(members(type).map(({ value }) => value)).toEqual([undefined, 10, 20, 2]);
  });

  test("WCF's list of an annotated enumeration is a set of flags", () => {
    const contract = contractOf(
      using(`<xs:simpleType name="T"><xs:list><xs:simpleType><xs:restriction base="xs:string">
        <xs:enumeration value="Read"/>${wcf("Write", 8)}</xs:restriction></xs:simpleType></xs:list></xs:simpleType>`),
    );
    expect(
      contract.write(contract.read("<R><v>Read Write</v></R>").value, { format: "datacontract-json" }),
    ).toBe('{"v":9}');
  });

  test("the reader-only member gives way to a value Unknown", () => {
    const contract = contractOf(using(enumeration("T", ["Unknown", "Open"])));
    expect(relay(contract, "<R><v>Unknown</v></R>")).toMatchObject({ value: { v: "Unknown" }, notices: [] });
    expect(relay(contract, "<R><v>Held</v></R>")).toEqual({
      value: { v: "Unrecognized" },
      notices: [["unknown-enum", "v", "Held"]],
      written: "<R><v>Held</v></R>",
    });
  });
});

describe("policies", () => {
  const status = using(enumeration("T", ["Open", "on-hold"]));

  test.each([
    [{}, "Unknown"],
    [{ unknown: "null" }, null],
    [{ defaults: { T: "Open" } }, "Open"],
    [{ unknown: "strict", defaults: { T: "on-hold" } }, "_on_hold"],
  ] as const)("%j reads an unknown value as %s", (options, v) => {
    expect(relay(contractOf(status, options), "<R><v>New</v></R>")).toMatchObject({
      value: { v },
      written: "<R><v>New</v></R>",
    });
  });

  test("strict refuses it", () => {
    expect(() => contractOf(status, { unknown: "strict" }).read("<R><v>New</v></R>")).toThrow('"New"');
  });

  test("an anonymous enumeration with an XSD default is tolerant, and goes by its attribute's name", () => {
    const source = root(`<xs:attribute name="a" default="x">${enumeration("", ["x", "y"])}</xs:attribute>`);
    expect(relay(contractFromModel(modelOf(source)), '<R a="z"/>').value).toEqual({ a: "Unknown" });
    expect(relay(contractOf(source, { defaults: { a: "y" } }), '<R a="z"/>').value).toEqual({ a: "y" });
  });

  test("a default that names nothing is refused", () => {
    expect(() => modelOf(status, { defaults: { U: "Open" } })).toThrow(
      /"U", which is not an enum; the schema has "T"/,
    );
    expect(() => modelOf(status, { defaults: { T: "Shut" } })).toThrow(
      /main.xsd:2: the default "Shut" is not a value of T/,
    );
  });
});

describe("derived enumerations", () => {
  const days = enumeration("Day", ["Mon", "Wed"]);
  const type = (body: string) => `<xs:simpleType name="T">${body}</xs:simpleType>${days}`;

  test("a list is typed, and tolerant item by item", () => {
    const contract = contractOf(
      root('<xs:attribute name="days" type="T"/>') + type('<xs:list itemType="Day"/>'),
    );
    expect(relay(contract, '<R days="Mon Fri Wed"/>')).toEqual({
      value: { days: ["Mon", "Unknown", "Wed"] },
      notices: [["unknown-enum", "days.1", "Fri"]],
      written: '<R days="Mon Fri Wed"/>',
    });
  });

  test("a union of enumerations is one enum", () => {
    const union = type(
      `<xs:union memberTypes="Day">${enumeration("", ["Wed", "Sun"], "xs:token")}</xs:union>`,
    );
    expect(members(union).map(({ wire }) => wire)).toEqual([null, "Mon", "Wed", "Sun"]);
  });

  test("a facet narrows an enumeration", () => {
    const narrowed = type('<xs:restriction base="Day"><xs:pattern value="M.*"/></xs:restriction>');
    expect(members(narrowed).map(({ wire }) => wire)).toEqual([null, "Mon"]);
  });

  test.each([
    [enumeration("T", ["1", "2"], "xs:int"), "+01", "_1"],
    [enumeration("T", ["a  b"], "xs:token"), " a \n b", "_a__b"],
    [enumeration("T", ["a b"], "xs:NMTOKENS"), "a   b", "_a__b"],
    [
      enumeration("T", ["5"], "U") +
        '<xs:simpleType name="U"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>',
      "5",
      "_5",
    ],
    [type('<xs:union memberTypes="Day xs:int"/>'), "5", 5],
  ])("%s", (source, text, v) => {
    expect(relay(contractOf(using(source)), `<R><v>${text}</v></R>`)).toMatchObject({
      value: { v },
      notices: [],
    });
  });

  test("an enumeration of qualified names is read by namespace, not by prefix", () => {
    const contract = contractOf(using(enumeration("T", ["xs:int"], "xs:QName")));
    const { value } = relay(contract, '<R xmlns:p="http://www.w3.org/2001/XMLSchema"><v>p:int</v></R>');
    expect(value).toEqual({ v: "{http://www.w3.org/2001/XMLSchema}int" });
  });
});
