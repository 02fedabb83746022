import { quote, shorten } from "../../errors/wording.js";
import { usesFastPath } from "../../runtime/definition.js";
import type { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import type { ObjectDraft } from "../../runtime/object-draft.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { codesOf } from "../../runtime/string-builder.js";
import { reportUnknownMember, reportUnknownType } from "../../runtime/unknown/report.js";
import { keepMember } from "../../runtime/unknown/unknown-data.js";
import { jsonFastPath } from "./dialect.js";
import { KeyTable } from "./key-table.js";
import { refuseReference } from "./metadata.js";
import { mismatch, takeRaw } from "./read-simple.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./syntax/cursor.js";
import type { JsonCursor, JsonMark } from "./syntax/cursor.js";

class JsonField {
  /** The member that followed this one last time, and its key with the colon. A guess that never decides a result. */
  next: JsonField | undefined = undefined;
  nextName = "";
  nextKey: number[] = [];
  read!: JsonRead;
  fastPath: ScalarFastPath | undefined = undefined;

  constructor(
    readonly key: string,
    readonly index: number,
  ) {}
}

/** Where the value of an object's discriminator stands, and its text. */
interface TypeNameMark {
  start: JsonMark;
  text: string;
}

/** Passes a discriminator's value. Some servers write the key twice, which is harmless if both values are the same. */
function passTypeName(
  key: string,
  earlier: TypeNameMark | undefined,
  json: JsonCursor,
  context: ReadContext,
): TypeNameMark {
  const start = json.mark();
  const text = json.skip();
  if (earlier !== undefined && earlier.text !== text) {
    context.fail("invalid", `expected only one ${key}, got ${shorten(earlier.text)} and ${shorten(text)}`);
  }
  return earlier ?? { start, text };
}

/** Reads the members of one object type. */
export class JsonObjectReader {
  private readonly binding: ObjectBinding;
  /** Stands for the place before the first member. */
  private readonly start = new JsonField("", -1);
  readonly fields: KeyTable<JsonField>;
  private readonly predicts: boolean;
  /** The type is the option of a discriminated union that only readers use. */
  private readonly standsInForUnknown: boolean;

  constructor(
    private readonly reader: JsonReader,
    id: string,
    private readonly polymorphic: boolean,
  ) {
    const { definition, dialect } = reader;
    this.predicts = usesFastPath(definition, "prediction");
    this.binding = new ObjectBinding(definition, id, polymorphic, dialect.members(definition.model, id));
    const { tag, abstract } = this.binding.type;
    this.standsInForUnknown = reader.isExact && tag !== undefined && abstract === true;
    const fields = this.binding.wireMembers.map((member) => {
      const field = new JsonField(member.key, member.index);
      field.fastPath = jsonFastPath(definition, dialect, member.type);
      // A field is compiled at its first use, because a large schema has many members that a document never has.
      field.read = (json, context) => {
        field.read = reader.value(member.type, member);
        return field.read(json, context);
      };
      return field;
    });
    this.fields = new KeyTable(this.binding.wireMembers, fields, reader.keys, reader.isExact);
  }

  /** `isAlwaysNamed` says that a writer names the type in this place by itself. */
  read(json: JsonCursor, context: ReadContext, discriminator: string, isAlwaysNamed: boolean): unknown {
    const { offset } = json;
    const draft = this.binding.draft(context);
    let last = this.start;
    let typeName: TypeNameMark | undefined;
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      let field = last.next;
      if (
        field === undefined ||
        last.nextName === discriminator ||
        !json.takesKey(last.nextName, last.nextKey)
      ) {
        const name = json.key();
        if (name === discriminator && (this.polymorphic || this.fields.find(name) === undefined)) {
          const isFirst = typeName === undefined;
          typeName = passTypeName(name, typeName, json, context);
          if (isFirst && this.fields.find(name) === undefined) {
            json.reset(typeName.start);
            this.readTypeName(name, json, context, draft, isAlwaysNamed);
          }
          continue;
        }
        field = this.fields.find(name);
        if (field === undefined) {
          this.keepUnknown(name, last, json, context, draft);
          continue;
        }
        if (this.predicts) {
          last.next = field;
          last.nextName = name;
          last.nextKey = codesOf(`${JSON.stringify(name)}:`);
        }
      }

      last = field;
      if (draft.has(field.index)) context.fail("duplicate", "the member appears twice", [field.key]);
      const value = field.fastPath && json.takeLeaf(field.fastPath, context.limits.digits);
      draft.set(field.index, value ?? context.at(field.key, field.read, json));
    }
    if (typeName !== undefined)
      this.readSharedKey(discriminator, typeName, json, context, draft, isAlwaysNamed);
    else if (this.standsInForUnknown) this.keepMissingTag(discriminator, context, draft);
    json.offset = offset;
    return this.binding.fromSlots(draft, context);
  }

  private keepUnknown(
    name: string,
    last: JsonField,
    json: JsonCursor,
    context: ReadContext,
    draft: ObjectDraft,
  ): void {
    if ((name === "$id" || name === "$ref") && !this.reader.isExact) refuseReference(name, context);
    else reportUnknownMember(name, "key", context, this.binding.type);
    const after = last === this.start ? undefined : last.key;
    draft.kept = keepMember(draft.kept, {
      name,
      after,
      index: Infinity,
      format: context.format,
      ...takeRaw(json, this.reader.dialect),
    });
  }

  private keepMissingTag(key: string, context: ReadContext, draft: ObjectDraft): void {
    const { id, type } = this.binding;
    const problem = `the object has no ${quote(key)} that names its type`;
    context.tolerate("unknown-type", { received: "", used: id, problem, outcome: `read as ${id}` });
    const format = this.reader.dialect.name;
    draft.kept = {
      ...draft.kept,
      type: { used: id, known: false, format, name: "", absent: true, tag: type.tag },
    };
  }

  /** A member may answer to the discriminator's key. If the document has no other key for it, it gets that value. */
  private readSharedKey(
    key: string,
    typeName: TypeNameMark,
    json: JsonCursor,
    context: ReadContext,
    draft: ObjectDraft,
    isAlwaysNamed: boolean,
  ): void {
    const field = this.fields.find(key);
    if (field === undefined) return;
    const end = json.mark();
    json.reset(typeName.start);
    if (!draft.has(field.index)) draft.set(field.index, context.at(field.key, field.read, json));
    json.reset(typeName.start);
    this.readTypeName(key, json, context, draft, isAlwaysNamed);
    json.reset(end);
  }

  private readTypeName(
    key: string,
    json: JsonCursor,
    context: ReadContext,
    draft: ObjectDraft,
    isAlwaysNamed: boolean,
  ): void {
    const { dialect } = this.reader;
    const { id, type } = this.binding;
    const code = json.peek();
    const bare = code !== QUOTE;
    const isBoolean = type.tag !== undefined && (code === 116 || code === 102);
    const isNull = this.standsInForUnknown && code === 110;
    if (bare && !isBoolean && !isNull && !json.seesNumber(code))
      return void mismatch(json, context, `a type's name in ${quote(key)}`);
    const name = bare ? json.skip() : json.string();
    const known = !this.standsInForUnknown && dialect.answersTo(type, name);
    if (known && isAlwaysNamed && (bare ? name : dialect.printString(name)) === dialect.printTypeName(type))
      return;
    if (!known) reportUnknownType(name, type, id, context);
    draft.kept = {
      ...draft.kept,
      type: { used: id, known, format: dialect.name, name, bare, tag: type.tag },
    };
  }
}
