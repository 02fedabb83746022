import { quote } from "../errors/wording.js";
import type { EnumRef, ListRef, Model, SimpleRef, UnionRef } from "../model/model.js";
import { enumType, policyOf } from "../model/queries.js";
import { compileFacets } from "../scalars/facets.js";
import { scalarOf } from "../scalars/table.js";
import { splitOnSpace, trim } from "../scalars/white-space.js";
import { isDropped, keptForItems, sealItems } from "./arrays.js";
import { FAILED, ReadContext, WriteContext } from "./context.js";
import { SingleEnumCodec } from "./enums/enum-codec.js";
import type { EnumCodec } from "./enums/enum-codec.js";
import { FlagsCodec } from "./enums/flags-codec.js";
import { withDecoder, withEncoder } from "./hooks.js";
import type { Definition } from "./hooks.js";
import { facetsOf, scalarCodec } from "./scalar-codec.js";
import type { TextCodec } from "./scalar-codec.js";
import { keepChild, lexicalFormOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";

/** An enum as the key of a map. */
export type KeyRef = EnumRef & { isKey?: true };

export function enumCodec({ model }: Definition, ref: KeyRef, xml: boolean): EnumCodec {
  const type = enumType(model, ref.id);
  const policy = policyOf(model, ref);
  if (type.flags) return new FlagsCodec(type, "strict" in policy, xml ? " " : ", ");
  return new SingleEnumCodec(type, policy, ref.isKey ? "key" : ref.nullable ? "nullable" : "value");
}

/** Any simple type as text, with its hook. */
export function textCodec(definition: Definition, ref: SimpleRef, xml: boolean): TextCodec {
  const { read, write } = bareCodec(definition, ref, xml);
  const hook = definition.hooks.steps.get(ref);
  return { read: withDecoder(hook, read), write: withEncoder(hook, write) };
}

function bareCodec(definition: Definition, ref: SimpleRef, xml: boolean): TextCodec {
  if (ref.kind === "scalar") return scalarCodec(definition, ref, xml);
  if (ref.kind === "list") return listCodec(definition, ref, xml);
  if (ref.kind === "union") return unionCodec(definition, ref, ref.members, xml);
  const codec = enumCodec(definition, ref, xml);
  const encoding = xml ? "text" : "text-or-number";
  const takesNumbers = enumType(definition.model, ref.id).acceptNumbers === true;
  return {
    read: (text, context) => codec.readText(text, context),
    write: (value, kept, context) =>
      `${codec.write(value, kept, takesNumbers && context.numbers ? "number" : encoding, context)}`,
  };
}

function listCodec(definition: Definition, ref: ListRef, xml: boolean): TextCodec {
  const item = textCodec(definition, ref.item, xml);
  const check = compileFacets(facetsOf(definition, ref));
  return {
    read(text, context) {
      const { depth } = context;
      const tokens = splitOnSpace(text);
      let kept: UnknownData | undefined;
      const items = tokens.map((token, i) => {
        context.enter(depth, i);
        const value = item.read(token, context);
        if (context.kept !== undefined) kept = keepChild(kept, i, context.takeKept()!);
        return value;
      });
      context.depth = depth;
      const expected = check?.(items, tokens.join(" "), context);
      if (expected !== undefined) return context.fail("invalid", `expected ${expected}, got ${quote(text)}`);
      context.kept = sealItems(kept, items);
      return items;
    },
    write(value, kept, context) {
      if (!Array.isArray(value)) return context.refuse("an array", value);
      const { depth } = context;
      const keptItems = keptForItems(value, kept);
      const tokens: string[] = [];
      for (let i = 0; i < value.length; i++) {
        if (isDropped(value[i], keptItems?.[i], context)) continue;
        context.enter(depth, i);
        const before = context.issueCount;
        const token = item.write(value[i], keptItems?.[i], context);
        if (context.issueCount === before && !/^[^ \t\r\n]+$/.test(token)) {
          context.refuse("an item that is not empty and has no white space", token);
        }
        tokens.push(token);
      }
      context.depth = depth;
      const text = tokens.join(" ");
      const expected = check?.(tokens, text, context);
      return expected === undefined ? text : context.refuse(expected, text);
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

  const choose = (text: string, context: ReadContext): TextCodec | undefined => {
    let tolerant: TextCodec | undefined;
    for (const codec of codecs) {
      const trial = new ReadContext(context.limits, false);
      trial.source = context.source;
      trial.patternWork = context.patternWork;
      codec.read(text, trial);
      context.patternWork = trial.patternWork;
      if (trial.issueCount + trial.noticeCount === 0) return codec;
      if (trial.issueCount === 0) tolerant ??= codec;
    }
    return tolerant;
  };
  const writerOf = (
    value: unknown,
    kept: UnknownData | undefined,
    { limits, format, drop }: WriteContext,
  ): TextCodec | undefined =>
    codecs.find((codec) => {
      const trial = new WriteContext(limits, format, drop, false);
      // A kept unknown value is for the member that tolerated it, not for one that takes any string.
      const text = codec.write(value, kept, trial);
      return (
        trial.issueCount === 0 &&
        (drop || lexicalFormOf(value, kept)?.kind !== "name" || text === kept!.spelling!.text)
      );
    });

  return {
    read(text, context) {
      const codec = choose(text, context);
      const broken = codec === undefined ? expected : check?.(text, trim(text), context);
      if (broken !== undefined) return context.fail("invalid", `expected ${broken}, got ${quote(text)}`);
      const used = codec!.read(text, context);
      if (used === FAILED || context.kept !== undefined || codec === codecs[0]) return used;
      // Text can equal the name of an earlier enum's member, which would be written in that member's spelling.
      if (writerOf(used, undefined, new WriteContext(context.limits, "", false, false)) !== codec) {
        context.kept = { spelling: { kind: "respelled", text, used } };
      }
      return used;
    },
    write(value, kept, context) {
      const spelling = lexicalFormOf(value, kept);
      if (spelling?.kind === "respelled") return spelling.text;
      const codec = writerOf(value, kept, context);
      if (codec === undefined) return context.refuse(expected, value);
      const text = codec.write(value, kept, context);
      const broken = check?.(text, text, context);
      return broken === undefined ? text : context.refuse(broken, value);
    },
  };
}
