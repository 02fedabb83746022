import type { EnumType } from "@leeway/core";
import { describe, describeEnumMember } from "../descriptions.js";
import { literal } from "../patterns/to-ecmascript.js";
import { anyOf, described } from "./keywords.js";
import type { JsonSchema } from "./keywords.js";

/** `extensions` adds the names and descriptions that OpenAPI generators read. */
export function enumSchema(type: EnumType, extensions: boolean): JsonSchema {
  const members = type.members.filter(({ wire }) => wire !== null);
  const wires = members.map(({ wire }) => wire!);
  const texts = members.map((member) => describeEnumMember(member)?.replace(/\s+/g, " "));
  const lines = wires.flatMap((wire, i) => (texts[i] ? `- ${JSON.stringify(wire)}: ${texts[i]}` : []));
  const description = describe(type.description, lines.join("\n"));

  if (type.flags) {
    const flag = `(${wires.map(literal).join("|")})`;
    const names = { type: "string", pattern: `^${flag}(, ${flag})*$` };
    // If no member has the number 0, the empty set is written as that number.
    const none = members.some(({ value }) => value === 0) ? [] : [{ const: 0 }];
    return described(anyOf([names, ...none]), description);
  }
  return described(
    {
      type: "string",
      enum: wires,
      "x-enum-varnames": extensions ? members.map(({ name }) => name) : undefined,
      "x-enum-descriptions": extensions && lines.length > 0 ? texts.map((text) => text ?? "") : undefined,
    },
    description,
  );
}
