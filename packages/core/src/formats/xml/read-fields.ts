import type { ArrayRef, SimpleRef } from "../../model/model.js";
import { admits } from "../../model/queries.js";
import { countCheck } from "../../runtime/arrays.js";
import type { CountCheck } from "../../runtime/arrays.js";
import { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import type { Hook } from "../../runtime/hooks.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import type { TextCodec } from "../../runtime/scalar-codec.js";
import { textCodec } from "../../runtime/text-codec.js";
import { encodeName } from "../../scalars/xml-names.js";
import { choiceRef, elementType } from "./dialect.js";
import type { Placed } from "./dialect.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";

/** One element, attribute or text that a type expects. */
export class Field {
  /** The element that came after this one last time: the best guess at what comes next. */
  next: Field = this;
  /** The one before that. A repeated element is followed now by itself and now by another. */
  otherwise: Field = this;
  read!: XmlRead;
  codec!: TextCodec;
  fastPath: ScalarFastPath | undefined;
  readonly name: string;
  readonly namespace: string;
  /** The member that takes its value. For an option of a choice, that is the group. */
  readonly key: string;
  readonly index: number;
  readonly repeated: boolean;

  constructor(
    readonly member: Placed,
    owner: Placed,
    readonly choice: ObjectBinding | undefined,
  ) {
    this.name = member.xml === "any" ? "" : member.name;
    this.namespace = member.namespace;
    this.key = owner.key;
    this.index = owner.index;
    this.repeated = owner.repeated;
  }
}

const NO_MEMBER = { name: "", namespace: "", key: "", index: -1, repeated: false } as Placed;

/** What one object type expects, to be found by name. */
export class Fields {
  readonly start = new Field(NO_MEMBER, NO_MEMBER, undefined);
  readonly elements = new Map<string, Field[]>();
  readonly attributes = new Map<string, Field[]>();
  readonly attributeList: Field[] = [];
  private readonly wildcards: Field[] = [];
  readonly attributeWildcards: Placed[] = [];
  readonly arrays: { member: Placed; check: CountCheck | undefined; hook: Hook | undefined }[] = [];
  text: Field | undefined;

  constructor(
    private readonly reader: XmlReader,
    id: string,
  ) {
    const { dialect, definition } = reader;
    for (const member of dialect.members(id)) {
      if (member.xml === "group") {
        const choice = dialect.binding(choiceRef(member).id, false);
        for (const option of dialect.members(choice.id)) this.add(new Field(option, member, choice));
      } else {
        this.add(new Field(member, member, undefined));
      }
      if (!member.repeated) continue;
      const check = countCheck(definition, member.type as ArrayRef);
      const hook = definition.hooks.steps.get(member.type);
      if (check !== undefined || hook !== undefined) this.arrays.push({ member, check, hook });
    }
  }

  find({ name, namespace }: Cursor, last: Field): Field | undefined {
    const { next, otherwise } = last;
    if (name === otherwise.name && namespace === otherwise.namespace) return otherwise;
    const field = this.elements.get(name)?.find((each) => each.namespace === namespace);
    if (field !== undefined) {
      last.next = field;
      last.otherwise = next;
    }
    return field;
  }

  /** The nearest wildcard ahead that has room for the element, or else one behind. */
  wildcardFor(cursor: Cursor, values: unknown[], last: Field): Field | undefined {
    const open = this.wildcards.filter(
      (field) =>
        (field.repeated || values[field.index] === undefined) &&
        admits(field.member.wildcard, cursor.namespace),
    );
    return open.find(({ index }) => index >= last.index) ?? open[0];
  }

  private add(field: Field): void {
    const { member } = field;
    const { definition, dialect } = this.reader;
    const index = (fields: Map<string, Field[]>): void => {
      for (const name of [member.name, ...(member.aliases ?? []).map(encodeName)]) {
        fields.set(name, [...(fields.get(name) ?? []), field]);
      }
    };
    if (member.xml === "anyAttribute") {
      this.attributeWildcards.push(member);
    } else if (member.xml === "attribute" || member.xml === "text") {
      field.codec = textCodec(definition, member.type as SimpleRef, true);
      field.fastPath = ScalarFastPath.of(definition, member.type, dialect.dataContract);
      if (member.xml === "text") this.text = field;
      else this.attributeList.push(field);
      if (member.xml === "attribute") index(this.attributes);
    } else {
      // Compiled at first use: a large schema has many members that a document never shows.
      field.read = (cursor, context) => {
        field.read = this.reader.element(elementType(member), member.namespace, member);
        if (!field.repeated)
          field.fastPath = ScalarFastPath.of(definition, member.type, dialect.dataContract, member);
        return field.read(cursor, context);
      };
      if (member.xml === "any") this.wildcards.push(field);
      else index(this.elements);
    }
  }
}
