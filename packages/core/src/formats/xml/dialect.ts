import type {
  ArrayRef,
  ListRef,
  MapRef,
  Member,
  Model,
  ObjectRef,
  SimpleRef,
  TypeRef,
} from "../../model/model.js";
import { isRepeated, isSimple, objectType, partsOf } from "../../model/queries.js";
import type { Definition } from "../../runtime/hooks.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { XML, XSD, XSI, encodeName } from "../../scalars/xml-names.js";
import { ARRAYS, SERIALIZATION, SYSTEM, WSDL_TYPES, dataContractMembers, itemName } from "../dotnet/names.js";
import type { QName } from "../dotnet/names.js";

/** A member as one of the two XML formats places it. */
export interface Placed extends Member {
  /** Its place in the type's own members. */
  index: number;
  /** Its items stand directly in the parent. */
  repeated: boolean;
}

/** What tells `xml` from `datacontract-xml`, for readers and writers alike. */
export class XmlDialect {
  readonly model: Model;
  /** Each namespace of the contract by itself, so that equal ones are the same string and compare at once. */
  readonly namespaces = new Map<string, string>();
  /** Some element or type is in no namespace. */
  readonly hasUnqualified: boolean;

  constructor(
    readonly definition: Definition,
    readonly dataContract: boolean,
  ) {
    this.model = definition.model;
    const used = [...namespacesOf(this.model, dataContract)];
    this.hasUnqualified = used.some(({ namespace, attribute }) => namespace === "" && !attribute);
    const builtIn = [XML, XSI, XSD, SERIALIZATION, ARRAYS, SYSTEM, WSDL_TYPES];
    for (const namespace of [...used.map((use) => use.namespace), ...builtIn]) {
      if (!this.namespaces.has(namespace)) this.namespaces.set(namespace, namespace);
    }
  }

  /** A name that XML can hold, in the contract's own copy of its namespace. */
  legal({ name, namespace }: QName): QName {
    return { name: encodeName(name), namespace: this.namespaces.get(namespace) ?? namespace };
  }

  /** In the order in which they are written. */
  members(id: string): Placed[] {
    const type = objectType(this.model, id);
    const members = this.dataContract && !type.choice ? dataContractMembers(this.model, id) : type.members;
    return members.map((member) => {
      const named = member.xml === "element" || member.xml === "attribute" || member.xml === "text";
      const xml = this.dataContract && named && !type.choice ? "element" : member.xml;
      const repeated = isRepeated(member) && !(this.dataContract && named);
      return {
        ...member,
        ...this.legal(member),
        xml,
        repeated,
        index: type.members.findIndex(({ key }) => key === member.key),
      };
    });
  }

  binding(id: string, named: boolean): ObjectBinding {
    return new ObjectBinding(this.definition, id, named, (member) => {
      const { name, namespace, xml } = this.members(id).find(({ key }) => key === member.key)!;
      return { name, namespace, what: xml === "attribute" ? xml : "element" };
    });
  }

  item(ref: ArrayRef | MapRef, namespace: string): QName {
    return this.legal(itemName(this.model, ref, namespace, this.dataContract));
  }

  /** The two elements of a map's entry. */
  entry(ref: MapRef, namespace: string): [QName, QName] {
    const { key = "Key", value = "Value" } = (this.dataContract && ref.dataContract) || {};
    return [this.legal({ name: key, namespace }), this.legal({ name: value, namespace })];
  }

  /** Whether an element of this type holds just text. */
  isText(ref: TypeRef): ref is Exclude<SimpleRef, ListRef> {
    return isSimple(ref) && !(this.dataContract && ref.kind === "list");
  }

  splitsOffset(ref: TypeRef): boolean {
    return this.dataContract && ref.kind === "scalar" && ref.type === "dateTimeOffset";
  }
}

/** The type of one element of a member. */
export function elementType(member: Placed): TypeRef {
  return member.repeated ? (member.type as ArrayRef).item : member.type;
}

export function choiceRef(group: Member): ObjectRef {
  return (group.type as ArrayRef).item as ObjectRef;
}

function* namespacesOf(
  model: Model,
  dataContract: boolean,
): Generator<{ namespace: string; attribute?: boolean }> {
  function* inRef(ref: TypeRef): Generator<{ namespace: string }> {
    const namespace = dataContract && "dataContract" in ref ? ref.dataContract?.namespace : undefined;
    if (namespace !== undefined) yield { namespace };
    for (const part of partsOf(ref)) yield* inRef(part);
  }
  for (const root of model.roots) {
    yield root;
    yield* inRef(root.type);
  }
  for (const type of Object.values(model.types)) {
    const namespace = (dataContract ? type.dataContract?.namespace : undefined) ?? type.namespace;
    yield { namespace, attribute: type.kind === "enum" && !dataContract };
    for (const member of type.kind === "object" ? type.members : []) {
      if (member.xml === "element" || member.xml === "attribute") {
        yield { namespace: member.namespace, attribute: member.xml === "attribute" };
      }
      yield* inRef(member.type);
    }
  }
}
