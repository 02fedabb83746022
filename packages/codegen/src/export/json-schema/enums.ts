import type { EnumType } from "@leeway/core";
import { numberOf } from "@leeway/core/internal";
import { describe, describeEnumMember, unchecked } from "../descriptions.js";
import { literal } from "../patterns/to-ecmascript.js";
import { anyOf, described } from "./keywords.js";
import type { JsonSchema } from "./keywords.js";

/** `extensions` adds the names and descriptions that OpenAPI generators read. */
export function enumSchema(type: EnumType, extensions: boolean, asNumbers: boolean): JsonSchema {
  // Members may share a number, and an `enum` lists each value once.
  const members = type.members.filter(
    ({ wire, value }, i) =>
      wire !== null && (!asNumbers || type.members.findIndex((other) => other.value === value) === i),
  );
  const wires = members.map(({ wire }) => wire!);
  const texts = members.map((member) => describeEnumMember(member)?.replace(/\s+/g, " "));
  const lines = members.flatMap((member, i) => {
    if (asNumbers) return `- ${numberOf(member)}: ${member.name}${texts[i] ? `. ${texts[i]}` : ""}`;
    return texts[i] ? `- ${JSON.stringify(member.wire)}: ${texts[i]}` : [];
  });
  const description = describe(type.description, lines.join("\n"));

  if (type.flags && asNumbers)
    return described({ type: "integer" }, description, [unchecked("the number is a sum of these flags")]);
  if (type.flags) {
    const flag = `(${wires.map(literal).join("|")})`;
    const names = { type: "string", pattern: `^${flag}(, ${flag})*$` };
    // If no member has the number 0, the empty set is written as that number.
    const none = members.some(({ value }) => value === 0) ? [] : [{ const: 0 }];
    return described(anyOf([names, ...none]), description);
  }
  return described(
    {
      type: asNumbers ? "integer" : "string",
      enum: asNumbers ? members.map(({ value }) => value) : wires,
      "x-enum-varnames": extensions ? members.map(({ name }) => name) : undefined,
      "x-enum-descriptions": extensions && texts.some(Boolean) ? texts.map((text) => text ?? "") : undefined,
    },
    description,
  );
}
