// XmlSerializer's `DataType` gives a member another XSD type in the `xml` format, and in no other.
import { quote } from "../errors/wording.js";
import { parseBase64, printBase64 } from "../scalars/base64.js";
import { correctSpelling } from "../scalars/misspellings.js";
import { SCALARS } from "../scalars/table.js";
import type { ScalarName } from "../scalars/types.js";
import { trim } from "../scalars/white-space.js";
import { coerce } from "./lenient.js";
import type { TextCodec } from "./scalar-codec.js";
import { withForm } from "./unknown/annotated.js";
import { lexicalFormOf } from "./unknown/unknown-data.js";

interface Conversion {
  /** Both take valid text. */
  fromXml(text: string): string;
  toXml(text: string): string;
}

const ZONE = /(?:Z|[+-]\d\d:\d\d)?$/;

const CONVERSIONS: Partial<Record<ScalarName, Conversion>> = {
  hexBinary: {
    fromXml: (hex) => printBase64(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16))),
    toXml: (base64) =>
      Array.from(parseBase64(base64)!, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(""),
  },
  // .NET reads a date as its midnight and a time as that of the first day, and writes only that part.
  date: {
    fromXml: (date) => date.replace(ZONE, "T00:00:00$&"),
    toXml: (text) => text.slice(0, text.indexOf("T")),
  },
  time: { fromXml: (time) => `0001-01-01T${time}`, toXml: (text) => text.slice(text.indexOf("T") + 1) },
};

/** Makes the codec of `type` read and write the text of `xmlType`. For a string, the text is the value either way. */
export function withXmlType(codec: TextCodec, xmlType: ScalarName, type: ScalarName): TextCodec {
  const conversion = CONVERSIONS[xmlType];
  if (conversion === undefined || type === "string") return codec;
  const { parse, expected } = SCALARS[xmlType];
  return {
    read(raw, context) {
      const text = trim(raw);
      const proper = parse(text) === undefined ? correctSpelling(xmlType, text) : undefined;
      if (proper !== undefined)
        return coerce(raw, expected, context, () => codec.read(conversion.fromXml(proper), context));
      if (parse(text) === undefined)
        return context.fail("invalid", `expected ${expected}, got ${quote(raw)}`);
      const converted = conversion.fromXml(text);
      const result = codec.read(converted, context);
      return xmlType === "date" && conversion.toXml(converted) !== text
        ? withForm(result, "form", text)
        : result;
    },
    write(value, context, kept) {
      const text = codec.write(value, context, kept);
      // A date is written without an offset, as .NET does, unless it came with one.
      const form = lexicalFormOf(value, kept);
      const isAsReceived =
        form?.kind === "form" &&
        text !== "" &&
        parse(form.text) !== undefined &&
        conversion.fromXml(form.text) === text;
      return isAsReceived ? form.text : text && conversion.toXml(text);
    },
  };
}
