import { defineEnum, defineFlags, defineType, field } from "@leeway/core";
import * as z from "zod";
import { MAIN, OTHER } from "./namespaces.js";

export const Color = defineEnum(
  "Color",
  { Red: { value: 0 }, Green: {}, Blue: { value: 10 } },
  { strict: true },
);

export const Code = defineEnum(
  "Code",
  {
    Item1: { wire: "035", value: -1 },
    Dollar: { wire: "CA$", value: 1 },
    One: { wire: "Value One" },
    Milliwatt: { wire: "mW" },
    Megawatt: { wire: "MW", value: 5_000_000_000 },
  },
  { strict: true, namespace: OTHER },
);

export const Coin = defineEnum(
  "Coin",
  { Cent: { wire: "001", value: 5 }, Dollar: { wire: "CA$" } },
  { strict: true },
);

export const Access = defineFlags("Access", {
  None: { value: 0 },
  Read: { value: 1 },
  Write: { value: 2 },
  ReadWrite: { value: 3 },
  Delete: { value: 8, wire: "del" },
});

const Marks = defineFlags("Marks", { Low: { value: 1 }, Sign: { value: 2 ** 31 }, High: { value: 2 ** 40 } });

export const Enums = defineType("Enums", {
  Color: Color.schema,
  Code: Code.schema,
  Access: Access.schema,
  Marks: Marks.schema,
  Codes: field(z.array(Code.schema), { item: "Code" }),
  Accesses: field(z.array(Access.schema), { item: "Access" }),
});

export const Quota = defineEnum(
  "Quota",
  {
    Lowest: { value: -(2n ** 63n) },
    Low: { value: 1 },
    Even: { value: 2n ** 53n },
    Odd: {},
    Almost: { value: 2n ** 63n - 2n },
    Unlimited: {},
  },
  { strict: true, namespace: MAIN },
);

const Switches = defineFlags("Switches", {
  Low: { value: 1 },
  High: { value: 2n ** 62n },
  Sign: { value: -(2n ** 63n) },
});
const Rights = defineFlags("Rights", {
  None: { value: 0 },
  Read: { value: 1 },
  Write: { value: 2 },
  All: { value: -1 },
});
const Days = defineFlags("Days", { Monday: { value: 1 }, Friday: { value: 16 }, Every: { value: 0xff } });

export const WideEnums = defineType("WideEnums", {
  Quota: Quota.schema,
  Switches: Switches.schema,
  Rights: Rights.schema,
  Days: Days.schema,
  QuotaAttribute: field(Quota.schema, { xml: "attribute" }),
  RightsAttribute: field(Rights.schema, { xml: "attribute" }),
  Quotas: field(z.array(Quota.schema.nullable()), { item: "Quota" }),
  AllRights: field(z.array(Rights.schema), { item: "Rights" }),
});

const Serial = defineEnum(
  "Serial",
  { First: { value: 0 }, Middle: { value: 2n ** 63n }, Last: { value: 2n ** 64n - 1n } },
  { strict: true },
);
const Mask = defineFlags("Mask", {
  Low: { value: 1 },
  Top: { value: 2n ** 63n },
  All: { value: 2n ** 64n - 1n },
});

export const UnsignedEnums = defineType("UnsignedEnums", {
  Serial: Serial.schema,
  Mask: Mask.schema,
  ByQuota: z.partialRecord(Quota.schema, Mask.schema),
  BySerial: z.partialRecord(Serial.schema, Quota.schema),
});

const Finish = defineFlags("Finish", {
  Shared: {},
  Dark: { wire: "dark red" },
  Private: { wire: "Not Shared" },
});

export const SpacedFlags = defineType("SpacedFlags", {
  Finish: Finish.schema,
  Finishes: z.array(Finish.schema),
  ByPart: z.record(z.string(), Finish.schema),
});

export const Tier = defineEnum(
  "Tier",
  {
    Basic: { description: "The first tier" },
    Gold: {
      label: "Gold tier",
      shortLabel: "Au",
      description: "The best tier",
      labels: { de: "Goldstufe" },
      meta: { rank: 1 },
    },
    Premium: { deprecated: "Use Gold." },
  },
  { strict: true, name: "Level" },
);

export const Described = defineType("Described", { Tiers: field(z.array(Tier.schema), { item: "Level" }) });
