import type { EnumRef, ScalarRef, UnionRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import type { Definition } from "../../runtime/definition.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import { enumCodec } from "../../runtime/text-codec.js";
import { unionCodec } from "../../runtime/union-codec.js";
import { lexicalFormOf } from "../../runtime/unknown/unknown-data.js";
import { toPlainDecimal } from "../../scalars/numbers.js";
import { scalarOf } from "../../scalars/table.js";
import type { JsonDialect, ScalarPrinter } from "./dialect.js";
import type { JsonWrite } from "./write.js";

/** Passes the text that `write` returns to `print`, unless the value was refused. */
export function thenPrint(write: JsonWrite, print: ScalarPrinter): JsonWrite {
  return (value, context, kept) => {
    const before = context.issueCount;
    const text = write(value, context, kept);
    return context.issueCount > before ? "" : print(text, value, context, kept);
  };
}

export function scalarWriter(definition: Definition, ref: ScalarRef, dialect: JsonDialect): JsonWrite {
  const { write } = scalarCodec(definition, ref, JSON_TEXT);
  const { family } = scalarOf(ref);
  if (family === "integer" || family === "boolean") return write;
  const usual: ScalarPrinter = family === "decimal" ? (text) => toPlainDecimal(text)! : dialect.printString;
  return thenPrint(write, dialect.printers[ref.type] ?? usual);
}

export function enumWriter(definition: Definition, ref: EnumRef, dialect: JsonDialect): JsonWrite {
  const codec = enumCodec(definition, ref, JSON_TEXT);
  const { encoding } = enumType(definition.model, ref.id);
  return (value, context, kept) => {
    const form = context.dropUnknown ? undefined : lexicalFormOf(value, kept);
    if (form?.isNull) return "null";
    const cameAsText = form !== undefined;
    const asNumber = encoding === undefined ? context.enumsAsNumbers : encoding === "number" && !cameAsText;
    const written = codec.write(value, context, kept, asNumber ? "number" : "text-or-number");
    return typeof written === "string" ? dialect.printString(written) : `${written}`;
  };
}

export function unionWriter(definition: Definition, ref: UnionRef, dialect: JsonDialect): JsonWrite {
  return thenPrint(unionCodec(definition, ref, ref.members, JSON_TEXT).write, (text, value) => {
    const isBare = Number.isFinite(value) || typeof value === "bigint" || typeof value === "boolean";
    return isBare && text !== "" ? (toPlainDecimal(text) ?? text) : dialect.printString(text);
  });
}
