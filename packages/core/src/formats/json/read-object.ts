import { quote } from "../../errors/wording.js";
import { foldCase } from "../../model/enum-table.js";
import { usesFastPath } from "../../runtime/definition.js";
import type { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import { ObjectBinding } from "../../runtime/object-binding.js";
import type { ObjectDraft } from "../../runtime/object-draft.js";
import type { ReadContext } from "../../runtime/read-context.js";
import { codesOf } from "../../runtime/string-builder.js";
import { reportUnknownMember, reportUnknownType } from "../../runtime/unknown/report.js";
import { keepMember } from "../../runtime/unknown/unknown-data.js";
import { jsonFastPath } from "./dialect.js";
import { refuseReference } from "./metadata.js";
import { mismatch, readFast } from "./read-simple.js";
import type { JsonRead, JsonReader } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

class JsonField {
  /** The member that followed this one last time, and its key with the colon. A guess that never decides a result. */
  next: JsonField | undefined = undefined;
  nextKey: number[] = [];
  read!: JsonRead;
  fastPath: ScalarFastPath | undefined = undefined;

  constructor(
    readonly key: string,
    readonly index: number,
  ) {}
}

/** Reads the members of one object type. */
export class JsonObjectReader {
  private readonly binding: ObjectBinding;
  /** Stands for the place before the first member. */
  private readonly start = new JsonField("", -1);
  private readonly byName = new Map<string, JsonField>();
  /** A name that folds to that of several members maps to `undefined`. */
  private readonly byFoldedName = new Map<string, JsonField | undefined>();
  private readonly predicts: boolean;

  constructor(
    private readonly reader: JsonReader,
    id: string,
    polymorphic: boolean,
  ) {
    const { definition, dialect } = reader;
    this.predicts = usesFastPath(definition, "prediction");
    this.binding = new ObjectBinding(definition, id, polymorphic, dialect.members(definition.model, id));
    for (const member of this.binding.wireMembers.toSorted((a, b) => a.index - b.index)) {
      const field = new JsonField(member.key, member.index);
      field.fastPath = jsonFastPath(definition, dialect, member.type);
      // A field is compiled at its first use, because a large schema has many members that a document never has.
      field.read = (json, context) => {
        field.read = reader.value(member.type, member.optional);
        return field.read(json, context);
      };
      for (const name of [member.name, ...(member.aliases ?? [])]) {
        const folded = foldCase(name);
        const isAmbiguous = this.byFoldedName.has(folded) && this.byFoldedName.get(folded) !== field;
        this.byFoldedName.set(folded, isAmbiguous ? undefined : field);
        this.byName.set(name, field);
      }
    }
  }

  /** Finds the member for a key in a document: by its name or an alias, or else in another letter case. */
  find(name: string): JsonField | undefined {
    return this.byName.get(name) ?? this.byFoldedName.get(foldCase(name));
  }

  /** `isAlwaysNamed` says that a writer names the type in this place by itself. */
  read(json: JsonScanner, context: ReadContext, discriminator: string, isAlwaysNamed: boolean): unknown {
    const { offset } = json;
    const draft = this.binding.draft(context);
    let last = this.start;
    let hasTypeName = false;
    for (let more = json.open(CLOSE_OBJECT); more; more = json.more(CLOSE_OBJECT)) {
      let field = last.next;
      json.peek();
      if (field === undefined || !json.takesCodes(last.nextKey)) {
        const name = json.key();
        field = this.find(name);
        if (field === undefined) {
          if (name !== discriminator) this.keepUnknown(name, last, json, context, draft);
          else if (hasTypeName) mismatch(json, context, `only one ${name}`);
          else this.readTypeName(name, json, context, draft, isAlwaysNamed);
          hasTypeName ||= name === discriminator;
          continue;
        }
        if (this.predicts) {
          last.next = field;
          last.nextKey = codesOf(`${JSON.stringify(name)}:`);
        }
      }

      last = field;
      if (draft.has(field.index)) context.fail("duplicate", "the member appears twice", [field.key]);
      const value = field.fastPath && readFast(json, field.fastPath, context.limits.digits);
      draft.set(field.index, value ?? context.at(field.key, field.read, json));
    }
    json.offset = offset;
    return this.binding.fromSlots(draft, context);
  }

  private keepUnknown(
    name: string,
    last: JsonField,
    json: JsonScanner,
    context: ReadContext,
    draft: ObjectDraft,
  ): void {
    if (name === "$id" || name === "$ref") refuseReference(name, context);
    else reportUnknownMember(name, "key", context, this.binding.type);
    const after = last === this.start ? undefined : last.key;
    draft.kept = keepMember(draft.kept, {
      name,
      after,
      index: Infinity,
      json: json.skip(this.reader.dialect.hasBareNonFinite),
    });
  }

  private readTypeName(
    key: string,
    json: JsonScanner,
    context: ReadContext,
    draft: ObjectDraft,
    isAlwaysNamed: boolean,
  ): void {
    const { dialect } = this.reader;
    const { id, type } = this.binding;
    const code = json.peek();
    const bare = code !== QUOTE;
    if (bare && !json.seesNumber(code)) return void mismatch(json, context, `a type's name in ${quote(key)}`);
    const name = bare ? json.number() : json.string();
    if (isAlwaysNamed && (bare ? name : dialect.printString(name)) === dialect.printTypeName(type)) return;
    const known = dialect.answersTo(type, name);
    if (!known) reportUnknownType(name, type, id, context);
    draft.kept = { ...draft.kept, type: { used: id, known, format: dialect.name, name, bare } };
  }
}
