import type { ArrayRef, SimpleRef } from "../../model/model.js";
import { admits } from "../../model/queries.js";
import type { WireMember } from "../../model/wire-member.js";
import { countCheck } from "../../runtime/arrays.js";
import type { CountCheck } from "../../runtime/arrays.js";
import { usesFastPath } from "../../runtime/definition.js";
import type { ScalarFastPath } from "../../runtime/fast-paths/scalar-fast-path.js";
import type { Hook } from "../../runtime/hooks.js";
import { withBlankAsAbsent } from "../../runtime/lenient.js";
import type { ObjectBinding } from "../../runtime/object-binding.js";
import type { ObjectDraft } from "../../runtime/object-draft.js";
import type { TextCodec } from "../../runtime/scalar-codec.js";
import { intern } from "../../runtime/string-builder.js";
import { textCodec } from "../../runtime/text-codec.js";
import { takesNullAsAbsent } from "../../runtime/unknown/stand-ins.js";
import { choiceRef, elementType } from "./names.js";
import type { XmlRead, XmlReader } from "./read.js";
import type { Cursor } from "./syntax/cursor.js";

/** An element, an attribute or the text that a type expects. */
export class XmlField {
  /** The element that followed this one last time. It is only a guess at a name, and never decides a result. */
  next: XmlField | undefined = undefined;
  /** For an element. */
  read!: XmlRead;
  /** For an attribute or text. */
  parse!: TextCodec["read"];
  fastPath: ScalarFastPath | undefined = undefined;
  readonly name: string;

  readonly namespace: string;
  /** The key, the slot and the kind of the member that takes the value. For an option of a group, that is the group. */
  readonly key: string;
  readonly index: number;
  readonly repeated: boolean;

  constructor(
    readonly member: WireMember,
    owner: WireMember,
    /** For an option of a group: the type of the group's items. */
    readonly choice: ObjectBinding | undefined,
    readonly itemHook?: Hook,
  ) {
    this.name = intern(member.name);

    this.namespace = member.namespace;
    this.key = owner.key;
    this.index = owner.index;
    this.repeated = owner.repeated;
  }
}

const NO_MEMBER = { name: "", namespace: "", key: "", index: -1, repeated: false } as WireMember;

/** The fields of one object type, to be found by name. */
export class XmlFields {
  /** Stands for the place before the first element. */
  readonly start = new XmlField(NO_MEMBER, NO_MEMBER, undefined);
  readonly elements = new Map<string, XmlField[]>();
  readonly attributeWildcards: WireMember[] = [];
  /** The repeated members, with the checks and hooks of their arrays. */
  readonly arrays: {
    index: number;
    member: WireMember;
    check: CountCheck | undefined;
    hook: Hook | undefined;
  }[] = [];
  text: XmlField | undefined = undefined;
  private readonly attributes = new Map<string, XmlField[]>();
  /** The attribute that each position in a tag had last time. */
  private readonly lastAttributes: (XmlField | undefined)[] = [];
  private readonly wildcards: XmlField[] = [];
  private readonly predicts: boolean;

  constructor(
    private readonly reader: XmlReader,
    binding: ObjectBinding,
  ) {
    const { names, definition } = reader;
    this.predicts = usesFastPath(definition, "prediction");
    for (const member of binding.wireMembers) {
      if (member.kind === "group") {
        const choice = names.binding(choiceRef(member).id, false);
        for (const option of choice.wireMembers)
          this.add(new XmlField(option, member, choice, definition.hooks.steps.get(choiceRef(member))));
      } else {
        this.add(new XmlField(member, member, undefined));
      }
      if (!member.repeated) continue;
      const check = countCheck(definition, member.type as ArrayRef);
      this.arrays.push({ index: member.index, member, check, hook: definition.hooks.steps.get(member.type) });
    }
  }

  /** The field of an element, under its name or an alias. `last` is the field of the element before it. */
  element(cursor: Cursor, last: XmlField): XmlField | undefined {
    const { name, namespace } = cursor;
    const { next } = last;
    if (next !== undefined && name === next.name && namespace === next.namespace) return next;
    const field = find(this.elements, name, namespace);
    if (field?.name === name && this.predicts) last.next = field;
    return field ?? find(this.elements, name, cursor.uri);
  }

  /** `position` is the attribute's index in its tag. */
  attribute(name: string, namespace: string, position: number): XmlField | undefined {
    const guess = this.lastAttributes[position];
    if (guess !== undefined && name === guess.name && namespace === guess.namespace) return guess;
    const field = find(this.attributes, name, namespace);
    if (field?.name === name && this.predicts && position < this.attributes.size)
      this.lastAttributes[position] = field;
    return field;
  }

  /** The first wildcard from `last` on that admits a namespace and has room, or else the first one before it. */
  wildcard(namespace: string, draft: ObjectDraft, last: XmlField): XmlField | undefined {
    const open = this.wildcards.filter(
      (field) => (field.repeated || !draft.has(field.index)) && admits(field.member.wildcard, namespace),
    );
    return open.find(({ index }) => index >= last.index) ?? open[0];
  }

  /** Whether an element or an attribute of this local name can be a member at all. */
  mayTake(name: string): boolean {
    return this.elements.has(name) || this.attributes.has(name) || this.wildcards.length > 0;
  }

  private add(field: XmlField): void {
    const { member } = field;
    const { definition, names } = this.reader;
    if (member.kind === "anyAttribute") {
      this.attributeWildcards.push(member);
    } else if (member.kind === "attribute" || member.kind === "text") {
      const { read } = textCodec(definition, member.type as SimpleRef, names.dialect.textStyle);
      field.parse = withBlankAsAbsent(member.type, takesNullAsAbsent(member), read);
      field.fastPath = names.fastPath(member.type);
      if (member.kind === "text") this.text = field;
      else index(this.attributes, field);
    } else {
      // A field is compiled at its first use, because a large schema has many members that a document never has.
      field.read = (cursor, context) => {
        field.read = this.reader.element(elementType(member), member.namespace, member);
        field.fastPath = names.fastPath(elementType(member), member);
        return field.read(cursor, context);
      };
      if (member.kind === "any") this.wildcards.push(field);
      else index(this.elements, field);
    }
  }
}

function index(fields: Map<string, XmlField[]>, field: XmlField): void {
  // A field's own name comes before the aliases of others.
  fields.set(field.name, [field, ...(fields.get(field.name) ?? [])]);
  for (const alias of field.member.aliases ?? []) fields.set(alias, [...(fields.get(alias) ?? []), field]);
}

function find(fields: Map<string, XmlField[]>, name: string, namespace: string): XmlField | undefined {
  const named = fields.get(name);
  if (named === undefined) return undefined;
  for (let i = 0; i < named.length; i++) if (named[i].namespace === namespace) return named[i];
  return undefined;
}
