import { basename } from "node:path";
import type { Model } from "@leeway/core";
import { quote } from "@leeway/core/internal";
import { withServices } from "../../services.js";
import { Catalog } from "../xsd/catalog.js";
import { Components } from "../xsd/components.js";
import { buildTypes, runImport, toModel } from "../xsd/import-xsd.js";
import { loadEmbeddedSchemas } from "../xsd/load.js";
import type { XsdOptions } from "../xsd/options.js";
import { rootElements } from "../xsd/roots.js";
import { declaredName, fail, failWithAll, issueAt, token } from "../xsd/schema-node.js";
import { Collections } from "./collections.js";
import { widenTypedDataSets } from "./data-sets.js";
import { Definitions } from "./definitions.js";
import { describeUnsupported, groupPorts, hasOperations, obstacleOf } from "./group-ports.js";
import { MessageElements } from "./messages.js";
import { OperationReader } from "./operations.js";
import { readPorts } from "./ports.js";
import type { BoundPort } from "./ports.js";
import { emptySchema } from "./rpc-wrappers.js";
import { operationUses } from "./uses.js";
import { WELL_KNOWN_SCHEMAS } from "./well-known.js";
import { Policies } from "./ws-policy.js";

/**
 * Reads a WSDL 1.1, with all that it imports, into a model for `contractFromModel` and `generateFolder`. Its roots are
 * the elements of the messages, and its names are always plain. Nothing is fetched. Throws a `ContractError` whose
 * issues each begin with a file and a line.
 */
export function importWsdl(path: string, options: XsdOptions = {}): Model {
  return runImport(path, options, () => read(path, { ...options, names: "plain" }));
}

/** Refuses a WSDL that has operations, none of which is supported. */
function requireOperations(
  ports: (Pick<BoundPort, "name" | "settings"> & { operations: Map<string, unknown> })[],
): void {
  if (ports.some(({ operations }) => hasOperations(operations))) return;
  failWithAll(
    ports.flatMap((port) => {
      // What is wrong with the operations would remain if the port's own obstacle were removed.
      const obstacle = obstacleOf({ ...port, settings: { soap: "1.1" } }) ?? obstacleOf(port);
      if (obstacle === undefined) return [];
      return () => issueAt(obstacle.source, `the port ${quote(port.name)} ${obstacle.reason}`, "unsupported");
    }),
  );
}

function read(path: string, options: XsdOptions): Model {
  const catalog = new Catalog(options.catalog);
  const definitions = new Definitions(path, catalog);
  const [{ root: entry, namespace }] = definitions.files;
  const policies = new Policies(definitions.files);
  const reader = new OperationReader(definitions, policies);
  const ports = readPorts(definitions, policies, reader);
  if (ports.length === 0 && definitions.firstMissing !== undefined) fail(entry, definitions.firstMissing);
  const keepsMessages = [options.root ?? []].flat().length === 0;
  // This comes before the schemas are loaded, because those of an encoded service are often no valid XSD.
  if (keepsMessages) requireOperations(ports);

  const schemas = loadEmbeddedSchemas(
    { entry: emptySchema(entry, namespace), schemas: definitions.schemas, wellKnown: WELL_KNOWN_SCHEMAS },
    catalog,
  );
  widenTypedDataSets(schemas.files.map(({ file }) => file));
  const components = new Components(schemas);
  const messages = new MessageElements(components);
  const resolved = ports.map((port) => ({ ...port, operations: messages.resolve(port.operations) }));
  if (keepsMessages) requireOperations(resolved);
  const hasMessages = keepsMessages && messages.elements.length > 0;
  const elements = hasMessages
    ? messages.elements
    : rootElements(components, options.root, messages.elements);

  const { roots, table } = buildTypes(components, elements, options);
  const uses = operationUses(ports, messages);
  const usesByName = new Map(
    messages.elements.map((element, i) => [JSON.stringify(declaredName(element)), uses[i]]),
  );
  const carried = new Collections(table, components).unwrap(roots).map((root) => {
    const operations = usesByName.get(JSON.stringify({ name: root.name, namespace: root.namespace }));
    return operations === undefined ? root : { ...root, operations };
  });
  const [service] = definitions.all("service");
  const name =
    (service && token(service, "name")) || token(entry, "name") || basename(path).replace(/(?<=.)\.\w+$/, "");
  return withServices(toModel({ name, description: entry.documentation }, carried, table, schemas, options), {
    services: hasMessages ? groupPorts(ports, messages) : [],
    leftOut: [...describeUnsupported(ports, messages), ...reader.leftOut],
  });
}
