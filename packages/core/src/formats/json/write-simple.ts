import type { Definition } from "../../binding/hooks.js";
import { scalarCodec } from "../../binding/scalar-codec.js";
import { enumCodec, unionCodec } from "../../binding/text-codec.js";
import type { EnumRef, ScalarRef, UnionRef } from "../../model/model.js";
import type { Writing } from "../../report/session.js";
import { splitOffset, toMicrosoftDate, toTimeSpan } from "../../scalars/dotnet-time.js";
import { toPlainDecimal } from "../../scalars/numbers.js";
import { scalarOf } from "../../scalars/table.js";
import type { Write } from "./write.js";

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
function converting(write: Write, convert: (text: string, writing: Writing) => string): Write {
  return (value, kept, writing) => {
    const text = write(value, kept, writing);
    return text && convert(text, writing);
  };
}

export function scalarWriter(definition: Definition, ref: ScalarRef, dataContract: boolean): Write {
  const { write } = scalarCodec(definition, ref, false);
  const date = (text: string, writing: Writing): string =>
    jsonString(toMicrosoftDate(text) ?? writing.refuse("a time that /Date()/ can hold", text), true);
  switch (scalarOf(ref).family) {
    case "integer":
    case "boolean":
      return write;
    case "decimal":
      return converting(write, (text) => toPlainDecimal(text)!);
    case "float":
      // JSON has no such numbers. As strings, each serializer reads them and the document stays JSON.
      return (value, kept, writing) => {
        const text = write(value, kept, writing);
        return Number.isFinite(value) ? text : `"${dataContract ? text : text.replace("INF", "Infinity")}"`;
      };
    case "bytes":
      return (value, kept, writing) => {
        const before = writing.issueCount;
        const text = write(value, kept, writing);
        return dataContract && writing.issueCount === before
          ? `[${(value as Uint8Array).join(",")}]`
          : `"${text}"`;
      };
    case "temporal":
      if (!dataContract)
        return converting(write, (text) => `"${ref.type === "duration" ? toTimeSpan(text) : text}"`);
      if (ref.type === "dateTime") return converting(write, date);
      if (ref.type !== "dateTimeOffset") return converting(write, (text) => `"${text}"`);
      return converting(write, (text, writing) => {
        const { DateTime, OffsetMinutes } = splitOffset(text);
        return `{"DateTime":${date(DateTime || text, writing)},"OffsetMinutes":${OffsetMinutes}}`;
      });
    case "text":
      return (value, kept, writing) => jsonString(write(value, kept, writing), dataContract);
  }
}

export function enumWriter(definition: Definition, ref: EnumRef, dataContract: boolean): Write {
  const codec = enumCodec(definition, ref, false);
  return (value, kept, writing) => {
    const said = codec.write(value, kept, writing.numbers ? "number" : "text-or-number", writing);
    return typeof said === "string" ? jsonString(said, dataContract) : `${said}`;
  };
}

export function unionWriter(definition: Definition, ref: UnionRef, dataContract: boolean): Write {
  const { write } = unionCodec(definition, ref, ref.members, false);
  return (value, kept, writing) => {
    const text = write(value, kept, writing);
    const bare = Number.isFinite(value) || typeof value === "bigint" || typeof value === "boolean";
    return bare && text !== "" ? (toPlainDecimal(text) ?? text) : jsonString(text, dataContract);
  };
}
