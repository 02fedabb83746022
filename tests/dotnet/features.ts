import { defineContract, xs } from "@leeway/core";
import type { Contract, WriteOptions } from "@leeway/core";
import * as z from "zod";
import * as collections from "./contracts/collections.js";
import * as enums from "./contracts/enums.js";
import * as generics from "./contracts/generics.js";
import * as names from "./contracts/names.js";
import { MAIN } from "./contracts/namespaces.js";
import * as nulls from "./contracts/nulls.js";
import * as objects from "./contracts/objects.js";
import * as scalars from "./contracts/scalars.js";
import * as subtypes from "./contracts/subtypes.js";
import * as habits from "./contracts/xml-habits.js";
import * as xmlNamespaces from "./contracts/xml-namespaces.js";
import type { Serializer } from "./serializers.js";

/** A class of tools/dotnet/program/Features, and the contract that stands for it. */
export interface Feature {
  name: string;
  contract: Contract;
  /** The serializers that take the class. */
  only: RegExp;
  /** What `write` needs for this class, beside the serializer's own options. */
  options?: WriteOptions;
  /** Further contracts that must relay the class's documents intact. */
  relays?: Contract[];
}

const ALL = /./;
const NOT_XML_SERIALIZER = /^(?!XmlSerializer)/;
const XML_SERIALIZER = /^XmlSerializer/;

/** JsonNet-web has OverrideSpecifiedNames, under which the naming policy changes a JsonProperty too. */
const KEEPS_JSON_NAMES = /^(?!JsonNet-web)/;

export function contractOf(root: string, schema: z.ZodType, namespace = MAIN): Contract {
  return defineContract({ name: "features", version: "1.0.0", root, namespace, schema });
}

function feature(name: string, schema: z.ZodType, only = ALL, root = name, namespace = MAIN): Feature {
  return { name, contract: contractOf(root, schema, namespace), only };
}

const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
const ARRAYS = `${SERIALIZATION}Arrays`;

const spacedFlags = defineContract({
  name: "features",
  root: "SpacedFlags",
  formats: ["json", "datacontract-json"],
  schema: enums.SpacedFlags,
});

/** A root whose one contract, in no namespace, serves each serializer. */
function rootFeature(name: string, schema: z.ZodType, root: string, only = ALL): Feature {
  return feature(name, schema, only, root, "");
}

/** In the `xml` format, `xsi:nil` needs a nullable member, as it does in XSD. */
function withNulls(name: string, namespace = MAIN): Feature[] {
  const nullish = feature(name, nulls.NULLISH[name], XML_SERIALIZER, name, namespace);
  const relays = [contractOf(name, nulls.OPTIONAL[name], namespace)];
  return [nullish, { ...nullish, only: NOT_XML_SERIALIZER, relays }];
}

const FEATURES: Feature[] = [
  feature("Numbers", scalars.Numbers),
  feature("Times", scalars.Times),
  feature("Texts", scalars.Texts),
  feature("Links", scalars.Links, NOT_XML_SERIALIZER),
  feature("Attributes", scalars.Attributes),
  feature("Nullables", scalars.Nullables),
  feature("Enums", enums.Enums),
  feature("Lists", collections.Lists),
  feature("TimeLists", collections.TimeLists),
  feature("NullableLists", collections.NullableLists),
  feature("NestedLists", collections.NestedLists),
  feature("NamedLists", collections.NamedLists),
  feature("Maps", collections.Maps, NOT_XML_SERIALIZER),
  feature("DeepMaps", collections.DeepMaps, NOT_XML_SERIALIZER),
  feature("RootInts", z.array(xs.int), XML_SERIALIZER, "ArrayOfInt", ""),
  feature("RootInts", z.array(xs.int), NOT_XML_SERIALIZER, "ArrayOfint", ARRAYS),
  feature("RootPoints", z.array(scalars.Point), XML_SERIALIZER, "ArrayOfPoint", ""),
  feature("RootPoints", z.array(scalars.Point), NOT_XML_SERIALIZER, "ArrayOfPoint", "urn:example:other"),
  feature("RootPayments", z.array(subtypes.AnyPayment), XML_SERIALIZER, "ArrayOfPayment", ""),
  feature("RootPayments", z.array(subtypes.AnyPayment), NOT_XML_SERIALIZER, "ArrayOfPayment"),
  feature("Payments", subtypes.Payments),
  feature("Discriminators", subtypes.Discriminators, /^SystemTextJson/),
  feature("Objects", objects.Objects, /^(Xml|DataContract)Serializer/),
  feature("JsonObjects", objects.JsonObjects, /^(JsonNet|DataContractJson)/),
  feature("Sorted", names.Sorted),
  feature("XmlHabits", habits.XmlHabits, XML_SERIALIZER),
  feature("XmlSorted", names.XmlSorted, XML_SERIALIZER),
  // A naming policy changes a `name`. JsonNames has the names that System.Text.Json's policies leave alone.
  feature("Names", names.Names, /^(?!SystemTextJson-web)/, "Odd_x0020_Names"),
  feature("Casing", names.Casing),
  feature("Plain", names.Plain, ALL, "Plain", ""),
  ...withNulls("Initialized"),
  ...withNulls("Demanding"),
  ...withNulls("Legacy", ""),
  feature("Unemitted", nulls.Unemitted, /^DataContract/),
  feature("Blanks", nulls.Blanks, KEEPS_JSON_NAMES),
  feature("WideEnums", enums.WideEnums),
  // Json.NET reads a number above long.MaxValue only as an enum's name.
  feature("UnsignedEnums", enums.UnsignedEnums, /^(?!XmlSerializer|JsonNet-web)/),
  { name: "SpacedFlags", contract: spacedFlags, only: /Json/ },
  feature("Described", enums.Described),
  feature("StructLists", collections.StructLists),
  feature("NamedInside", collections.NamedInside, NOT_XML_SERIALIZER),
  feature("Keys", collections.Keys, NOT_XML_SERIALIZER),
  feature("TimeKeys", collections.TimeKeys, NOT_XML_SERIALIZER),
  rootFeature("RootText", z.string(), "string", /^(?!DataContractSerializer)/),
  feature("RootText", z.string(), /^DataContractSerializer/, "string", SERIALIZATION),
  rootFeature("RootQuota", enums.Quota.schema, "Quota", /^(?!DataContractSerializer)/),
  feature("RootQuota", enums.Quota.schema, /^DataContractSerializer/, "Quota"),
  rootFeature("RootStrings", z.array(z.string()), "ArrayOfString"),
  rootFeature("RootGuids", z.array(xs.guid), "ArrayOfGuid"),
  rootFeature("RootPlains", z.array(names.Plain), "ArrayOfPlain"),
  rootFeature("RootRows", z.array(z.array(xs.int)), "ArrayOfArrayOfInt"),
  rootFeature("RootNullables", z.array(xs.int.nullable()), "ArrayOfInt"),
  rootFeature("RootSpots", z.array(collections.Spot.nullable()), "ArrayOfSpot"),
  rootFeature("RootTags", collections.Tags, "ArrayOfString"),
  rootFeature("RootPrices", collections.Prices, "Prices", NOT_XML_SERIALIZER),
  rootFeature("RootCounts", z.record(z.string(), xs.int), "ArrayOfCount", NOT_XML_SERIALIZER),
  rootFeature("RootPlaces", z.record(xs.duration, scalars.Point), "ArrayOfPlace", NOT_XML_SERIALIZER),
  rootFeature("RootPages", z.record(z.string(), generics.PageOfPoint), "ArrayOfPage", NOT_XML_SERIALIZER),
  feature("Generics", generics.Generics),
  {
    ...feature("Changes", generics.Changes, /^(?!SystemTextJson)/),
    relays: [contractOf("Changes", generics.LongChanges)],
  },
  { ...feature("Zoo", subtypes.Zoo), relays: [contractOf("Zoo", subtypes.DogZoo)] },
  feature("NamedObjects", subtypes.NamedObjects, /^(Xml|DataContract)Serializer/),
  feature("Tenders", subtypes.Tenders, /^JsonNet$/),
  feature("Signals", subtypes.Signals, /^JsonNet-web/),
  feature("Sounds", subtypes.Sounds, /^JsonNet$/),
  { ...feature("ForeignNames", names.ForeignNames, ALL, "Țară"), options: { escapeNames: "dotnet" } },
  feature("JsonNames", names.JsonNames, KEEPS_JSON_NAMES),
  feature("Policies", names.Policies, /^(SystemTextJson|JsonNet)/),
  feature("TwoOrders", names.TwoOrders),
  feature("XmlOrderOnly", names.XmlOrderOnly),
  feature("DataOrderOnly", names.DataOrderOnly),
  feature("ItemNamespaces", xmlNamespaces.ItemNamespaces),
  feature("AttributeNamespaces", xmlNamespaces.AttributeNamespaces),
  feature("InheritedNamespaces", xmlNamespaces.InheritedNamespaces),
  feature("Parcel", habits.Parcel, XML_SERIALIZER),
  feature("Omissions", habits.Omissions, XML_SERIALIZER),
  feature("OrderedChoices", habits.OrderedChoices, XML_SERIALIZER),
  feature("Labelled", habits.Labelled),
  feature("DataTypes", habits.DataTypes),
  feature("Tokens", habits.Tokens, NOT_XML_SERIALIZER),
];

export function featuresOf({ name, classes }: Serializer): Feature[] {
  return FEATURES.filter((each) => each.only.test(name) && classes?.includes(each.name) !== false);
}
