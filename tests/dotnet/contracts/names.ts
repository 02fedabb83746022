import { defineEnum, defineFlags, defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { MAIN, OTHER, clrNamespace } from "./namespaces.js";
import { Point } from "./scalars.js";

const SortedBase = defineType("SortedBase", { Zebra: xs.int }, { dataContract: { namespace: OTHER } });

export const Sorted = defineType(
  "Sorted",
  {
    Last: field(xs.int, { order: 2 }),
    Parrot: field(xs.int, { order: 1 }),
    Albatross: field(xs.int, { order: 1 }),
    Bird: field(xs.int, { order: 0 }),
    cat: xs.int,
    Dog: xs.int,
    _ant: xs.int,
  },
  { base: SortedBase },
);

export const XmlSorted = defineType("XmlSorted", {
  Last: field(xs.int, { order: 3 }),
  First: field(xs.int, { order: 1 }),
  Foreign: field(xs.int, { order: 2, namespace: OTHER }),
  Bare: field(xs.int, { order: 4, namespace: "" }),
});

export const Names = defineType(
  "Names",
  {
    Spaced: field(xs.int, { name: "First Name" }),
    Beside: field(xs.int, { name: "FirstA" }),
    Digit: field(xs.int, { name: "1st" }),
    Slash: field(xs.int, { name: "a/b", xml: "attribute" }),
    Backing: field(xs.int, { name: "<Id>k__BackingField" }),
    Größe: xs.int,
  },
  { dataContract: { name: "Odd Names", namespace: MAIN } },
);

export const Casing = defineType("Casing", {
  OrderId: xs.int,
  URLValue: xs.int,
  ID: xs.int,
  IPv6: xs.int,
  SHA256Sum: xs.int,
  AB_Test: xs.int,
});

const DayOfWeek = defineEnum(
  "DayOfWeek",
  ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"],
  { strict: true },
);

export const Plain: z.ZodType = defineType(
  "Plain",
  {
    Name: z.string(),
    Day: DayOfWeek.schema,
    Children: field(z.array(z.lazy(() => Plain)), { item: "Plain" }),
  },
  { dataContract: { namespace: clrNamespace("Reference.Features") } },
);

export const ForeignNames = defineType(
  "ForeignNames",
  {
    Preț: xs.int,
    住所１: xs.int,
    ｶﾅ: field(xs.int, { xml: "attribute" }),
    Order_x0020_Id: xs.int,
    ÉCOLEPrimaire: xs.int,
    ΟΔΟΣ: xs.int,
    Județe: field(z.array(defineType("Județ", { Număr: xs.int })), { item: "Județ" }),
  },
  { dataContract: { name: "Țară" } },
);

export const JsonNames = defineType("JsonNames", {
  Number: field(xs.int, { json: { name: "OrderNO" } }),
  KeptAsIs: field(xs.int, { json: { name: "KeptAsIs" } }),
  ThreeNames: field(xs.int, { xmlName: "x", dataContract: { name: "dc" }, json: { name: "@json" } }),
  LeftToPolicy: xs.int,
});

const Stage = defineEnum(
  "Stage",
  { NotStarted: {}, InQAReview: {}, AllDone: { wire: "All Done" } },
  { strict: true },
);
const Sharing = defineFlags("Sharing", {
  NotShared: { value: 0 },
  ReadOnly: { value: 1 },
  ByURL: { value: 2 },
});

export const Policies = defineType("Policies", {
  CurrentStage: Stage.schema,
  SharedAs: Sharing.schema,
  PastStages: z.array(Stage.schema.nullable()),
  ByStage: z.partialRecord(Stage.schema, Sharing.schema),
  ByFreeText: z.record(z.string(), Point),
});

export const TwoOrders = defineType("TwoOrders", {
  Alpha: field(xs.int, { xmlOrder: 2, dataContract: { order: 2 } }),
  Beta: field(xs.int, { xmlOrder: 3, dataContract: { order: 1 } }),
  Gamma: field(xs.int, { xmlOrder: 1, dataContract: { order: 3 } }),
});

export const XmlOrderOnly = defineType("XmlOrderOnly", {
  Beta: field(xs.int, { xmlOrder: 2 }),
  Alpha: field(xs.int, { xmlOrder: 3 }),
  Gamma: field(xs.int, { xmlOrder: 1 }),
});

export const DataOrderOnly = defineType("DataOrderOnly", {
  Beta: field(xs.int, { dataContract: { order: 2 } }),
  Alpha: field(xs.int, { dataContract: { order: 3 } }),
  Gamma: field(xs.int, { dataContract: { order: 1 } }),
});
