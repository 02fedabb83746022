import { Shape, reportUnknownType } from "../../binding/shape.js";
import { Shortcut } from "../../binding/shortcut.js";
import { foldCase } from "../../enums/table.js";
import { keepChild } from "../../keeping/kept.js";
import type { Kept } from "../../keeping/kept.js";
import type { Member } from "../../model/model.js";
import { jsonNames, jsonTypeName } from "../../model/wire-names.js";
import type { Reading } from "../../report/session.js";
import { quote } from "../../report/wording.js";
import { flat } from "../chunks.js";
import { refuseReference } from "./metadata.js";
import { mismatch } from "./read-simple.js";
import type { JsonReader, Read } from "./read.js";
import { CLOSE_OBJECT, QUOTE } from "./scanner.js";
import type { JsonScanner } from "./scanner.js";

class Field {
  /** The member that came after this one last time, and the text of its key: the best guess at what comes next. */
  next: Field = this;
  nextKey = "";
  read!: Read;
  shortcut: Shortcut | undefined;

  constructor(
    readonly key: string,
    readonly index: number,
  ) {}
}

/** Gives nothing, and does not move, for a value that is not a usual one. */
function takeUsual(json: JsonScanner, shortcut: Shortcut, digits: number): unknown {
  const code = json.peek();
  if (shortcut.quoted ? code !== QUOTE : !json.seesNumber(code)) return undefined;
  const { index } = json;
  const value = shortcut.parse(shortcut.quoted ? json.string() : json.number(), digits);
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
export class ObjectReader {
  private readonly shape: Shape;
  private readonly start = new Field("", -1);
  private readonly fields: KeyTable<Field>;

  constructor(
    private readonly reader: JsonReader,
    id: string,
    named: boolean,
    private readonly discriminator: string,
  ) {
    const shape = (this.shape = new Shape(reader.definition, id, named, ({ key }) => ({
      name: names.get(key)!,
      what: "member",
    })));
    const names = jsonNames(shape.type, reader.dataContract);
    this.fields = new KeyTable(shape.members, names, (member, index) => {
      const field = new Field(member.key, index);
      field.shortcut = Shortcut.of(reader.definition, member.type, reader.dataContract);
      // Compiled at first use: a large schema has many members that a document never shows.
      field.read = (json, reading) =>
        (field.read = reader.value(member.type, member.optional))(json, reading);
      return field;
    });
  }

  /** With `alwaysNamed`, a writer names the type here by itself. */
  read(json: JsonScanner, reading: Reading, alwaysNamed: boolean): unknown {
    const { depth, issueCount } = reading;
    const { offset } = json;
    const values: unknown[] = new Array(this.shape.keys.length);
    let kept: Kept | undefined;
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
          if (name !== this.discriminator) kept = this.keepMember(name, last, json, reading, kept);
          else if (isNamed) mismatch(json, reading, `only one ${name}`);
          else kept = this.readType(json, reading, alwaysNamed, kept);
          isNamed ||= name === this.discriminator;
          continue;
        }
        last.next = field;
        last.nextKey = flat(`${JSON.stringify(name)}:`);
      }

      last = field;
      if (field.shortcut !== undefined && values[field.index] === undefined && unset === undefined) {
        if ((values[field.index] = takeUsual(json, field.shortcut, reading.limits.digits)) !== undefined)
          continue;
      }
      reading.enter(depth, field.key);
      if (values[field.index] !== undefined || unset?.has(field))
        reading.fail("duplicate", "the member appears twice");
      if ((values[field.index] = field.read(json, reading)) === undefined) (unset ??= new Set()).add(field);
      reading.depth = depth;
      if (reading.kept !== undefined) kept = keepChild(kept, field.key, reading.takeKept()!);
    }
    json.offset = offset;
    return this.shape.finish(values, kept, issueCount, reading);
  }

  private keepMember(
    name: string,
    last: Field,
    json: JsonScanner,
    reading: Reading,
    kept: Kept | undefined,
  ): Kept {
    if (name === "$id" || name === "$ref") refuseReference(name, reading);
    else this.shape.unknown(name, "key", reading);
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
    reading: Reading,
    alwaysNamed: boolean,
    kept: Kept | undefined,
  ): Kept | undefined {
    const { reader, shape } = this;
    const code = json.peek();
    if (code !== QUOTE && !json.seesNumber(code)) {
      mismatch(json, reading, `a type's name in ${quote(this.discriminator)}`);
      return kept;
    }
    const bare = code !== QUOTE;
    const name = bare ? json.number() : json.string();
    const isOwn = name === jsonTypeName(shape.type, reader.dataContract);
    if (alwaysNamed && isOwn && bare === (!reader.dataContract && typeof shape.type.jsonName === "number"))
      return kept;
    const known = reader.findType([shape.id], name) !== undefined;
    if (!known) reportUnknownType(name, shape.type, shape.id, reading);
    const format = reader.dataContract ? "datacontract-json" : "json";
    return { ...kept, type: { used: shape.id, known, format, name, bare } };
  }
}
