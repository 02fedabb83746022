import { quote } from "../errors/wording.js";
import type { EnumRef, ListRef, SimpleRef } from "../model/model.js";
import { enumType, policyOf } from "../model/queries.js";
import { compileFacets } from "../scalars/facets.js";
import { scalarOf } from "../scalars/table.js";
import { splitOnSpace } from "../scalars/white-space.js";
import { ArrayBuilder } from "./arrays.js";
import { usesFastPath } from "./definition.js";
import type { Definition } from "./definition.js";
import { SingleEnumCodec } from "./enums/enum-codec.js";
import type { EnumCodec } from "./enums/enum-codec.js";
import { FlagsCodec } from "./enums/flags-codec.js";
import { withDecoder, withEncoder } from "./hooks.js";
import { facetsOf, scalarCodec } from "./scalar-codec.js";
import type { TextCodec, TextStyle } from "./scalar-codec.js";
import { unionCodec } from "./union-codec.js";
import { Annotated, withForm } from "./unknown/annotated.js";
import { unknownDataOfItems } from "./unknown/realign.js";
import { isDropped } from "./unknown/stand-ins.js";

/** An enum as the key of a map. */
export type KeyRef = EnumRef & { isKey?: true };

export function enumCodec(definition: Definition, ref: KeyRef, style: TextStyle): EnumCodec {
  const type = enumType(definition.model, ref.id);
  const policy = policyOf(definition.model, ref);
  if (type.flags) return new FlagsCodec(type, "strict" in policy, style, usesFastPath(definition, "scalars"));
  const role = ref.isKey ? "key" : ref.nullable ? "nullable" : "value";
  return new SingleEnumCodec(type, policy, role, usesFastPath(definition, "unknownEnums"));
}

/** The codec of any simple type, with its hook. */
export function textCodec(definition: Definition, ref: SimpleRef, style: TextStyle): TextCodec {
  const { read, write } = codecWithoutHook(definition, ref, style);
  const hook = definition.hooks.steps.get(ref);
  return { read: withDecoder(hook, read), write: withEncoder(hook, write) };
}

export function codecWithoutHook(definition: Definition, ref: SimpleRef, style: TextStyle): TextCodec {
  if (ref.kind === "scalar") return scalarCodec(definition, ref, style);
  if (ref.kind === "list") return listCodec(definition, ref, style);
  if (ref.kind === "union") return unionCodec(definition, ref, ref.members, style);
  const codec = enumCodec(definition, ref, style);
  const usualEncoding = style.hasNumbers ? "text-or-number" : "text";
  const acceptsNumbers = enumType(definition.model, ref.id).acceptNumbers === true;
  return {
    read: (text, context) => codec.readText(text, context),
    write: (value, context, kept) =>
      `${codec.write(value, context, kept, acceptsNumbers && context.enumsAsNumbers ? "number" : usualEncoding)}`,
  };
}

function listCodec(definition: Definition, ref: ListRef, style: TextStyle): TextCodec {
  const item = textCodec(definition, ref.item, style);
  const check = compileFacets(facetsOf(definition, ref));
  // A pattern on the list constrains how its items are written, so their forms are kept.
  const scalar =
    style.lexical && ref.facets?.patterns && ref.item.kind === "scalar" ? scalarOf(ref.item) : undefined;
  const readItem: TextCodec["read"] = (token, context) => {
    const result = item.read(token, context);
    const usual = result instanceof Annotated ? undefined : scalar?.print(result);
    return usual === undefined || usual === token ? result : withForm(result, "form", token);
  };
  const writeItem: TextCodec["write"] = (value, context, kept) => {
    const before = context.issueCount;
    const token = item.write(value, context, kept);
    const isToken = context.issueCount > before || /^[^ \t\r\n]+$/.test(token);
    return isToken ? token : context.refuse("an item that is not empty and has no white space", token);
  };
  return {
    read(text, context) {
      const tokens = splitOnSpace(text);
      const array = new ArrayBuilder();
      tokens.forEach((token, i) => array.add(context.at(i, readItem, token)));
      const expected = check?.(array.items, tokens.join(" "), context.patternBudget);
      if (expected !== undefined) return context.fail("invalid", `expected ${expected}, got ${quote(text)}`);
      return array.finish();
    },
    write(value, context, kept) {
      if (!Array.isArray(value)) return context.refuse("an array", value);
      const keptItems = unknownDataOfItems(value, kept);
      const tokens: string[] = [];
      for (let i = 0; i < value.length; i++) {
        if (isDropped(value[i], keptItems?.[i], context)) continue;
        tokens.push(context.at(i, writeItem, value[i], keptItems?.[i]));
      }
      const text = tokens.join(" ");
      const expected = check?.(tokens, text, context.patternBudget);
      return expected === undefined ? text : context.refuse(expected, text);
    },
  };
}
