// .NET describes a collection as a type with one repeated element. This pass puts an array or a map in its place.
import type { ArrayRef, MapRef, Member, ObjectType, Root, TypeRef } from "@leeway/core";
import { SERIALIZATION, enumType, isRepeated, objectType, withoutUndefined } from "@leeway/core/internal";
import type { Components } from "../xsd/components.js";
import { isSet, token } from "../xsd/schema-node.js";
import type { SchemaNode } from "../xsd/schema-node.js";
import type { TypeTable } from "../xsd/type-table.js";

type ItemMember = Member & { type: ArrayRef };

function isPlainElement({ xml, whenEmpty, fixed }: Member): boolean {
  return xml === "element" && whenEmpty === undefined && fixed === undefined;
}

export class Collections {
  /** By the id of a collection's type, its one member. */
  private readonly items = new Map<string, ItemMember>();

  constructor(
    private readonly table: TypeTable,
    components: Components,
  ) {
    // WCF declares a nillable element for each of its types, and so for a collection that has a name of its own.
    const elements = components.all("element");
    const isWcf = elements.some(({ file }) => file.namespace === SERIALIZATION);
    const dataContracts = new Set(
      elements
        .filter((element) => isWcf && isSet(element, "nillable"))
        .map((element) => [token(element, "name"), components.ifFound(element, "type")] as const)
        .filter(([name, type]) => typeof type === "object" && token(type, "name") === name)
        .map(([, type]) => type as SchemaNode),
    );
    const { types } = table.model;
    const bases = new Set(Object.values(types).map((type) => (type as ObjectType).base));
    for (const [id, type] of Object.entries(types)) {
      if (type.kind !== "object" || type.anonymous || type.abstract || type.base || bases.has(id)) continue;
      const [member, other] = type.members;
      if (member === undefined || other !== undefined || !isPlainElement(member) || !isRepeated(member))
        continue;
      const source = table.sources.get(id)!;
      if (type.name.startsWith("ArrayOf") || source.isDictionary || dataContracts.has(source))
        this.items.set(id, member);
    }
    // An array cannot hold itself with no object in between.
    for (const id of [...this.items.keys()].filter((each) => this.holdsItself(each))) this.items.delete(id);
  }

  /** Changes the table's types, and returns the changed roots. */
  unwrap(roots: Root[]): Root[] {
    const { types } = this.table.model;
    const changed = Object.entries(types).flatMap(([id, type]) => {
      if (type.kind !== "object" || this.items.has(id)) return [];
      const members = type.members.map((member) => ({
        ...member,
        type: this.convert(member.type, member.namespace),
      }));
      return [[id, { ...type, members }] as const];
    });
    const unwrapped = roots.map((root) => ({ ...root, type: this.convert(root.type, root.namespace) }));
    for (const [id, type] of changed) types[id] = type;
    return unwrapped;
  }

  private holdsItself(start: string): boolean {
    const seen = new Set<string>();
    for (let id = start; this.items.has(id) && !seen.has(id);) {
      seen.add(id);
      const inner = this.entryOf(id)?.[1].type ?? this.items.get(id)!.type.item;
      if (inner.kind !== "object") return false;
      if (inner.id === start) return true;
      id = inner.id;
    }
    return false;
  }

  /** The key and the value of a dictionary. One whose keys are no texts stays an array of its entries. */
  private entryOf(id: string): [Member, Member] | undefined {
    const { model, sources } = this.table;
    const { namespace, type } = this.items.get(id)!;
    if (!sources.get(id)!.isDictionary || type.item.kind !== "object") return undefined;
    const { members } = objectType(model, type.item.id);
    const isPart = (member: Member): boolean =>
      isPlainElement(member) && !isRepeated(member) && !member.optional && member.namespace === namespace;
    if (members.length !== 2 || !members.every(isPart)) return undefined;
    const key = members[0].type;
    const isText =
      key.kind === "enum"
        ? !enumType(model, key.id).flags
        : key.kind === "scalar" && !/Binary$|^QName$/.test(key.type);
    return isText ? [members[0], members[1]] : undefined;
  }

  /** `outer` is the namespace of the element that has this type. */
  private convert(ref: TypeRef, outer: string): TypeRef {
    if (ref.kind === "array") return { ...ref, item: this.convert(ref.item, outer) };
    const member = ref.kind === "object" ? this.items.get(ref.id) : undefined;
    if (ref.kind !== "object" || member === undefined) return ref;
    const { name, namespace, type } = member;
    const names = {
      itemName: name,
      itemNamespace: namespace === outer && outer !== "" ? undefined : namespace,
      nullable: ref.nullable,
    };
    const entry = this.entryOf(ref.id);
    if (entry === undefined)
      return withoutUndefined({ ...type, item: this.convert(type.item, namespace), ...names });
    const [key, value] = entry;
    return withoutUndefined<MapRef>({
      kind: "map",
      // WCF calls a string key nillable, though no dictionary has a null key.
      key: (key.type.nullable
        ? withoutUndefined({ ...key.type, nullable: undefined })
        : key.type) as MapRef["key"],
      value: this.convert(value.type, namespace),
      ...names,
      keyName: key.name === "Key" ? undefined : key.name,
      valueName: value.name === "Value" ? undefined : value.name,
    });
  }
}
