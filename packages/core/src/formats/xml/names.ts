import type {
  ArrayRef,
  ListRef,
  MapRef,
  Member,
  Model,
  ObjectRef,
  Root,
  SimpleRef,
  TypeRef,
} from "../../model/model.js";
import { isSimple } from "../../model/queries.js";
import type { WireMember } from "../../model/wire-member.js";
import type { Definition } from "../../runtime/definition.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { XML, XSD, XSI, encodeName } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { XmlDialect } from "./dialect.js";
import { ARRAYS, SERIALIZATION, SYSTEM, WSDL_TYPES } from "./scalar-names.js";

/** One contract's names in one dialect, escaped and ready for a reader or a writer. */
export class XmlNames {
  /** Maps each namespace to one copy of its string, because two references to one string compare at once. */
  readonly namespaces = new Map<string, string>();
  /** Some element or type is in no namespace, so documents cannot have a default namespace. */
  readonly hasUnqualified: boolean;
  private readonly model: Model;

  constructor(
    readonly definition: Definition,
    readonly dialect: XmlDialect,
  ) {
    this.model = definition.model;
    const used = dialect.namespaces(this.model);
    this.hasUnqualified = used.some(({ namespace, hasElements }) => namespace === "" && hasElements);
    const builtIn = [XML, XSI, XSD, SERIALIZATION, ARRAYS, SYSTEM, WSDL_TYPES];
    for (const namespace of [...used.map((use) => use.namespace), ...builtIn]) {
      if (!this.namespaces.has(namespace)) this.namespaces.set(namespace, namespace);
    }
  }

  root(root: Root): QName {
    return this.escaped(this.dialect.rootName(this.model, root));
  }

  type(id: string): QName {
    return this.escaped(this.dialect.typeName(this.model.types[id]));
  }

  /** The elements of a collection whose own element is in `namespace`. */
  collection(ref: ArrayRef | MapRef, namespace: string): Record<"item" | "key" | "value", QName> {
    const { item, key, value } = this.dialect.collectionNames(this.model, ref, namespace);
    return {
      item: this.escaped(item),
      key: this.escaped({ ...item, name: key }),
      value: this.escaped({ ...item, name: value }),
    };
  }

  binding(id: string, polymorphic: boolean): ObjectBinding {
    const members = this.dialect
      .members(this.model, id)
      .map((member) => ({ ...member, ...this.escaped(member) }));
    return new ObjectBinding(this.definition, id, polymorphic, members);
  }

  /** Whether an element of this type holds only text. */
  isText(ref: TypeRef): ref is Exclude<SimpleRef, ListRef> {
    return isSimple(ref) && (ref.kind !== "list" || this.dialect.traits.mirrorsXsd);
  }

  /** The fast path for the text of an element or an attribute, if there is one. */
  fastPath(ref: TypeRef, member?: Member): ScalarFastPath | undefined {
    const isSpecial = textWhenEmpty(member) !== undefined || this.dialect.compositeOf(ref) !== undefined;
    return isSpecial ? undefined : ScalarFastPath.of(this.definition, ref);
  }

  private escaped({ name, namespace }: QName): QName {
    return { name: encodeName(name), namespace: this.namespaces.get(namespace) ?? namespace };
  }
}

/** The text that an empty element of a member stands for, if any. */
export function textWhenEmpty(member: Member | undefined): string | undefined {
  return member?.whenEmpty ?? member?.fixed;
}

/** The type of one element of a member. */
export function elementType(member: WireMember): TypeRef {
  return member.repeated ? (member.type as ArrayRef).item : member.type;
}

/** The type of a group's items. */
export function choiceRef(group: Member): ObjectRef {
  return (group.type as ArrayRef).item as ObjectRef;
}
