// Scalars, enums and unions of them.
import type { EnumRef, EnumType, SimpleRef } from "@leeway/core";
import { withoutUndefined } from "@leeway/core/internal";
import { enumContent, isMarkedAsFlags, valuesOf } from "./enums.js";
import type { EnumContent } from "./enums.js";
import type { ScalarKind } from "./kinds.js";
import type { JsonNode } from "./node.js";
import { hintOf } from "./read-hints.js";
import { scalarRef } from "./scalars.js";
import type { Warn } from "./scalars.js";
import { listedValues } from "./schema-set.js";
import type { Parts, SchemaSet } from "./schema-set.js";
import type { TypeTable } from "./type-table.js";

export interface ScalarVariant {
  kind: ScalarKind;
  parts: Parts;
}

export class SimpleTypes {
  /** The enums whose schema says what their unknown values read as. */
  readonly withPolicy = new Set<string>();
  private readonly enums = new Map<string, EnumRef | undefined>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly table: TypeTable,
    private readonly warn: Warn,
  ) {}

  /** The type that Leeway's own export says a schema has. */
  hinted(parts: Parts): SimpleRef | undefined {
    const scalar = hintOf(parts, "scalar");
    if (scalar !== undefined) return scalarRef(scalar.value, parts, this.warn);
    const hint = hintOf(parts, "enum");
    if (hint === undefined) return undefined;
    // Values that were added to the document after its export count too.
    const { members } = hint.value;
    const isText = !hint.value.flags && listedValues(hint.part)?.every((value) => typeof value === "string");
    const listed = (isText && enumContent(valuesOf(hint.part), "string", false)?.members) || [];
    members.push(
      ...listed.filter(({ wire }) => members.every((each) => each.wire !== wire && each.name !== wire)),
    );
    const ref = this.enumRef(`${hint.part.id}`, hint.part, () => hint.value)!;
    this.withPolicy.add(ref.id);
    return withoutUndefined({ ...ref, policy: hintOf(parts, "policy")?.value });
  }

  /** `owner` is the schema that has the alternatives. */
  refOf(variants: ScalarVariant[], owner: JsonNode): SimpleRef {
    const [{ kind }] = variants;
    const lists = [...new Set(variants.map(({ parts }) => this.listOf(parts)))];
    const isEnum = variants.every((each) => each.kind === kind) && !lists.includes(undefined);
    const ref = isEnum ? this.enumOf(lists as JsonNode[], kind, owner) : undefined;
    if (ref !== undefined) return ref;

    // In a union an enum is text, and a value that it lacks goes to another member.
    const refs = variants.map(({ kind, parts }) => {
      const list = variants.length > 1 && kind === "string" ? this.listOf(parts) : undefined;
      const own = list && !isMarkedAsFlags(list) ? this.enumOf([list], kind, list) : undefined;
      return own ?? scalarRef(kind, parts, this.warn);
    });
    const members = [...new Map(refs.map((each) => [JSON.stringify(each), each])).values()];
    return members.length === 1 ? members[0] : { kind: "union", members };
  }

  /** The part that lists the values. Some generators repeat a named enum's values at each use of it. */
  private listOf(parts: Parts): JsonNode | undefined {
    const lists = parts.filter((part) => listedValues(part) !== undefined);
    if (lists.length < 2) return lists[0];
    const own = listedValues(lists.at(-1)!)!.filter((value) => value !== null);
    const hasSameValues = (part: JsonNode): boolean => {
      const values = new Set(listedValues(part)!.filter((value) => value !== null));
      return values.size === own.length && own.every((value) => values.has(value));
    };
    return lists.find(hasSameValues) ?? lists.at(-1);
  }

  private enumOf(lists: JsonNode[], stated: ScalarKind, owner: JsonNode): EnumRef | undefined {
    // Generators for TypeScript say `number` for an enum of integers.
    const isNamed = stated === "number" && lists.flatMap(valuesOf).some(({ name }) => name !== undefined);
    const kind = isNamed ? "integer" : stated;
    if (kind !== "string" && kind !== "integer") return undefined;
    const source = lists.length === 1 ? lists[0] : owner;
    const content = (): EnumContent | undefined =>
      enumContent(lists.flatMap(valuesOf), kind, isMarkedAsFlags(source));
    // AutoRest repeats an enum at each use, under one name.
    const shared = source.child("x-ms-enum")?.text("name");
    const identity =
      shared && !this.schemas.named.has(source)
        ? [shared, content()?.members.map(({ wire }) => wire)]
        : lists.map(({ id }) => id);
    return this.enumRef(JSON.stringify([kind, identity]), source, content);
  }

  private enumRef(
    key: string,
    source: JsonNode,
    make: () => (EnumContent & Partial<EnumType>) | undefined,
  ): EnumRef | undefined {
    if (this.enums.has(key)) return this.enums.get(key);
    const content = make();
    if (content === undefined) return void this.enums.set(key, undefined);
    const own = this.schemas.ownName(source) ?? source.child("x-ms-enum")?.text("name");
    const id = this.table.newId(own ?? this.schemas.nameOf(source), this.schemas.named.has(source));
    const description = own === undefined ? undefined : source.text("description")?.trim();
    const { members, policy = { fallback: null }, flags, caseSensitive, acceptNumbers, encoding } = content;
    const type = withoutUndefined<EnumType>({
      ...{ kind: "enum", name: id, namespace: "", anonymous: own === undefined || undefined, description },
      ...{ members, policy, flags, caseSensitive, acceptNumbers, encoding },
    });
    this.table.add(id, type, source);
    this.enums.set(key, { kind: "enum", id });
    return this.enums.get(key);
  }
}
