import { SingleCodec } from "../enums/codec.js";
import type { EnumCodec } from "../enums/codec.js";
import { FlagsCodec } from "../enums/flags-codec.js";
import { keepChild, spellingOf } from "../keeping/kept.js";
import type { Kept } from "../keeping/kept.js";
import type { EnumRef, ListRef, Model, SimpleRef, UnionRef } from "../model/model.js";
import { enumType, policyOf } from "../model/queries.js";
import { FAILED, Reading, Writing } from "../report/session.js";
import { quote } from "../report/wording.js";
import { compileFacets } from "../scalars/facets.js";
import { scalarOf } from "../scalars/table.js";
import { splitOnSpace, trim } from "../scalars/white-space.js";
import { isDropped, keptForItems, sealItems } from "./arrays.js";
import { decoding, encoding } from "./hooks.js";
import type { Definition } from "./hooks.js";
import { facetsOf, scalarCodec } from "./scalar-codec.js";
import type { TextCodec } from "./scalar-codec.js";

/** An enum as the key of a map. */
export type KeyRef = EnumRef & { isKey?: true };

export function enumCodec({ model }: Definition, ref: KeyRef, xml: boolean): EnumCodec {
  const type = enumType(model, ref.id);
  const policy = policyOf(model, ref);
  if (type.flags) return new FlagsCodec(type, "strict" in policy, xml ? " " : ", ");
  return new SingleCodec(type, policy, ref.isKey ? "key" : ref.nullable ? "nullable" : "value");
}

/** Any simple type as text, with its hook. */
export function textCodec(definition: Definition, ref: SimpleRef, xml: boolean): TextCodec {
  const { read, write } = bareCodec(definition, ref, xml);
  const hook = definition.hooks.steps.get(ref);
  return { read: decoding(hook, read), write: encoding(hook, write) };
}

function bareCodec(definition: Definition, ref: SimpleRef, xml: boolean): TextCodec {
  if (ref.kind === "scalar") return scalarCodec(definition, ref, xml);
  if (ref.kind === "list") return listCodec(definition, ref, xml);
  if (ref.kind === "union") return unionCodec(definition, ref, ref.members, xml);
  const codec = enumCodec(definition, ref, xml);
  const voice = xml ? "text" : "text-or-number";
  const takesNumbers = enumType(definition.model, ref.id).acceptNumbers === true;
  return {
    read: (text, reading) => codec.readText(text, reading),
    write: (value, kept, writing) =>
      `${codec.write(value, kept, takesNumbers && writing.numbers ? "number" : voice, writing)}`,
  };
}

function listCodec(definition: Definition, ref: ListRef, xml: boolean): TextCodec {
  const item = textCodec(definition, ref.item, xml);
  const check = compileFacets(facetsOf(definition, ref));
  return {
    read(text, reading) {
      const { depth } = reading;
      const tokens = splitOnSpace(text);
      let kept: Kept | undefined;
      const items = tokens.map((token, i) => {
        reading.enter(depth, i);
        const value = item.read(token, reading);
        if (reading.kept !== undefined) kept = keepChild(kept, i, reading.takeKept()!);
        return value;
      });
      reading.depth = depth;
      const expected = check?.(items, tokens.join(" "), reading);
      if (expected !== undefined) return reading.fail("invalid", `expected ${expected}, got ${quote(text)}`);
      reading.kept = sealItems(kept, items);
      return items;
    },
    write(value, kept, writing) {
      if (!Array.isArray(value)) return writing.refuse("an array", value);
      const { depth } = writing;
      const keptItems = keptForItems(value, kept);
      const tokens: string[] = [];
      for (let i = 0; i < value.length; i++) {
        if (isDropped(value[i], keptItems?.[i], writing)) continue;
        writing.enter(depth, i);
        const before = writing.issueCount;
        const token = item.write(value[i], keptItems?.[i], writing);
        if (writing.issueCount === before && !/^[^ \t\r\n]+$/.test(token)) {
          writing.refuse("an item that is not empty and has no white space", token);
        }
        tokens.push(token);
      }
      writing.depth = depth;
      const text = tokens.join(" ");
      const expected = check?.(tokens, text, writing);
      return expected === undefined ? text : writing.refuse(expected, text);
    },
  };
}

function describeMember(model: Model, ref: SimpleRef): string {
  if (ref.kind === "union") return ref.members.map((member) => describeMember(model, member)).join(" or ");
  if (ref.kind === "enum") return `a value of ${enumType(model, ref.id).name}`;
  return ref.kind === "list" ? "a list" : scalarOf(ref).expected + (ref.facets ? " within its facets" : "");
}

/** Tries `members` in order: first for one that knows the text, then for one that tolerates it. */
export function unionCodec(
  definition: Definition,
  ref: UnionRef,
  members: SimpleRef[],
  xml: boolean,
): TextCodec {
  const codecs = members.map((member) => textCodec(definition, member, xml));
  const check = compileFacets(facetsOf(definition, ref));
  const expected = describeMember(definition.model, ref);

  const choose = (text: string, reading: Reading): TextCodec | undefined => {
    let tolerant: TextCodec | undefined;
    for (const codec of codecs) {
      const trial = new Reading(reading.limits, false);
      trial.source = reading.source;
      trial.patternWork = reading.patternWork;
      codec.read(text, trial);
      reading.patternWork = trial.patternWork;
      if (trial.issueCount + trial.noticeCount === 0) return codec;
      if (trial.issueCount === 0) tolerant ??= codec;
    }
    return tolerant;
  };
  const writerOf = (
    value: unknown,
    kept: Kept | undefined,
    { limits, format, drop }: Writing,
  ): TextCodec | undefined =>
    codecs.find((codec) => {
      const trial = new Writing(limits, format, drop, false);
      // A kept unknown value is for the member that tolerated it, not for one that takes any string.
      const text = codec.write(value, kept, trial);
      return (
        trial.issueCount === 0 &&
        (drop || spellingOf(value, kept)?.kind !== "name" || text === kept!.spelling!.text)
      );
    });

  return {
    read(text, reading) {
      const codec = choose(text, reading);
      const broken = codec === undefined ? expected : check?.(text, trim(text), reading);
      if (broken !== undefined) return reading.fail("invalid", `expected ${broken}, got ${quote(text)}`);
      const used = codec!.read(text, reading);
      if (used === FAILED || reading.kept !== undefined || codec === codecs[0]) return used;
      // Text can equal the name of an earlier enum's member, which would be written in that member's spelling.
      if (writerOf(used, undefined, new Writing(reading.limits, "", false, false)) !== codec) {
        reading.kept = { spelling: { kind: "respelled", text, used } };
      }
      return used;
    },
    write(value, kept, writing) {
      const spelling = spellingOf(value, kept);
      if (spelling?.kind === "respelled") return spelling.text;
      const codec = writerOf(value, kept, writing);
      if (codec === undefined) return writing.refuse(expected, value);
      const text = codec.write(value, kept, writing);
      const broken = check?.(text, text, writing);
      return broken === undefined ? text : writing.refuse(broken, value);
    },
  };
}
