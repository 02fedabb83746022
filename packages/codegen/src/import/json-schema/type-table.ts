import type { NamedType } from "@leeway/core";
import { Names } from "../../names.js";
import type { JsonNode } from "./node.js";
import type { SchemaSet } from "./schema-set.js";

/** YAML aliases let a small file repeat a long list many times. */
const MOST_MEMBERS = 500_000;

/** The named types that have been made so far. */
export class TypeTable {
  readonly types = new Map<string, NamedType>();
  /** By type id, the schema that the type was made from. */
  readonly sources = new Map<string, JsonNode>();
  private readonly ids: Names;
  private readonly reserved: Set<string>;
  private readonly claimed = new Set<string>();
  private members = 0;

  constructor(schemas: SchemaSet) {
    this.ids = new Names(["__proto__", "", ...schemas.named.values()]);
    this.reserved = new Set(schemas.named.values());
  }

  /** With `isOwn`, the document has this name for the type, so no type that stands inline has taken it. */
  newId(wanted: string, isOwn: boolean): string {
    const isFree = isOwn && this.reserved.has(wanted) && !this.claimed.has(wanted) && wanted !== "__proto__";
    const id = isFree ? wanted : this.ids.take(wanted);
    this.claimed.add(id);
    return id;
  }

  /** An option of a union is often named like the schema that it was made from, which keeps that name. */
  newOptionId(wanted: string): string {
    return this.ids.take(wanted, `${wanted}Option`);
  }

  add(id: string, type: NamedType, source: JsonNode): void {
    this.types.set(id, type);
    this.sources.set(id, source);
    this.count(1 + type.members.length, source);
  }

  count(members: number, source: JsonNode): void {
    this.members += members;
    if (this.members > MOST_MEMBERS)
      source.fail(`the document describes more than ${MOST_MEMBERS} members and enum values`, "limit");
  }
}
