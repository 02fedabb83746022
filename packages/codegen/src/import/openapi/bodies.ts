// Finds the JSON bodies of a document's operations.
import type { OperationUse } from "@leeway/core";
import { Names, pascalCase } from "../../names.js";
import type { Documents } from "../json-schema/documents.js";
import type { JsonNode } from "../json-schema/node.js";

export interface Body {
  /** Such as `GetParcelResponse`, or `GetParcelResponse404` for a further status. */
  name: string;
  schema: JsonNode;
  use: OperationUse;
}

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];
const JSON_TYPES = [/^application\/json\s*(;|$)/i, /[/+]json\s*(;|$)/i, /^(\*|application)\/\*$/];

/** `GET /parcels/{code}` gives `getParcelsByCode`. */
function nameFor(method: string, path: string): string {
  return method + pascalCase(path.replace(/\{/g, " by ").replaceAll("_", " "));
}

export class BodyFinder {
  private readonly operationNames = new Names();
  private readonly bodies: Body[] = [];
  /** Callbacks may refer to each other. */
  private readonly visited = new Set<JsonNode>();

  constructor(private readonly documents: Documents) {}

  find(): Body[] {
    const { entry } = this.documents;
    const routes = (keyword: string): [string, JsonNode][] =>
      entry.entries(keyword).filter(([path]) => !path.startsWith("x-"));
    for (const [path, item] of routes("paths")) this.pathItem(path, item, false);
    for (const [name, item] of [...routes("webhooks"), ...routes("x-webhooks")])
      this.pathItem(name, item, true);
    return this.bodies;
  }

  /** With `isReversed`, as for a webhook, the server sends the request. */
  private pathItem(path: string, given: JsonNode, isReversed: boolean): void {
    const item = this.documents.dereference(given);
    for (const method of METHODS) {
      const operation = item?.child(method) && this.documents.dereference(item.child(method)!);
      if (!operation?.isObject) continue;
      const name = this.operationNames.take(operation.text("operationId") ?? nameFor(method, path));
      // A client does not send the names of a path's parameters.
      const action = `${method.toUpperCase()} ${path.replace(/\{[^}]*\}/g, "{}")}`;
      const add = (suffix: string, schema: JsonNode | undefined, isRequest: boolean): void => {
        const role = isRequest !== isReversed ? "request" : "response";
        if (schema !== undefined)
          this.bodies.push({ name: name + suffix, schema, use: { name, role, action } });
      };
      add("Request", this.requestOf(operation, item!), true);
      for (const [suffix, schema] of this.responsesOf(operation)) add(suffix, schema, false);
      this.callbacks(operation, isReversed);
    }
  }

  private callbacks(operation: JsonNode, isReversed: boolean): void {
    for (const [name, given] of operation.entries("callbacks")) {
      const callback = this.documents.dereference(given);
      if (!callback?.isObject || this.visited.has(callback)) continue;
      this.visited.add(callback);
      for (const key of Object.keys(callback.value as object))
        this.pathItem(name, callback.child(key)!, !isReversed);
    }
  }

  /** In Swagger 2.0 the body is one of the parameters. */
  private requestOf(operation: JsonNode, item: JsonNode): JsonNode | undefined {
    const body = operation.child("requestBody");
    if (body !== undefined) return this.schemaOf(body);
    if (this.documents.entry.get("swagger") === undefined) return undefined;
    const parameters = [...operation.items("parameters"), ...item.items("parameters")];
    return parameters
      .map((each) => this.documents.dereference(each))
      .find((each) => each?.get("in") === "body")
      ?.child("schema");
  }

  /** The first success, or else the default, is simply the response. Any other has its status in its name. */
  private responsesOf(operation: JsonNode): [suffix: string, schema: JsonNode][] {
    const all = operation.entries("responses").filter(([status]) => !status.startsWith("x-"));
    const found = all.flatMap(([status, response]) => {
      const schema = this.schemaOf(response);
      return schema === undefined ? [] : [{ status, schema }];
    });
    const hasSuccess = all.some(([status]) => status.startsWith("2"));
    const main = found.find(({ status }) => (hasSuccess ? status.startsWith("2") : status === "default"));
    return found.map((each) => [`Response${each === main ? "" : pascalCase(each.status)}`, each.schema]);
  }

  private schemaOf(given: JsonNode): JsonNode | undefined {
    const holder = this.documents.dereference(given);
    const content = holder?.entries("content") ?? [];
    const media = JSON_TYPES.flatMap((pattern) => content.filter(([type]) => pattern.test(type)));
    const schema = [...media.map(([, each]) => each), holder]
      .find((each) => each?.get("schema") !== undefined)
      ?.child("schema");
    return schema?.get("type") === "file" || schema?.get("format") === "binary" ? undefined : schema;
  }
}
