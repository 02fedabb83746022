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
import { isSimple, isXmlOnly } from "../../model/queries.js";
import type { WireMember } from "../../model/wire-member.js";
import type { Definition } from "../../runtime/definition.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import { intern } from "../../runtime/string-builder.js";
import { XML, XSD, XSI, encodeName } from "../../scalars/xml-names.js";
import type { QName } from "../../scalars/xml-names.js";
import type { XmlDialect } from "./dialect.js";
import { escapeLikeDataContract, escapeLikeXmlSerializer } from "./dotnet-names.js";
import { ARRAYS, SERIALIZATION, SYSTEM, WSDL_TYPES } from "./scalar-names.js";

/** A name as it is written. */
export interface XmlName extends QName {
  /** The names that a reader takes for it, escaped in each known way. The first is `name`. */
  spellings: string[];
}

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
    /** Write names as XmlSerializer escapes them. */
    private readonly asDotnet = false,
  ) {
    this.model = definition.model;
    const used = dialect.namespaces(this.model);
    this.hasUnqualified = used.some(({ namespace, hasElements }) => namespace === "" && hasElements);
    const builtIn = [XML, XSI, XSD, SERIALIZATION, ARRAYS, SYSTEM, WSDL_TYPES];
    for (const namespace of [...used.map((use) => use.namespace), ...builtIn]) {
      if (!this.namespaces.has(namespace)) this.namespaces.set(namespace, namespace);
    }
  }

  /** A root's name is given in its XML form. */
  root(root: Root): XmlName {
    return this.escaped(this.dialect.rootName(this.model, root), true);
  }

  type(id: string): XmlName {
    return this.escaped(this.dialect.typeName(this.model.types[id]));
  }

  /** The elements of a collection whose own element is in `namespace`. */
  collection(
    ref: ArrayRef | MapRef,
    namespace: string,
  ): Record<"item" | "key" | "value", XmlName> & { byType: Map<string, XmlName> } {
    const { item, key, value, byType = {} } = this.dialect.collectionNames(this.model, ref, namespace);
    const named = (name: string): XmlName => this.escaped({ name, namespace: item.namespace });
    return {
      item: named(item.name),
      key: named(key),
      value: named(value),
      byType: new Map(Object.entries(byType).map(([id, name]) => [id, named(name)])),
    };
  }

  /** In the binding's members, `aliases` lists every other name that a reader takes. */
  binding(id: string, polymorphic: boolean): ObjectBinding {
    const members = this.dialect.members(this.model, id).map((member) => {
      const { name, namespace, spellings } = this.escaped(member);
      const former = (member.aliases ?? []).flatMap(
        (alias) => this.escaped({ name: alias, namespace }).spellings,
      );
      return { ...member, name, namespace, aliases: [...spellings.slice(1), ...former] };
    });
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

  private escaped({ name, namespace }: QName, isXmlForm = isXmlOnly(this.model)): XmlName {
    namespace = this.namespaces.get(namespace) ?? namespace;
    if (/^[A-Za-z][A-Za-z\d.-]*$/.test(name)) return { name: intern(name), namespace, spellings: [name] };
    const plain = encodeName(name);
    const dataContract = escapeLikeDataContract(name);
    const xmlSerializer = isXmlForm ? dataContract : escapeLikeXmlSerializer(name);
    const written = this.dialect.hasDotnetNames ? dataContract : this.asDotnet ? xmlSerializer : plain;
    return {
      name: written,
      namespace,
      spellings: [...new Set([written, plain, dataContract, xmlSerializer])],
    };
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
