import { defineType, field, xs } from "@leeway/core";
import * as z from "zod";
import { MAIN, OTHER } from "./namespaces.js";
import { Point } from "./scalars.js";

export const ItemNamespaces = defineType("ItemNamespaces", {
  BareList: field(z.array(z.string()), { namespace: "", item: "string" }),
  BareItems: field(z.array(field(z.string(), { namespace: "" })), { item: "Tag" }),
  ForeignItems: field(z.array(field(xs.int, { namespace: OTHER })), { item: "int" }),
  ForeignList: field(z.array(xs.int), { namespace: OTHER, item: "int" }),
  Crossed: field(z.array(field(Point.nullable(), { namespace: MAIN })), { namespace: OTHER, item: "Point" }),
});

export const AttributeNamespaces = defineType("AttributeNamespaces", {
  Language: field(z.string(), { xml: "attribute", xmlName: "xml:lang" }),
  Own: field(xs.int, { xml: "attribute" }),
  Qualified: field(xs.int, { xml: "attribute", namespace: MAIN }),
});

const Passenger = defineType("Passenger", { Seat: xs.int }, { inheritsNamespace: true });

const Drifter = defineType(
  "Drifter",
  { Size: xs.int, Parts: field(z.array(xs.int), { item: "int" }), Passenger },
  { inheritsNamespace: true },
);

export const InheritedNamespaces = defineType("InheritedNamespaces", {
  Home: Drifter,
  Abroad: field(Drifter, { namespace: OTHER }),
  Bare: field(Drifter, { namespace: "" }),
  ForeignList: field(z.array(Drifter), { namespace: OTHER, item: "Drifter" }),
  ForeignItems: field(z.array(field(Drifter, { namespace: OTHER })), { item: "Drifter" }),
});
