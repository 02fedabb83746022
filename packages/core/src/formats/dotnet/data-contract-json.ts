import type { NamedType } from "../../model/model.js";
import { objectType } from "../../model/queries.js";
import { formatOffset, toInstant, toMilliseconds } from "../../scalars/temporal.js";
import type { WireFormat } from "../format.js";
import { JSON_SYNTAX, compileJson } from "../json/compile.js";
import { jsonMembers, jsonNameOf, validateDiscriminators } from "../json/dialect.js";
import type { JsonDialect, ScalarPrinter } from "../json/dialect.js";
import { JSON_FORMAT } from "../json/format.js";
import { printJsonString } from "../json/write-simple.js";
import { CLR_NAMESPACES } from "../xml/scalar-names.js";
import { offsetAsComposite } from "./date-time-offset.js";
import { dataContractMembers, dataContractRootName, dataContractTypeName } from "./names.js";

/** The name of a type in `__type`, where `#` abbreviates the usual start of a namespace. */
function typeHint(type: NamedType): string {
  const { name, namespace } = dataContractTypeName(type);
  if (namespace.startsWith(CLR_NAMESPACES)) return `${name}:#${namespace.slice(CLR_NAMESPACES.length)}`;
  return namespace === "" ? name : `${name}:${/^[#\\]/.test(namespace) ? "\\" : ""}${namespace}`;
}

/** The escaped slash is how the serializer tells a date from text. It refuses U+FFFE and U+FFFF unless they are escaped. */
function printString(text: string): string {
  return printJsonString(text).replace(/[/\ufffe\uffff]/g, (char) =>
    char === "/" ? "\\/" : `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

/** `/Date(…)/` holds whole milliseconds and always means an instant. A time without an offset is written as UTC. */
const printDate: ScalarPrinter = (text, _, context) => {
  const instant = toInstant(text);
  if (Number.isNaN(instant.seconds)) return context.refuse("a time that /Date()/ can hold", text);
  const zone = typeof instant.offset === "number" ? formatOffset(instant.offset, "") : "";
  return printString(`/Date(${toMilliseconds(instant)}${zone})/`);
};

/** The serializer also reads `NaN` and `INF` from strings, and the document then stays valid JSON. */
const printFloat: ScalarPrinter = (text, value) => (Number.isFinite(value) ? text : `"${text}"`);

/** JSON as .NET's DataContractJsonSerializer writes it. */
export const DATA_CONTRACT_JSON: WireFormat & JsonDialect = {
  name: "datacontract-json",
  syntax: JSON_SYNTAX,
  traits: { ...JSON_FORMAT.traits, enumsAsNumbers: true, offsetAsObject: true },
  compile: (definition) => compileJson(definition, DATA_CONTRACT_JSON),
  validate: (model) => validateDiscriminators(model, DATA_CONTRACT_JSON),

  rootName: () => undefined,
  members(model, id) {
    const members = jsonMembers(
      objectType(model, id),
      (member) => member.dataContractName ?? jsonNameOf(member),
    );
    return dataContractMembers(model, id).map(({ index }) => members[index]);
  },
  typeName: (type) => ({ name: typeHint(type), namespace: "" }),
  answersTo: (type, name) => typeHint(type) === name.replace(`:${CLR_NAMESPACES}`, ":#"),
  discriminator: () => "__type",
  qualified: { rootName: dataContractRootName, typeName: dataContractTypeName },
  collectionNames: () => undefined,

  printTypeName: (type) => printString(typeHint(type)),
  printString,
  printers: {
    float: printFloat,
    double: printFloat,
    dateTime: printDate,
    base64Binary: (_, bytes) => `[${(bytes as Uint8Array).join(",")}]`,
  },
  compositeOf: offsetAsComposite,
  mapsAsPairs: true,
  hasBareNonFinite: true,
};
