// What .NET writes under settings other than the usual is either read right or refused by name.
import { defineType } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { Enums } from "./contracts/enums.js";
import { Numbers, Point, Texts, Times } from "./contracts/scalars.js";
import { Payments } from "./contracts/subtypes.js";
import { differences, toDump } from "./dump.js";
import { contractOf } from "./features.js";
import { recordedBy } from "./recordings.js";
import { contentOf } from "./testing/content.js";

const CONTRACTS = {
  "Segment.Closed": contractOf("Segment", defineType("Segment", { From: Point, To: Point })),
  "RootMap.One": contractOf("RootMap", z.record(z.string(), z.string())),
  "Payments.Mixed": contractOf("Payments", Payments),
  "Texts.Markup": contractOf("Texts", Texts),
  "Times.Local": contractOf("Times", Times),
  "Numbers.Edges": contractOf("Numbers", Numbers),
  "Enums.Spelled": contractOf("Enums", Enums),
};

function read(setting: string, key: keyof typeof CONTRACTS) {
  const { document, dump } = recordedBy(setting)[key];
  const dataContract = setting.includes("Json") ? "datacontract-json" : "datacontract-xml";
  const format = setting.startsWith("DataContract") ? dataContract : "json";
  return { document, dump, result: CONTRACTS[key].safeRead(document, { format }) };
}

test.each([
  ["DataContractSerializer-references", "Segment.Closed", "z:Id"],
  ["DataContractSerializer-references", "Segment.Closed", "z:Ref"],
  ["SystemTextJson-references", "Segment.Closed", "$id"],
  ["SystemTextJson-references", "Segment.Closed", "$ref"],
  ["SystemTextJson-references", "Payments.Mixed", "$id"],
  ["SystemTextJson-references", "RootMap.One", "$id"],
  ["JsonNet-references", "Segment.Closed", "$id"],
  ["JsonNet-references", "Segment.Closed", "$ref"],
  ["JsonNet-references", "Payments.Mixed", "$id"],
  ["JsonNet-references", "RootMap.One", "$id"],
] as const)("%s: %s is refused for its %s", (setting, key, name) => {
  const { document, result } = read(setting, key);
  expect(document).toContain(name);
  expect(result.error?.issues).toContainEqual(
    expect.objectContaining({ code: "unsupported", message: expect.stringContaining(name) }),
  );
});

test.each([
  ["DataContractJsonSerializer-simple", "RootMap.One"],
  ["DataContractJsonSerializer-simple", "Payments.Mixed"],
  ["DataContractJsonSerializer-iso", "Times.Local"],
  ["SystemTextJson-strings", "Numbers.Edges"],
  ["JsonNet-all", "Payments.Mixed"],
  ["JsonNet-legacy", "Times.Local"],
  ["JsonNet-legacy", "Numbers.Edges"],
  ["JsonNet-objects", "Segment.Closed"],
  ["JsonNet-objects", "Payments.Mixed"],
  ["JsonNet-objects", "RootMap.One"],
  ["JsonNet-objects", "Texts.Markup"],
] as const)("%s: %s is read", (setting, key) => {
  const { dump, result } = read(setting, key);
  expect(result).toMatchObject({ success: true, notices: [] });
  expect(differences(dump, toDump(result.value, dump))).toEqual([]);
});

test("enums in camelCase are read, with a notice", () => {
  const { dump, result } = read("SystemTextJson-strings", "Enums.Spelled");
  expect(differences(dump, toDump(result.value, dump))).toEqual([]);
  expect(result.notices![0]).toMatchObject({ code: "respelled", received: "blue" });
});

test("a reference of SOAP encoding is an unknown attribute", () => {
  const Segment = defineType("Segment", { From: z.object({}), To: z.object({}) });
  const bodies = contractOf("Body", defineType("Body", { Segment }), "");
  const { notices } = bodies.read(recordedBy("XmlSerializer-soap")["Segment.Closed"].document);
  expect(notices).toContainEqual(expect.objectContaining({ code: "unknown-member", received: "href" }));
});

test("withOverrides stands for XmlAttributeOverrides", () => {
  const { document, dump } = recordedBy("XmlSerializer-overrides")["Enums.Spelled"];
  const members = { Blue: { wire: "navy" } };
  const contract = CONTRACTS["Enums.Spelled"].withOverrides({ enums: { Color: { members } } });
  const { value } = contract.read(document, { strict: true });
  expect(differences(dump, toDump(value, dump))).toEqual([]);
  expect(contentOf(contract.write(value), "xml")).toEqual(contentOf(document, "xml"));
});
