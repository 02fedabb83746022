import type { Format, WriteOptions } from "@leeway/core";

export interface Serializer {
  /** As in tools/dotnet/program/Serializers.cs. */
  name: string;
  /** How Leeway writes for it. */
  options: WriteOptions & { format: Format };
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
