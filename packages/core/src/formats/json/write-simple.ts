import type { EnumRef, ScalarRef, UnionRef } from "../../model/model.js";
import type { WriteContext } from "../../runtime/context.js";
import type { Definition } from "../../runtime/hooks.js";
import { scalarCodec } from "../../runtime/scalar-codec.js";
import { enumCodec, unionCodec } from "../../runtime/text-codec.js";
import { toPlainDecimal } from "../../scalars/numbers.js";
import { scalarOf } from "../../scalars/table.js";
import { splitOffset, toMicrosoftDate, toTimeSpan } from "./times.js";
import type { JsonWrite } from "./write.js";

const NOT_PLAIN = /[^ !#-.0-[\]-\ud7ff]/;

/**
 * DataContractJsonSerializer escapes the slash, which is how it tells a date from text that looks like one.
 * It refuses U+FFFE and U+FFFF unless they are escaped.
 */
export function jsonString(text: string, dataContract: boolean): string {
  if (!NOT_PLAIN.test(text)) return `"${text}"`;
  if (!dataContract) return JSON.stringify(text);
  return JSON.stringify(text).replace(/[/\ufffe\uffff]/g, (char) =>
    char === "/" ? "\\/" : `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

/** Leaves the empty text that stands for a refused value alone. */
function converting(write: JsonWrite, convert: (text: string, context: WriteContext) => string): JsonWrite {
  return (value, kept, context) => {
    const text = write(value, kept, context);
    return text && convert(text, context);
  };
}

export function scalarWriter(definition: Definition, ref: ScalarRef, dataContract: boolean): JsonWrite {
  const { write } = scalarCodec(definition, ref, false);
  const date = (text: string, context: WriteContext): string =>
    jsonString(toMicrosoftDate(text) ?? context.refuse("a time that /Date()/ can hold", text), true);
  switch (scalarOf(ref).family) {
    case "integer":
    case "boolean":
      return write;
    case "decimal":
      return converting(write, (text) => toPlainDecimal(text)!);
    case "float":
      // JSON has no such numbers. As strings, each serializer reads them and the document stays JSON.
      return (value, kept, context) => {
        const text = write(value, kept, context);
        return Number.isFinite(value) ? text : `"${dataContract ? text : text.replace("INF", "Infinity")}"`;
      };
    case "bytes":
      return (value, kept, context) => {
        const before = context.issueCount;
        const text = write(value, kept, context);
        return dataContract && context.issueCount === before
          ? `[${(value as Uint8Array).join(",")}]`
          : `"${text}"`;
      };
    case "temporal":
      if (!dataContract)
        return converting(write, (text) => `"${ref.type === "duration" ? toTimeSpan(text) : text}"`);
      if (ref.type === "dateTime") return converting(write, date);
      if (ref.type !== "dateTimeOffset") return converting(write, (text) => `"${text}"`);
      return converting(write, (text, context) => {
        const { DateTime, OffsetMinutes } = splitOffset(text);
        return `{"DateTime":${date(DateTime || text, context)},"OffsetMinutes":${OffsetMinutes}}`;
      });
    case "text":
      return (value, kept, context) => jsonString(write(value, kept, context), dataContract);
  }
}

export function enumWriter(definition: Definition, ref: EnumRef, dataContract: boolean): JsonWrite {
  const codec = enumCodec(definition, ref, false);
  return (value, kept, context) => {
    const said = codec.write(value, kept, context.numbers ? "number" : "text-or-number", context);
    return typeof said === "string" ? jsonString(said, dataContract) : `${said}`;
  };
}

export function unionWriter(definition: Definition, ref: UnionRef, dataContract: boolean): JsonWrite {
  const { write } = unionCodec(definition, ref, ref.members, false);
  return (value, kept, context) => {
    const text = write(value, kept, context);
    const bare = Number.isFinite(value) || typeof value === "bigint" || typeof value === "boolean";
    return bare && text !== "" ? (toPlainDecimal(text) ?? text) : jsonString(text, dataContract);
  };
}
