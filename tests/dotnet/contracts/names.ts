import { defineEnum, defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { MAIN, OTHER, clrNamespace } from "./namespaces.js";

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
