// The names that .NET gives to scalar types in `xsi:type`. A reader accepts those of both XML serializers.
import type { ScalarName } from "../../scalars/types.js";
import { XSD } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";

export const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
export const ARRAYS = `${SERIALIZATION}Arrays`;
export const CLR_NAMESPACES = "http://schemas.datacontract.org/2004/07/";
export const SYSTEM = `${CLR_NAMESPACES}System`;
export const WSDL_TYPES = "http://microsoft.com/wsdl/types/";

const XML_SCALARS: Partial<Record<ScalarName, QName>> = {
  guid: { name: "guid", namespace: WSDL_TYPES },
  char: { name: "char", namespace: WSDL_TYPES },
  date: { name: "dateOnly", namespace: WSDL_TYPES },
  time: { name: "timeOnly", namespace: WSDL_TYPES },
  duration: { name: "TimeSpan", namespace: WSDL_TYPES },
  dateTimeOffset: { name: "dateTimeOffset", namespace: WSDL_TYPES },
};

const DATA_CONTRACT_SCALARS: Partial<Record<ScalarName, QName>> = {
  guid: { name: "guid", namespace: SERIALIZATION },
  char: { name: "char", namespace: SERIALIZATION },
  duration: { name: "duration", namespace: SERIALIZATION },
  date: { name: "dateOnly", namespace: SERIALIZATION },
  time: { name: "timeOnly", namespace: SERIALIZATION },
  dateTimeOffset: { name: "DateTimeOffset", namespace: SYSTEM },
};

export function xmlScalarName(type: ScalarName): QName {
  return XML_SCALARS[type] ?? { name: type, namespace: XSD };
}

export function dataContractScalarName(type: ScalarName): QName {
  return DATA_CONTRACT_SCALARS[type] ?? { name: type, namespace: XSD };
}
