import { quote } from "../../errors/wording.js";
import { foldCase } from "../../model/enum-table.js";
import type { Member } from "../../model/model.js";
import type { ReadContext } from "../../runtime/context.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ObjectBinding, reportUnknownType } from "../../runtime/object-binding.js";
import { flat } from "../../runtime/string-builder.js";
import { keepChild } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData } from "../../runtime/unknown/unknown-data.js";
import { jsonNames, jsonTypeName } from "../dotnet/names.js";
import { refuseReference } from "./metadata.js";
import { mismatch } from "./read-simple.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

class Field {
  /** The member that came after this one last time, and the text of its key: the best guess at what comes next. */
  next: Field = this;
  nextKey = "";
  read!: JsonRead;
  fastPath: ScalarFastPath | undefined;

  constructor(
    readonly key: string,
    readonly index: number,
  ) {}
}

/** Gives nothing, and does not move, for a value that is not a usual one. */
function takeUsual(json: JsonScanner, fastPath: ScalarFastPath, digits: number): unknown {
  const code = json.peek();
  if (fastPath.quoted ? code !== QUOTE : !json.seesNumber(code)) return undefined;
  const { index } = json;
  const value = fastPath.parse(fastPath.quoted ? json.string() : json.number(), digits);
  if (value === undefined) json.index = index;
  return value;
}

/** Finds a member by its key in a document: as the contract spells it, or in another letter case. */
export class KeyTable<T> {
  private readonly exact = new Map<string, T>();
  private readonly folded = new Map<string, T | undefined>();

  constructor(members: Member[], names: Map<string, string>, entry: (member: Member, index: number) => T) {
    members.forEach((member, index) => {
      const value = entry(member, index);
      for (const name of [names.get(member.key)!, ...(member.aliases ?? [])]) {
        const folded = foldCase(name);
        this.folded.set(
          folded,
          this.folded.has(folded) && this.folded.get(folded) !== value ? undefined : value,
        );
        this.exact.set(name, value);
      }
    });
  }

  find(name: string): T | undefined {
    return this.exact.get(name) ?? this.folded.get(foldCase(name));
  }
}

/** Reads the members of one object type. */
export class JsonObjectReader {
  private readonly binding: ObjectBinding;
  private readonly start = new Field("", -1);
  private readonly fields: KeyTable<Field>;

  constructor(
    private readonly reader: JsonReader,
    id: string,
    named: boolean,
    private readonly discriminator: string,
  ) {
    const binding = (this.binding = new ObjectBinding(reader.definition, id, named, ({ key }) => ({
      name: names.get(key)!,
      what: "member",
    })));
    const names = jsonNames(binding.type, reader.dataContract);
    this.fields = new KeyTable(binding.members, names, (member, index) => {
      const field = new Field(member.key, index);
      field.fastPath = ScalarFastPath.of(reader.definition, member.type, reader.dataContract);
      // Compiled at first use: a large schema has many members that a document never shows.
      field.read = (json, context) =>
        (field.read = reader.value(member.type, member.optional))(json, context);
      return field;
    });
  }

  /** With `alwaysNamed`, a writer names the type here by itself. */
  read(json: JsonScanner, context: ReadContext, alwaysNamed: boolean): unknown {
    const { depth, issueCount } = context;
    const { offset } = json;
    const values: unknown[] = new Array(this.binding.keys.length);
    let kept: UnknownData | undefined;
    let unset: Set<Field> | undefined;
    let last = this.start;
    let isNamed = false;
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      let field: Field | undefined = last.next;
      json.peek();
      if (last.nextKey === "" || !json.takes(last.nextKey)) {
        const name = json.key();
        field = this.fields.find(name);
        if (field === undefined) {
          if (name !== this.discriminator) kept = this.keepMember(name, last, json, context, kept);
          else if (isNamed) mismatch(json, context, `only one ${name}`);
          else kept = this.readType(json, context, alwaysNamed, kept);
          isNamed ||= name === this.discriminator;
          continue;
        }
        last.next = field;
        last.nextKey = flat(`${JSON.stringify(name)}:`);
      }

      last = field;
      if (field.fastPath !== undefined && values[field.index] === undefined && unset === undefined) {
        if ((values[field.index] = takeUsual(json, field.fastPath, context.limits.digits)) !== undefined)
          continue;
      }
      context.enter(depth, field.key);
      if (values[field.index] !== undefined || unset?.has(field))
        context.fail("duplicate", "the member appears twice");
      if ((values[field.index] = field.read(json, context)) === undefined) (unset ??= new Set()).add(field);
      context.depth = depth;
      if (context.kept !== undefined) kept = keepChild(kept, field.key, context.takeKept()!);
    }
    json.offset = offset;
    return this.binding.finish(values, kept, issueCount, context);
  }

  private keepMember(
    name: string,
    last: Field,
    json: JsonScanner,
    context: ReadContext,
    kept: UnknownData | undefined,
  ): UnknownData {
    if (name === "$id" || name === "$ref") refuseReference(name, context);
    else this.binding.unknown(name, "key", context);
    const after = last === this.start ? undefined : last.key;
    ((kept ??= {}).members ??= []).push({
      name,
      after,
      index: Infinity,
      json: json.skip(this.reader.dataContract),
    });
    return kept;
  }

  private readType(
    json: JsonScanner,
    context: ReadContext,
    alwaysNamed: boolean,
    kept: UnknownData | undefined,
  ): UnknownData | undefined {
    const { reader, binding } = this;
    const code = json.peek();
    if (code !== QUOTE && !json.seesNumber(code)) {
      mismatch(json, context, `a type's name in ${quote(this.discriminator)}`);
      return kept;
    }
    const bare = code !== QUOTE;
    const name = bare ? json.number() : json.string();
    const isOwn = name === jsonTypeName(binding.type, reader.dataContract);
    if (alwaysNamed && isOwn && bare === (!reader.dataContract && typeof binding.type.jsonName === "number"))
      return kept;
    const known = reader.findType([binding.id], name) !== undefined;
    if (!known) reportUnknownType(name, binding.type, binding.id, context);
    const format = reader.dataContract ? "datacontract-json" : "json";
    return { ...kept, type: { used: binding.id, known, format, name, bare } };
  }
}
