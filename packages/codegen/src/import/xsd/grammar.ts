// What XSD 1.0 lets each element of a schema hold. Later passes rely on these checks.
import { SCALARS, XSD, describeName, quote } from "@leeway/core/internal";
import { childOf, descendants, fail, failWithAll, isGlobal, issueAt, token } from "./schema-node.js";
import type { SchemaFile, SchemaNode } from "./schema-node.js";

const FACETS =
  "length minLength maxLength pattern enumeration whiteSpace minInclusive maxInclusive minExclusive " +
  "maxExclusive totalDigits fractionDigits";
const MODEL = "group all choice sequence";
const ATTRIBUTES = "attribute attributeGroup anyAttribute";
const DEFINITIONS = "simpleType complexType group attributeGroup";
const OCCURS = "minOccurs maxOccurs";

/** Attributes (`!` marks a required one), then children. */
const TABLE: Record<string, [string, string?]> = {
  schema: [
    "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
    `include import redefine element attribute notation ${DEFINITIONS}`,
  ],
  include: ["schemaLocation!"],
  import: ["namespace schemaLocation"],
  redefine: ["schemaLocation!", DEFINITIONS],
  notation: ["name! public system"],
  element: [
    `name ref type substitutionGroup default fixed nillable abstract final block form ${OCCURS}`,
    "simpleType complexType unique key keyref",
  ],
  attribute: ["name ref type use default fixed form", "simpleType"],
  complexType: ["name mixed abstract final block", `simpleContent complexContent ${MODEL} ${ATTRIBUTES}`],
  simpleContent: ["", "restriction extension"],
  complexContent: ["mixed", "restriction extension"],
  "simpleType/restriction": ["base", `simpleType ${FACETS}`],
  "simpleContent/restriction": ["base!", `simpleType ${FACETS} ${ATTRIBUTES}`],
  "simpleContent/extension": ["base!", ATTRIBUTES],
  "complexContent/restriction": ["base!", `${MODEL} ${ATTRIBUTES}`],
  "complexContent/extension": ["base!", `${MODEL} ${ATTRIBUTES}`],
  simpleType: ["name final", "restriction list union"],
  list: ["itemType", "simpleType"],
  union: ["memberTypes", "simpleType"],
  group: [`name ref ${OCCURS}`, "all choice sequence"],
  attributeGroup: ["name ref", ATTRIBUTES],
  all: [OCCURS, "element"],
  choice: [OCCURS, "element group choice sequence any"],
  sequence: [OCCURS, "element group choice sequence any"],
  any: [`namespace processContents ${OCCURS}`],
  anyAttribute: ["namespace processContents"],
  unique: ["name!", "selector field"],
  key: ["name!", "selector field"],
  keyref: ["name! refer!", "selector field"],
  selector: ["xpath!"],
  field: ["xpath!"],
  ...Object.fromEntries(FACETS.split(" ").map((facet) => [facet, ["value! fixed"]])),
};

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

const RULES = new Map(
  Object.entries(TABLE).map(([name, [attributes, children = ""]]) => [
    name,
    {
      attributes: new Set(words(`id ${attributes.replaceAll("!", "")}`)),
      required: attributes.match(/\w+(?=!)/g) ?? [],
      children: new Set(words(children)),
    },
  ]),
);

const VERSION_1_1 = new Set(
  words(
    "assert assertion alternative openContent defaultOpenContent override explicitTimezone defaultAttributes " +
      "defaultAttributesApply xpathDefaultNamespace notNamespace notQName inheritable targetNamespace",
  ),
);

const BOOLEAN = [/^(true|false|0|1)$/, "true or false"] as const;
const FORM = [/^(un)?qualified$/, "qualified or unqualified"] as const;
const VALUES = new Map<string, readonly [RegExp, string]>([
  ["minOccurs", [/^\+?\d+$/, "a count"]],
  ["maxOccurs", [/^(\+?\d+|unbounded)$/, "a non-negative integer or unbounded"]],
  ["use", [/^(optional|required|prohibited)$/, "optional, required or prohibited"]],
  ...["nillable", "abstract", "mixed"].map((name) => [name, BOOLEAN] as const),
  ...["form", "elementFormDefault", "attributeFormDefault"].map((name) => [name, FORM] as const),
]);

/** At most one of each set may stand in an element. */
const EXCLUSIVE = [
  `simpleContent complexContent ${MODEL}`,
  "restriction extension list union",
  "anyAttribute",
].map(words);

type GrammarError = [message: string, code?: string];

function newer(what: string): GrammarError {
  return [`${what} is XSD 1.1, and only XSD 1.0 is supported`, "unsupported"];
}

function* errorsIn(node: SchemaNode): Generator<GrammarError> {
  const { name, parent, attributes, children } = node;
  const rule = ruleOf(node);
  if (node.namespace !== XSD) return yield [`${describeName(name, node.namespace)} is not part of XSD`];
  if (VERSION_1_1.has(name)) return yield newer(`xs:${name}`);
  if (rule === undefined || (parent !== undefined && ruleOf(parent)?.children.has(name) === false))
    return yield [`xs:${name} is not allowed in xs:${parent!.name}`];

  for (const [key, value] of attributes) {
    if (key[0] === "{") continue;
    const [valid, expected] = VALUES.get(key) ?? [];
    if (!rule.attributes.has(key))
      yield VERSION_1_1.has(key)
        ? newer(`the attribute ${key} of xs:${name}`)
        : [`xs:${name} has no attribute ${key}`];
    else if (valid?.test(value.trim()) === false) yield [`${key} must be ${expected}, got ${quote(value)}`];
    else if (key === "name" && SCALARS.NCName.parse(value.trim()) === undefined)
      yield [`${quote(value)} is not an XML name`];
  }
  for (const key of rule.required) if (!attributes.has(key)) yield [`xs:${name} needs the attribute ${key}`];
  if (children.length > 1 && !["schema", "redefine", "sequence", "choice"].includes(name)) {
    for (const set of EXCLUSIVE) {
      const [first, second] = children.filter((child) => set.includes(child.name));
      if (second !== undefined) yield [`xs:${name} cannot hold both xs:${first.name} and xs:${second.name}`];
    }
  }
  for (const message of structureErrors(node)) yield [`xs:${name} ${message}`];
}

function ruleOf({ name, parent }: SchemaNode): ReturnType<typeof RULES.get> {
  return RULES.get(name) ?? RULES.get(`${parent?.name}/${name}`);
}

function* structureErrors(node: SchemaNode): Generator<string> {
  const { name, children } = node;
  const has = (key: string): boolean => node.attributes.has(key);
  const inlineTypes = children.filter((child) => child.name.endsWith("Type")).length;
  const isDeclaration = name === "element" || name === "attribute";

  if (isGlobal(node) && RULES.get(name)?.attributes.has("name")) {
    if (!has("name") || has("ref")) yield "needs a name, and no ref, at the top of a schema";
  } else if (isDeclaration) {
    if (has("name") === has("ref")) yield "needs either a name or a ref";
  } else if ((name === "group" || name === "attributeGroup") && !has("ref")) {
    yield "needs a ref here";
  }
  if (isDeclaration && inlineTypes + Number(has("type") || has("ref")) > 1)
    yield "declares its type more than once";
  if (isDeclaration && has("default") && has("fixed")) yield "cannot have both a default and a fixed value";
  if (Number(token(node, "minOccurs") ?? 0) > Number(token(node, "maxOccurs") ?? 1))
    yield "has a minOccurs above its maxOccurs";

  if (name === "simpleType" && children.length === 0) yield "needs a restriction, a list or a union";
  if (/^(simple|complex)Content$/.test(name) && children.length === 0)
    yield "needs a restriction or an extension";
  if (name === "complexType" && childOf(node, "simpleContent", "complexContent") && children.length > 1)
    yield "must hold its attributes in its extension or restriction";
  if (name === "group" && isGlobal(node) && children.length === 0)
    yield "needs a sequence, a choice or an all";
  if (name === "list" && inlineTypes + Number(has("itemType")) !== 1) yield "needs one item type";
  if (name === "union" && inlineTypes === 0 && !token(node, "memberTypes")) yield "needs a member type";
  if (name === "restriction" && node.parent?.name === "simpleType" && inlineTypes + Number(has("base")) !== 1)
    yield "needs one base type";
}

export function isSchema({ root }: SchemaFile): boolean {
  return root.name === "schema" && root.namespace === XSD;
}

/** Throws a `ContractError` that lists the file's mistakes. */
export function checkGrammar(file: SchemaFile): void {
  const { root } = file;
  if (!isSchema(file)) fail(root, `expected an XSD, got the root ${describeName(root.name, root.namespace)}`);
  failWithAll(
    [...descendants(root)].flatMap((node) =>
      [...errorsIn(node)].map((error) => () => issueAt(node, ...error)),
    ),
  );
}
