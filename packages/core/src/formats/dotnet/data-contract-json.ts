import type { Member, NamedType } from "../../model/model.js";
import { objectType } from "../../model/queries.js";
import { lexicalFormOf } from "../../runtime/unknown/unknown-data.js";
import {
  FIRST_SECOND,
  LAST_SECOND,
  MAX_OFFSET,
  formatOffset,
  toInstant,
  toMilliseconds,
} from "../../scalars/temporal.js";
import type { WireFormat } from "../format.js";
import { JSON_SYNTAX, compileJson } from "../json/compile.js";
import { jsonMembers, jsonNameOf, validateDiscriminators } from "../json/dialect.js";
import type { JsonDialect, ScalarPrinter } from "../json/dialect.js";
import { JSON_FORMAT } from "../json/format.js";
import { printJsonString } from "../json/syntax/print-string.js";
import { escapeLikeDataContract, unescapeName } from "../xml/dotnet-names.js";
import { CLR_NAMESPACES } from "../xml/scalar-names.js";
import { offsetAsComposite } from "./date-time-offset.js";
import { dataContractMembers, dataContractRootName, dataContractTypeName } from "./names.js";

/** The name of a type in `__type`, where `#` abbreviates the usual start of a namespace. */
function typeHint(type: NamedType): string {
  const { name, namespace } = dataContractTypeName(type);
  if (namespace.startsWith(CLR_NAMESPACES)) return `${name}:#${namespace.slice(CLR_NAMESPACES.length)}`;
  return namespace === "" ? name : `${name}:${/^[#\\]/.test(namespace) ? "\\" : ""}${namespace}`;
}

/**
 * The escaped slash is how the serializer tells a date from text. It refuses U+FFFE and U+FFFF unless they are
 * escaped.
 */
function printString(text: string): string {
  return printJsonString(text).replace(/[/\ufffe\uffff]/g, (char) =>
    char === "/" ? "\\/" : `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

/** `/Date(…)/` holds whole milliseconds and always means an instant. A time without an offset is written as UTC. */
const printDate: ScalarPrinter = (text, value, _, kept) => {
  const instant = toInstant(text);
  if (Number.isNaN(instant.seconds)) return printString(text);
  const received = lexicalFormOf(value, kept)?.text;
  if (received?.startsWith("/Date(") && parseInt(received.slice(6)) === toMilliseconds(instant))
    return printString(received);
  // A local `DateTime.MinValue` east of UTC is before the first instant, and .NET throws on such a count.
  const count = toMilliseconds(instant);
  const clamped = Math.min(Math.max(count, FIRST_SECOND * 1000), LAST_SECOND * 1000 + 999);
  const zone = typeof instant.offset === "number" ? formatOffset(instant.offset, "") : "";
  return printString(`/Date(${Math.abs(clamped - count) <= MAX_OFFSET * 60_000 ? clamped : count}${zone})/`);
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
    // The serializer makes its keys from the XML names, so an escape such as `_x0020_` in a name is undone.
    const nameOf = (member: Member): string => member.dataContractName ?? jsonNameOf(member);
    const members = jsonMembers(objectType(model, id), (member) =>
      unescapeName(escapeLikeDataContract(nameOf(member))),
    ).map((member) => {
      const given = nameOf(objectType(model, id).members[member.index]);
      return unescapeName(given) === member.name && given !== member.name
        ? { ...member, aliases: [given, ...(member.aliases ?? [])] }
        : member;
    });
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
