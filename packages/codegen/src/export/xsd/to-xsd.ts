import type { Model, ScalarName } from "@leeway/core";
import { SCALARS, XML, XML_FORMAT, XSD, refsOf } from "@leeway/core/internal";
import { complexType } from "./complex-types.js";
import { elementMember, elementNode } from "./declarations.js";
import { withEscapedNames } from "./escaped-names.js";
import { annotation, named, printNode, xs } from "./output-node.js";
import { SchemaSet } from "./schema-set.js";
import type { SchemaDocument } from "./schema-set.js";
import { DOTNET_TYPES, enumDefinition, restrict } from "./simple-types.js";

/** One of the schema files that `toXsd` returns. */
export interface XsdFile {
  /** The name to save the file under. The other files import it by this name. */
  name: string;
  /** The target namespace, or `""` if it has none. */
  namespace: string;
  /** The content of the file. */
  text: string;
}

/** The `xsi:type` of an `anyValue` names .NET's own scalars in a namespace of Microsoft's. */
function declareDotnetTypes(set: SchemaSet): void {
  for (const type of Object.keys(SCALARS) as ScalarName[]) {
    const { name, namespace } = XML_FORMAT.scalarName(type);
    if (namespace === XSD) continue;
    const definition = DOTNET_TYPES[type] ?? restrict(`xs:${type}`, []);
    set.of(namespace).share("type", name, type, (taken) => named(definition, taken));
  }
}

function print(schema: SchemaDocument, isEntry: boolean): XsdFile {
  const { model, schemas } = schema.set;
  const { namespace, fileName } = schema;
  // Other roots, and types that only xsi:type names, must be found from the entry too.
  const imports = [...schemas.values()].filter(
    (other) => other !== schema && (isEntry || schema.imports.has(other)),
  );
  const prefixed = [schema, ...imports].filter((each) => each.namespace !== "" && each.namespace !== XML);
  const root = xs("schema", {
    "xmlns:xs": XSD,
    ...Object.fromEntries(prefixed.map((each) => [`xmlns:${each.prefix}`, each.namespace])),
    targetNamespace: namespace || undefined,
    elementFormDefault: "qualified",
    version: isEntry ? model.version : undefined,
  });
  root.children = [
    annotation(isEntry ? model.description : undefined) ?? [],
    imports.map((other) =>
      xs("import", { namespace: other.namespace || undefined, schemaLocation: other.fileName }),
    ),
    schema.components,
  ].flat();
  return { name: fileName, namespace, text: `<?xml version="1.0" encoding="utf-8"?>\n${printNode(root)}` };
}

/**
 * Returns XML Schema 1.0 files for a contract's `xml` format, one for each namespace. Pass `contract.model`. Save
 * all the files in one folder, and validate against the first, which imports the others.
 */
export function toXsd(given: Model): XsdFile[] {
  const model = withEscapedNames(given);
  const set = new SchemaSet(model);
  for (const { name, namespace, type } of model.roots) {
    const schema = set.of(namespace);
    const element = elementNode(schema, elementMember(name, namespace, type));
    schema.components.push(element);
  }
  for (const [id, type] of Object.entries(model.types)) {
    const name = set.names.get(id);
    if (name === undefined) continue;
    const schema = set.of(type.namespace);
    const definition =
      type.kind === "enum"
        ? named(enumDefinition(schema, type), name, type.description)
        : complexType(schema, id);
    schema.components.push(definition);
  }
  if ([...refsOf(model)].some(({ ref }) => ref.kind === "anyValue")) declareDotnetTypes(set);
  return [...set.schemas.values()].map((schema, i) => print(schema, i === 0));
}
