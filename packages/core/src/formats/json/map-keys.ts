import { tableOf } from "../../model/enum-table.js";
import type { MapRef, ScalarRef } from "../../model/model.js";
import { enumType } from "../../model/queries.js";
import type { Definition } from "../../runtime/definition.js";
import { withDecoder, withEncoder } from "../../runtime/hooks.js";
import { keyRefOf } from "../../runtime/maps.js";
import { JSON_TEXT, scalarCodec } from "../../runtime/scalar-codec.js";
import type { TextCodec } from "../../runtime/scalar-codec.js";
import { codecWithoutHook, enumCodec } from "../../runtime/text-codec.js";
import type { KeyRef } from "../../runtime/text-codec.js";
import { withForm } from "../../runtime/unknown/annotated.js";
import { lexicalFormOf } from "../../runtime/unknown/unknown-data.js";
import { scalarOf } from "../../scalars/table.js";
import { jsonTimeConverter, toTimeSpan } from "./times.js";

/** The codec for the keys of a map that is a JSON object. A key is a string, whatever its type. */
export function jsonKeyCodec(definition: Definition, map: MapRef): TextCodec {
  const ref = keyRefOf(map);
  const { read, write } =
    ref.kind === "enum" ? enumKeyCodec(definition, ref) : scalarKeyCodec(definition, ref);
  const hook = definition.hooks.steps.get(ref);
  return { read: withDecoder(hook, read), write: withEncoder(hook, write) };
}

/** .NET writes a number for a value that its enum does not define, and reads numbers for all. */
function enumKeyCodec(definition: Definition, ref: KeyRef): TextCodec {
  const codec = enumCodec(definition, ref, JSON_TEXT);
  const table = tableOf(enumType(definition.model, ref.id));
  return {
    read: (text, context) =>
      /^(?:0|-?[1-9]\d*)$/.test(text) && !table.match(text)
        ? codec.readNumber(text, context)
        : codec.readText(text, context),
    write: codecWithoutHook(definition, ref, JSON_TEXT).write,
  };
}

function scalarKeyCodec(definition: Definition, ref: ScalarRef): TextCodec {
  const { read, write } = scalarCodec(definition, ref, JSON_TEXT);
  const { family } = scalarOf(ref);
  if (family === "boolean") {
    return {
      // Both serializers write `True`, and read either case.
      read: (text, context) =>
        /^(?:True|False)$/.test(text)
          ? withForm(read(text.toLowerCase(), context), "form", text)
          : read(text, context),
      write(value, context, kept) {
        const text = write(value, context, kept);
        const received = lexicalFormOf(value, kept)?.text;
        return received?.toLowerCase() === text ? received : text;
      },
    };
  }
  const fromJson =
    family === "float" ? (text: string) => text.replace("Infinity", "INF") : jsonTimeConverter(ref.type);
  const toJson =
    family === "float"
      ? (text: string) => text.replace("INF", "Infinity")
      : ref.type === "duration"
        ? toTimeSpan
        : undefined;
  return {
    read: (text, context) => read(fromJson?.(text) ?? text, context),
    write(value, context, kept) {
      const text = write(value, context, kept);
      return text && (toJson?.(text) ?? text);
    },
  };
}
