import type { Format, ReadOptions, WriteOptions } from "@leeway/core";

export interface Serializer {
  /** As in tools/dotnet/program/Serializers.cs. */
  name: string;
  /** How Leeway writes for it. */
  options: WriteOptions & { format: Format };
  /** The only classes that it is tried on. Default: each class that it takes. */
  classes?: string[];
}

const WEB = { format: "json", keys: "camelCase", enums: "number" } as const;

export const SERIALIZERS: Serializer[] = [
  { name: "XmlSerializer", options: { format: "xml" } },
  { name: "DataContractSerializer", options: { format: "datacontract-xml" } },
  { name: "DataContractJsonSerializer", options: { format: "datacontract-json" } },
  { name: "SystemTextJson", options: { format: "json" } },
  { name: "SystemTextJson-web", options: WEB },
  { name: "JsonNet", options: { format: "json" } },
  { name: "JsonNet-web", options: WEB },
];

/** System.Text.Json under each of its naming policies, for keys and for enum text. */
export const POLICIES = {
  "SystemTextJson-camel": "camelCase",
  "SystemTextJson-snake": "snake_case",
  "SystemTextJson-snake-upper": "SNAKE_CASE",
  "SystemTextJson-kebab": "kebab-case",
  "SystemTextJson-kebab-upper": "KEBAB-CASE",
} as const;

/** Settings that change only some classes, and are tried on those. */
const VARIANTS: Serializer[] = [
  {
    name: "XmlSerializer-unchecked",
    options: { format: "xml", lenient: true },
    classes: ["Texts", "Attributes", "Lists", "Objects", "RootText"],
  },
  ...Object.entries(POLICIES).map(([name, policy]): Serializer => ({
    name,
    options: { format: "json", keys: policy, enumText: policy },
    classes: ["Policies", "Casing", "JsonNames", "ForeignNames", "Discriminators"],
  })),
  {
    name: "JsonNet-snake",
    options: { format: "json", keys: "snake_case", enumText: "snake_case" },
    classes: ["Policies", "JsonNames"],
  },
];

export const SERIALIZERS_AND_VARIANTS = [...SERIALIZERS, ...VARIANTS];

/** The options that `read` needs as well. With camelCase keys alone it needs none. */
export function readOptionsOf({ format, lenient, keys, enumText }: Serializer["options"]): ReadOptions {
  return { format, lenient, ...(enumText && { keys, enumText }) };
}
