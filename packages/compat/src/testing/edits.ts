import { contractFromModel } from "@leeway/core";
import type {
  EnumType,
  Facets,
  Member,
  Model,
  ObjectType,
  Particle,
  ScalarName,
  TypeRef,
} from "@leeway/core";
import { partsOf } from "@leeway/core/internal";
import { parseContent } from "../../../core/src/model/content.js";
import { unlessRefused } from "../samples/simple.js";
import type { Random } from "./random.js";

const SCALARS: ScalarName[] = [
  "string",
  "token",
  "NMTOKEN",
  "NCName",
  "int",
  "short",
  "long",
  "integer",
  "decimal",
  "double",
  "boolean",
  "date",
  "dateTime",
  "dateTimeOffset",
  "duration",
  "base64Binary",
  "guid",
];
const FACETS: Facets[] = [
  {},
  { minLength: 1 },
  { maxLength: 3 },
  { maxLength: 20 },
  { minInclusive: "0" },
  { minExclusive: "0" },
  { maxInclusive: "100" },
  { maxExclusive: "100" },
  { totalDigits: 3 },
  { fractionDigits: 2 },
  { patterns: ["[a-c1-3]+"] },
  { patterns: ["\\w*"] },
  { whiteSpace: "collapse" },
];
const SPELLINGS = ["Open", "OPEN", "Paid", "P", "Held", "Small", "small", "Cold", "kg", "7"];
const NAMES = ["Note", "note", "Town", "Packed", "Amount", "Gift", "Memo"];

function randomParticle(keys: string[], random: Random): Particle {
  const counts = random.pick([{}, {}, { min: 0 }]);
  if (keys.length === 1) return { key: keys[0], ...counts };
  const cut = 1 + random.below(keys.length - 1);
  const parts = [randomParticle(keys.slice(0, cut), random), randomParticle(keys.slice(cut), random)];
  return random.chance(50) ? { choice: parts, ...counts } : { sequence: parts, ...counts };
}

function editsOf(model: Model, random: Random): Record<string, () => unknown> {
  const types = Object.values(model.types);
  const enumeration = random.pick(types.filter((type): type is EnumType => type.kind === "enum"));
  const value = random.pick(enumeration.members);
  const objects = types.filter(
    (type): type is ObjectType => type.kind === "object" && type.members.length > 0,
  );
  const object = random.pick([...objects, model.types.Order as ObjectType]);
  const member = random.pick(object.members);
  const within = (ref: TypeRef): TypeRef[] => [ref, ...partsOf(ref).flatMap(within)];
  const refs = objects.flatMap(({ members }) => members.flatMap(({ type }) => within(type)));
  const refOf = <Kind extends TypeRef["kind"]>(kind: Kind) =>
    random.pick(refs.filter((ref) => ref.kind === kind)) as Extract<TypeRef, { kind: Kind }>;
  const id = `n${random.below(1e6)}`;
  const [spelling, name] = [random.pick(SPELLINGS), random.pick(NAMES)];
  const scalar = (): TypeRef => ({ kind: "scalar", type: random.pick(SCALARS) });
  const order = model.types.Order as ObjectType;
  const steps = () =>
    model.types[(order.members.find(({ xml }) => xml === "group")!.type as any).item.id] as ObjectType;
  const payment = () =>
    refs.find((ref) => ref.kind === "object" && ref.subtypes) as Extract<TypeRef, { kind: "object" }>;
  const take = <T>(from: T[], item: T) => from.splice(from.indexOf(item), 1)[0];

  return {
    addValue: () =>
      enumeration.members.push({
        name: id,
        description: id,
        wire: spelling,
        value: random.pick([0, 1, 4, 8]),
      }),
    addFreshValue: () =>
      enumeration.members.push({ name: id, description: id, wire: id, value: 16 << random.below(9) }),
    removeValue: () => take(enumeration.members, value),
    respell: () => value.wire && (value.wire = spelling),
    respellWithAlias: () => value.wire && Object.assign(value, { aliases: [value.wire], wire: spelling }),
    recase: () => value.wire && (value.wire = value.wire.toUpperCase()),
    addAlias: () => value.wire && (value.aliases = [spelling]),
    renumber: () => (value.value = random.pick([0, 1, 2, 4, 7])),
    renameValue: () => (value.name = id),
    replaceValue: () =>
      value.wire &&
      Object.assign(value, { name: id, wire: random.pick([id, `${value.wire}s`]), aliases: undefined }),
    policy: () =>
      (enumeration.policy = random.pick([{ strict: true }, { fallback: null }, { fallback: value.name }])),
    fieldPolicy: () => (refOf("enum").policy = random.pick([{ strict: true }, { fallback: null }])),
    caseSensitive: () => (enumeration.caseSensitive = !enumeration.caseSensitive),
    addMember() {
      const xml = object.choice ? "element" : random.pick(["element", "attribute"] as const);
      const namespace = xml === "element" ? random.pick([object.namespace, "urn:example:extension"]) : "";
      const optional = object.choice || random.chance(80);
      object.members.push({ key: id, description: id, name, namespace, xml, type: scalar(), optional });
      if (object.content && xml === "element")
        object.content = random.chance(50)
          ? { choice: [object.content, { key: id }] }
          : { sequence: [object.content, { key: id, min: 0 }] };
    },
    removeMember: () => take(object.members, member),
    // No source of a model makes a member that is optional and has a default too.
    toggleOptional: () =>
      !object.choice && member.default === undefined && (member.optional = !member.optional),
    toggleNullable: () =>
      member.xml !== "group" && member.xml !== "any" && (member.type.nullable = !member.type.nullable),
    repeat: () =>
      member.type.kind !== "array" &&
      !object.content &&
      Object.assign(member, { type: { kind: "array", item: member.type }, default: undefined }),
    itemName: () =>
      member.xml === "element" &&
      member.type.kind === "array" &&
      (member.type.itemName = random.pick([undefined, "Item"])),
    counts: () =>
      Object.assign(
        refOf("array"),
        random.pick([{ minItems: 1 }, { minItems: 2 }, { maxItems: 1 }, { maxItems: 3 }]),
      ),
    rename: () => (member.name = name),
    renameWithAlias: () => Object.assign(member, { aliases: [member.name], name }),
    rekey: () => (member.key = id),
    replaceMember: () =>
      member.xml !== "group" && Object.assign(member, { key: id, name: random.pick([id, name]) }),
    toAttribute: () => Object.assign(member, { xml: "attribute", namespace: "" }),
    toGroup: () =>
      steps().members.push({
        ...take(order.members, random.pick(order.members)),
        optional: true,
        default: undefined,
      }),
    reorder: () => !object.content && object.members.push(take(object.members, member)),
    order: () => (member.order = random.below(3)),
    default: () =>
      member.type.kind === "scalar" &&
      member.type.type === "short" &&
      !member.optional &&
      (member.default = random.pick([undefined, 2])),
    retype: () =>
      member.default === undefined &&
      member.xml !== "any" &&
      (member.type = random.chance(70) ? scalar() : { kind: "enum", id: enumeration.name }),
    rescalar() {
      const ref = Object.assign(refOf("scalar"), { type: random.pick(SCALARS), facets: undefined });
      for (const each of objects.flatMap(({ members }) => members))
        if (each.type === ref) delete each.default;
    },
    facets() {
      const [ref, facets] = [refOf("scalar"), random.pick(FACETS)];
      const isText = ["string", "token", "NMTOKEN", "NCName"].includes(ref.type);
      if (isText || !("minLength" in facets || "maxLength" in facets || "whiteSpace" in facets))
        ref.facets = facets;
    },
    content() {
      const address = model.types.Address as ObjectType;
      const elements = address.members.filter(({ xml }) => xml === "element");
      if (random.chance(30)) address.members.reverse();
      for (const each of elements) each.optional = true;
      address.content = randomParticle(
        address.members.filter((each) => elements.includes(each)).map(({ key }) => key),
        random,
      );
    },
    groupContent() {
      const keys = order.members.flatMap((each: Member) =>
        each.xml === "group"
          ? `(${steps()
              .members.map(({ key }) => key)
              .join(random.pick([" | ", ", "]))})${random.pick(["*", "+", "?"])}`
          : each.xml === "attribute"
            ? []
            : `${each.key}*`,
      );
      order.content = parseContent(keys.join(", "));
    },
    close: () => (object.closed = !object.closed),
    abstract: () => ((model.types.Payment as ObjectType).abstract = true),
    addSubtype() {
      model.types[id] = { ...structuredClone(model.types.Card as ObjectType), name: id, description: id };
      payment().subtypes!.push(id);
    },
    replaceSubtype() {
      const old = random.pick(payment().subtypes!);
      model.types[id] = { ...model.types[old], name: id };
      payment().subtypes!.splice(payment().subtypes!.indexOf(old), 1, id);
      delete model.types[old];
    },
    removeSubtype: () => payment().subtypes!.pop(),
    discriminator: () => (payment().discriminator = "kind"),
    renameType: () => (object.name = id),
    typeNamespace: () => (object.namespace = "urn:other"),
    wildcard: () =>
      (order.members.find(({ xml }) => xml === "any")!.wildcard = random.pick([
        undefined,
        { only: ["urn:x"] },
        { not: ["urn:shop"] },
      ])),
    namespace() {
      const from = model.roots[0].namespace;
      Object.assign(model, JSON.parse(JSON.stringify(model).replaceAll(`"${from}"`, `"urn:${id}"`)));
      if (random.chance(70)) model.acceptedNamespaces = { [from]: `urn:${id}` };
    },
  };
}

/** A copy of the model with `count` random edits that leave it sound, and their names. */
export function edited(model: Model, count: number, random: Random) {
  const names: string[] = [];
  while (names.length < count) {
    const copy: Model = JSON.parse(JSON.stringify(model));
    const [name, edit] = random.pick(Object.entries(editsOf(copy, random)));
    try {
      edit();
    } catch {
      // An earlier edit took away what this one needs.
      continue;
    }
    if (JSON.stringify(copy) === JSON.stringify(model) || !unlessRefused(() => contractFromModel(copy)))
      continue;
    model = JSON.parse(JSON.stringify(copy));
    names.push(name);
  }
  return { model, names };
}
