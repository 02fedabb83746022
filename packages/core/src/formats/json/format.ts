import { describe, quote } from "../../errors/wording.js";
import type { Model, ObjectType } from "../../model/model.js";
import { hasType, objectType, refsOf } from "../../model/queries.js";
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

/** Reports a `json.name` that another member has as its key, and a `jsonAliases` entry that names another type. */
function validateJsonNames(model: Model): string[] {
  const objects = Object.entries(model.types).filter(
    (entry): entry is [string, ObjectType] => entry[1].kind === "object",
  );
  const keys = objects.flatMap(([id, { members }]) =>
    members
      .filter(
        (member) =>
          member.json?.name !== undefined &&
          members.some(
            (other) => other !== member && (other.json?.name ?? jsonNameOf(other)) === member.json!.name,
          ),
      )
      .map(
        ({ key, json }) => `${id}.${key}: another member has the JSON key ${quote(json!.name!)}; change one`,
      ),
  );
  if (!objects.some(([, type]) => type.jsonAliases)) return keys;
  const aliases = [...refsOf(model)].flatMap(({ where, ref }) => {
    const ids =
      ref.kind === "object"
        ? [ref.id, ...(ref.subtypes ?? [])].filter((id) => hasType(model, id, "object"))
        : [];
    return ids.flatMap((id) =>
      (objectType(model, id).jsonAliases ?? [])
        .filter((alias) =>
          ids.some((other) => other !== id && JSON_FORMAT.answersTo(model.types[other], String(alias))),
        )
        .map(
          (alias) => `${where}: ${describe(alias)} names ${id} and another type; remove it from jsonAliases`,
        ),
    );
  });
  return [...keys, ...aliases];
}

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
  validate: (model) => [...validateDiscriminators(model, JSON_FORMAT), ...validateJsonNames(model)],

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
  followsJsonSchema: true,
};
