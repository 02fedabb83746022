import { defineContract, xs } from "@leeway/core";
import type { Contract } from "@leeway/core";
import * as z from "zod";
import * as collections from "./contracts/collections.js";
import { Enums } from "./contracts/enums.js";
import * as names from "./contracts/names.js";
import { MAIN } from "./contracts/namespaces.js";
import * as objects from "./contracts/objects.js";
import * as scalars from "./contracts/scalars.js";
import * as subtypes from "./contracts/subtypes.js";
import { XmlHabits } from "./contracts/xml-habits.js";
import type { Serializer } from "./serializers.js";

/** A class of tools/dotnet/program/Features, and the contract that stands for it. */
export interface Feature {
  name: string;
  contract: Contract;
  /** The serializers that take the class. */
  only: RegExp;
}

const ALL = /./;
const NOT_XML_SERIALIZER = /^(?!XmlSerializer)/;

export function contractOf(root: string, schema: z.ZodType, namespace = MAIN): Contract {
  return defineContract({ name: "features", version: "1.0.0", root, namespace, schema });
}

function feature(name: string, schema: z.ZodType, only = ALL, root = name, namespace = MAIN): Feature {
  return { name, contract: contractOf(root, schema, namespace), only };
}

const ARRAYS = "http://schemas.microsoft.com/2003/10/Serialization/Arrays";

const FEATURES = [
  feature("Numbers", scalars.Numbers),
  feature("Times", scalars.Times),
  feature("Texts", scalars.Texts),
  feature("Links", scalars.Links, NOT_XML_SERIALIZER),
  feature("Attributes", scalars.Attributes),
  feature("Nullables", scalars.Nullables),
  feature("Enums", Enums),
  feature("Lists", collections.Lists),
  feature("TimeLists", collections.TimeLists),
  feature("NullableLists", collections.NullableLists),
  feature("NestedLists", collections.NestedLists),
  feature("NamedLists", collections.NamedLists),
  feature("Maps", collections.Maps, NOT_XML_SERIALIZER),
  feature("DeepMaps", collections.DeepMaps, NOT_XML_SERIALIZER),
  feature("RootInts", z.array(xs.int), /^XmlSerializer/, "ArrayOfInt", ""),
  feature("RootInts", z.array(xs.int), NOT_XML_SERIALIZER, "ArrayOfint", ARRAYS),
  feature("RootPoints", z.array(scalars.Point), /^XmlSerializer/, "ArrayOfPoint", ""),
  feature("RootPoints", z.array(scalars.Point), NOT_XML_SERIALIZER, "ArrayOfPoint", "urn:example:other"),
  feature("RootPayments", z.array(subtypes.AnyPayment), /^XmlSerializer/, "ArrayOfPayment", ""),
  feature("RootPayments", z.array(subtypes.AnyPayment), NOT_XML_SERIALIZER, "ArrayOfPayment"),
  feature("Payments", subtypes.Payments),
  feature("Discriminators", subtypes.Discriminators, /^SystemTextJson/),
  feature("Objects", objects.Objects, /^(Xml|DataContract)Serializer/),
  feature("JsonObjects", objects.JsonObjects, /^(JsonNet|DataContractJson)/),
  feature("Sorted", names.Sorted),
  feature("XmlHabits", XmlHabits, /^XmlSerializer/),
  feature("XmlSorted", names.XmlSorted, /^XmlSerializer/),
  // System.Text.Json's camelCase leaves a JsonPropertyName alone, and Leeway's changes every key.
  feature("Names", names.Names, /^(?!SystemTextJson-web)/, "Odd_x0020_Names"),
  feature("Casing", names.Casing),
  feature("Plain", names.Plain, ALL, "Plain", ""),
];

export function featuresOf({ name }: Serializer): Feature[] {
  return FEATURES.filter(({ only }) => only.test(name));
}
