import type { Model, NamedType, TypeRef } from "@leeway/core";
import { escapeLikeDataContract, escapeLikeXmlSerializer as escape } from "@leeway/core/internal";

function escapeItems(ref: TypeRef): TypeRef {
  if (ref.kind !== "array" && ref.kind !== "map") return ref;
  const itemName = ref.itemName && escape(ref.itemName);
  if (ref.kind === "map") return { ...ref, itemName, value: escapeItems(ref.value) };
  const itemNames =
    ref.itemNames &&
    Object.fromEntries(Object.entries(ref.itemNames).map(([id, name]) => [id, escape(name)]));
  return { ...ref, itemName, itemNames, item: escapeItems(ref.item) };
}

function escapeType(type: NamedType): NamedType {
  if (type.kind === "enum") return { ...type, name: escape(type.name) };
  const members = type.members.map((member) => ({
    ...member,
    name: escape(member.name),
    type: escapeItems(member.type),
  }));
  return { ...type, name: escape(type.name), members };
}

/** The model with the names that it writes, if its default options escape them as XmlSerializer does. */
export function withEscapedNames(model: Model): Model {
  if (model.defaultOptions?.escapeNames !== "dotnet") return model;
  return {
    ...model,
    roots: model.roots.map((root) => ({
      ...root,
      name: escapeLikeDataContract(root.name),
      type: escapeItems(root.type),
    })),
    types: Object.fromEntries(Object.entries(model.types).map(([id, type]) => [id, escapeType(type)])),
  };
}
