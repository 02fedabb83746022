import { defineContract } from "../../index.js";
import type { Contract, Format } from "../../index.js";
import type { ScalarName } from "../../scalars/types.js";
import fc from "fast-check";
import { BINDINGS, anyAttributes, anyElements, anyType, choice, member, repeated } from "./members.js";
import type { Member, Presence } from "./members.js";
import { few } from "./part.js";
import type { Part } from "./part.js";
import { enums, scalar, simpleParts } from "./simple-parts.js";
import {
  anyOf,
  family,
  freeForm,
  map,
  namedCollection,
  nested,
  nullable,
  object,
  recursive,
  tagged,
  wrapped,
} from "./structures.js";
import type { Trait } from "./structures.js";

/** Two versions of a generated contract, and a value of the newer that `format` can say. */
export interface Case {
  newer: Contract;
  older: Contract;
  format: Format;
  value: unknown;
  sketch: string;
}

const seldom = <T>(values: fc.Arbitrary<T>): fc.Arbitrary<T | undefined> =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: values });
const perhaps = (one: Member): fc.Arbitrary<Member[]> =>
  seldom(fc.constant<Member[]>([one])).map((some) => some ?? []);

const namespaces = seldom(fc.constantFrom("", "urn:a", "http://example.com/b?c&d"));
const traits = fc.constantFrom<Trait>("struct", "generic", "inheritsNamespace");
const KEY_TYPES: ScalarName[] = [
  "int",
  "guid",
  "long",
  "boolean",
  "double",
  "decimal",
  "duration",
  "dateTime",
  "char",
];
const mapKeys = fc.oneof(fc.constant(scalar("string")), fc.constantFrom(...KEY_TYPES).map(scalar), enums);
const bindings = fc.constantFrom(...(Object.keys(BINDINGS) as (keyof typeof BINDINGS)[]));

function members(
  parts: fc.Arbitrary<Part>,
  xml: "element" | "attribute",
  ...presences: Presence[]
): fc.Arbitrary<Member> {
  const placing = {
    presence: fc.constantFrom(...presences),
    renamed: seldom(fc.constant(true)),
    namespace: namespaces,
    binding: seldom(bindings),
  };
  return fc.tuple(parts, fc.record(placing)).map(([part, rest]) => member(part, { xml, ...rest }));
}

function partsOf(
  simple: fc.Arbitrary<Part>,
  depth: number,
): Record<"any" | "object" | "root", fc.Arbitrary<Part>> {
  const inner = depth === 0 ? { any: simple, object: fc.constant(object([])) } : partsOf(simple, depth - 1);
  const item = fc.oneof(inner.any, inner.any, inner.any.map(nullable));
  const attribute = members(simple, "attribute", "required", "optional", "default", "added");
  const plain = fc.oneof(
    members(simple, "element", "required", "optional", "default", "added", "nullish"),
    members(item, "element", "required", "optional", "added", "nullish"),
    attribute,
    fc.tuple(item, fc.boolean(), fc.boolean()).map((parts) => repeated(...parts)),
  );
  const group = fc.tuple(few(item, 1), fc.boolean()).map((parts) => [choice(...parts)]);
  const text = simple.map((part) => member(part, { xml: "text", presence: "required" }));
  const content = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.tuple(
        few(plain, 1),
        seldom(group),
        perhaps(anyType),
        few(plain),
        perhaps(anyElements),
        perhaps(anyAttributes),
      ),
    },
    { weight: 1, arbitrary: fc.tuple(few(attribute), text) },
  );
  const objects = fc.tuple(content, namespaces, seldom(traits)).map(([all, namespace, trait]) =>
    object(
      all.flat().filter((each) => each !== undefined),
      namespace,
      trait,
    ),
  );
  const families = fc
    .tuple(
      fc.tuple(few(plain), few(plain), few(plain)),
      namespaces,
      seldom(fc.constant("kind")),
      seldom(fc.constant(true)),
    )
    .map((parts) => family(...parts));
  const unions = fc.tuple(few(plain), few(plain), few(plain)).map(tagged);
  const collections = fc.oneof(
    item.map(wrapped),
    item.map(nested),
    item.map(namedCollection),
    fc.tuple(mapKeys, item).map((parts) => map(...parts)),
  );
  const anyValues = fc.tuple(inner.object, inner.object).map((parts) => anyOf(...parts));
  return {
    object: objects,
    any: fc.oneof(
      simple,
      simple,
      objects,
      fc.oneof(families, families, unions),
      collections,
      fc.oneof(anyValues, anyValues, fc.constant(freeForm)),
      few(attribute).map(recursive),
    ),
    root: fc.oneof(
      { weight: 6, arbitrary: objects },
      { weight: 1, arbitrary: families },
      { weight: 1, arbitrary: collections },
    ),
  };
}

export function cases(format: Format, { codecs = true } = {}): fc.Arbitrary<Case> {
  return casesOf(partsOf(simpleParts(codecs), 2).root, format);
}

/** Contracts of rows whose members are mostly required scalars, which is what most fast paths are made for. */
export function rowCases(format: Format): fc.Arbitrary<Case> {
  const common = fc.constantFrom<ScalarName>(
    "string",
    "int",
    "long",
    "decimal",
    "double",
    "boolean",
    "dateTime",
  );
  const simple = fc.oneof(
    { weight: 5, arbitrary: common.map(scalar) },
    { weight: 2, arbitrary: enums },
    { weight: 1, arbitrary: simpleParts(true) },
  );
  const column = fc.oneof(
    { weight: 6, arbitrary: members(simple, "element", "required") },
    { weight: 2, arbitrary: members(simple, "attribute", "required") },
    { weight: 1, arbitrary: members(simple, "element", "optional", "default", "added") },
  );
  const rows = fc
    .tuple(fc.array(column, { minLength: 1, maxLength: 5 }), namespaces)
    .map((parts) => object(...parts));
  const tables = fc
    .tuple(rows, fc.boolean())
    .map(([row, isWrapped]) => object([repeated(row, isWrapped, false)]));
  return casesOf(fc.oneof(rows, tables, rows.map(wrapped)), format);
}

function casesOf(roots: fc.Arbitrary<Part>, format: Format): fc.Arbitrary<Case> {
  return fc.tuple(roots, fc.constantFrom("urn:a", "")).chain(([root, namespace]) => {
    const [newer, older] = [false, true].map((older) => {
      const { schema, values } = root.build({ id: "", namespace, older, format });
      return { contract: defineContract({ name: "generated", root: "Root", namespace, schema }), values };
    });
    const sketch = `${root.sketch}, root in "${namespace}"`;
    return newer.values.map((value) => ({
      newer: newer.contract,
      older: older.contract,
      format,
      value,
      sketch,
      [fc.toStringMethod]: () => `${sketch}\n${fc.stringify(value)}`,
    }));
  });
}
