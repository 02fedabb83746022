// Compares a written value with what another version read, without any of the pairing that `check` uses.
import type { EnumMember, Member, Model, SimpleRef, TypeRef } from "@leeway/core";
import { enumType, isSimple, objectType, printText } from "@leeway/core/internal";
import { unlessRefused } from "../samples/simple.js";

interface Side {
  model: Model;
  ref: TypeRef;
  value: any;
  /** Members that share a number are then one. */
  byNumber: boolean;
}

/** The members of an object and of its groups, each with its values, by the description that names it for good. */
function membersOf({ model, ref, value }: Side) {
  const found = new Map<string, { ref: TypeRef; values: unknown[] }>();
  const add = ({ description, type, key }: Member, holders: any[]) => {
    const values = holders.flatMap((holder) => (holder[key] === undefined ? [] : [holder[key]]));
    const isArray = type.kind === "array";
    found.set(description!, {
      ref: isArray ? type.item : type,
      values: isArray ? values.flatMap((each) => each ?? []) : values,
    });
  };
  for (const member of objectType(model, value.$type ?? (ref as { id: string }).id).members) {
    if (member.xml !== "group") add(member, [value]);
    else
      for (const option of objectType(model, (member.type as any).item.id).members)
        add(option, value[member.key] ?? []);
  }
  return found;
}

/** Where the reader's value lacks or alters something that both versions have. */
export function differences(sent: Side, read: Side, path = ""): string[] {
  const [a, b] = [sent.ref, read.ref];
  const differ = [`${path}: ${String(sent.value)} became ${String(read.value)}`];
  const below = (ref: TypeRef, value: unknown, other: TypeRef, got: unknown, step: string) =>
    differences({ ...sent, ref, value }, { ...read, ref: other, value: got }, `${path}/${step}`);
  if (sent.value === null) return (read.value ?? null) === null ? [] : differ;
  if (a.kind === "xml" || b.kind === "xml") return [];
  if (a.kind === "enum" && b.kind === "enum") {
    const [mine, theirs] = [enumType(sent.model, a.id), enumType(read.model, b.id)];
    if (a.id !== b.id) return [];
    const wanted = [sent.value].flat().flatMap((name) => {
      const { description } = mine.members.find((each) => each.name === name)!;
      return theirs.members.find((each) => each.description === description) ?? [];
    });
    const got = theirs.members.filter(({ name }) => [read.value].flat().includes(name));
    const bits = got.reduce((all, { value }) => all | value!, 0);
    const has = (member: EnumMember) =>
      theirs.flags
        ? (bits & member.value!) === member.value
        : got.includes(member) || (read.byNumber && got[0]?.value === member.value);
    return wanted.every(has) ? [] : differ;
  }
  if (a.kind === "list" && b.kind === "list")
    return sent.value.flatMap((item: unknown, i: number) =>
      below(a.item, item, b.item, read.value[i], `${i}`),
    );
  if (a.kind === "map" && b.kind === "map") {
    const isShared = (key: string) =>
      a.key.kind === "enum" && b.key.kind === "enum" && below(a.key, key, b.key, "\0", "").length > 0;
    return Object.keys(sent.value)
      .filter(isShared)
      .flatMap((key) => {
        const partner = Object.keys(read.value).find(
          (other) => below(a.key, key, b.key, other, "").length === 0,
        );
        return partner === undefined
          ? differ
          : below(a.value, sent.value[key], b.value, read.value[partner], key);
      });
  }
  if (a.kind === "object" && b.kind === "object") {
    const { description } = sent.model.types[sent.value.$type ?? a.id];
    const same = b.subtypes?.find((id) => read.model.types[id].description === description);
    if (same !== undefined && same !== read.value.$type) return [`${path}: the subtype is lost`];
    const theirs = membersOf(read);
    return [...membersOf(sent)].flatMap(([name, { ref, values }]) => {
      const other = theirs.get(name);
      if (other === undefined || ref.kind === "xml") return [];
      return values.flatMap((value, i) =>
        value !== null && other.values[i] === undefined
          ? [`${path}/${name} is lost`]
          : below(ref, value, other.ref, other.values[i], name),
      );
    });
  }
  if (!isSimple(a) || !isSimple(b)) return [];
  const isEnum = ({ ref, value }: Side) =>
    ref.kind === "enum" || (ref.kind === "union" && typeof value !== "number");
  const text = ({ model, ref, value }: Side) =>
    unlessRefused(() => printText(model, ref as SimpleRef, value))?.replace("+00:00", "Z");
  // What is an enum's value in one version only, or on the way through a union, is held to the notices alone.
  if (isEnum(read) || (isEnum(sent) && b.kind !== "scalar")) return [];
  return text(sent) === text(read) || (sent.value == read.value && typeof read.value !== "string")
    ? []
    : differ;
}
