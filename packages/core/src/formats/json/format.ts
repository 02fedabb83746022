import type { ObjectType } from "../../model/model.js";
import { objectType } from "../../model/queries.js";
import { shortClrName, withoutAssemblies } from "../../runtime/clr-names.js";
import type { WireFormat } from "../format.js";
import { JSON_SYNTAX, compileJson } from "./compile.js";
import { jsonMembers, jsonNameOf, validateDiscriminators } from "./dialect.js";
import type { JsonDialect, ScalarPrinter } from "./dialect.js";
import { printJsonString } from "./syntax/print-string.js";
import { toTimeSpan } from "./times.js";

/** JSON has no `NaN` or `Infinity`. Both serializers read them from strings, and the document stays valid JSON. */
const printFloat: ScalarPrinter = (text, value) =>
  Number.isFinite(value) ? text : `"${text.replace("INF", "Infinity")}"`;

/** JSON as System.Text.Json and Json.NET write it. */
export const JSON_FORMAT: WireFormat & JsonDialect = {
  name: "json",
  syntax: JSON_SYNTAX,
  traits: {
    hasNamespaces: false,
    hasElements: false,
    mirrorsXsd: false,
    memberOrder: "free",
    ignoresCase: true,
    hasTypedScalars: true,
    nullMeansAbsent: true,
    enumsAsNumbers: false,
    offsetAsObject: false,
  },
  compile: (definition) => compileJson(definition, JSON_FORMAT),
  validate: (model) => validateDiscriminators(model, JSON_FORMAT),

  rootName: () => undefined,
  members: (model, id) =>
    jsonMembers(objectType(model, id), (member) => member.json?.name ?? jsonNameOf(member)),
  typeName: (type) => ({
    name: String((type.kind === "object" ? (type.tag?.value ?? type.jsonName) : undefined) ?? type.name),
    namespace: "",
  }),
  answersTo(type, name) {
    const { tag, jsonName, jsonAliases = [] } = type.kind === "object" ? type : ({} as Partial<ObjectType>);
    if (tag !== undefined) return [tag.value, ...jsonAliases].some((each) => String(each) === name);
    // The assembly may be given in full or not at all. A type without a jsonName goes by its class name alone.
    const given = jsonName === undefined ? jsonAliases : [jsonName, ...jsonAliases];
    if (given.some((each) => withoutAssemblies(String(each)) === withoutAssemblies(name))) return true;
    return jsonName === undefined && (type.name === name || type.name === shortClrName(name));
  },
  discriminator: (ref) => ref?.discriminator ?? "$type",
  collectionNames: () => undefined,

  printTypeName: ({ name, tag, jsonName = name }) => JSON.stringify(tag?.value ?? jsonName),
  printString: printJsonString,
  printers: { float: printFloat, double: printFloat, duration: (text) => `"${toTimeSpan(text)}"` },
  compositeOf: () => undefined,
  mapsAsPairs: false,
  hasBareNonFinite: false,
};
