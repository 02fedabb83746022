// What .NET writes under settings other than the usual is either read right or refused by name.
import { defineType } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { Point, Texts } from "./contracts/scalars.js";
import { Payments } from "./contracts/subtypes.js";
import { toValue } from "./dump.js";
import { contractOf } from "./features.js";
import { recordedBy } from "./recordings.js";

const CONTRACTS = {
  "Segment.Closed": contractOf("Segment", defineType("Segment", { From: Point, To: Point })),
  "RootMap.One": contractOf("RootMap", z.record(z.string(), z.string())),
  "Payments.Mixed": contractOf("Payments", Payments),
  "Texts.Markup": contractOf("Texts", Texts),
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
  ["SystemTextJson-references", "Payments.Mixed", "$values"],
  ["SystemTextJson-references", "RootMap.One", "$id"],
  ["JsonNet-references", "Segment.Closed", "$id"],
  ["JsonNet-references", "Segment.Closed", "$ref"],
  ["JsonNet-references", "Payments.Mixed", "$values"],
  ["JsonNet-references", "RootMap.One", "$id"],
  ["JsonNet-all", "Payments.Mixed", "$values"],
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
  ["JsonNet-objects", "Segment.Closed"],
  ["JsonNet-objects", "Payments.Mixed"],
  ["JsonNet-objects", "RootMap.One"],
  ["JsonNet-objects", "Texts.Markup"],
] as const)("%s: %s is read", (setting, key) => {
  const { dump, result } = read(setting, key);
  expect(result).toMatchObject({ success: true, notices: [] });
  expect(structuredClone(result.value)).toEqual(toValue(dump));
});
