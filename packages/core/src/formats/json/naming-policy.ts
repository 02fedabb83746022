// The naming policies of System.Text.Json. Like .NET, they work on UTF-16 units and change one unit into one unit.
import { spellingsOf, tableOf } from "../../model/enum-table.js";
import type { EnumType, NamingPolicy } from "../../model/model.js";
import type { WireMember } from "../../model/wire-member.js";
import type { Definition } from "../../runtime/definition.js";

const isUpper = (char = ""): boolean => /\p{Lu}/u.test(char);
const isLower = (char = ""): boolean => /\p{Ll}/u.test(char);

/** .NET's invariant culture leaves the Turkish `İ` and `ı` alone, and any letter whose other case is two letters. */
function changeCase(char: string, upper: boolean): string {
  // A Greek letter with an iota below has a capital of one letter.
  if (upper && /[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7\u1fb3\u1fc3\u1ff3]/.test(char)) {
    return String.fromCharCode(char.charCodeAt(0) + (char < "\u1fb0" ? 8 : 9));
  }
  const changed = upper ? char.toUpperCase() : char.toLowerCase();
  return changed.length > 1 || char === "ı" || char === "ſ" ? char : changed;
}

/** `URLValue` gives `urlValue`. */
function toCamelCase(name: string): string {
  let end = isUpper(name[0]) ? 1 : 0;
  while (
    end > 0 &&
    isUpper(name[end]) &&
    (end + 1 === name.length || isUpper(name[end + 1]) || name[end + 1] === " ")
  )
    end++;
  return [...name.slice(0, end)].map((char) => changeCase(char, false)).join("") + name.slice(end);
}

/** `URLValue2` gives `url_value2`. */
function toSeparated(name: string, separator: string, upper: boolean): string {
  let text = "";
  let previous: "start" | "upper" | "lower" | "space" = "start";
  name.split("").forEach((char, i) => {
    if (isUpper(char)) {
      if (previous === "lower" || previous === "space" || (previous === "upper" && isLower(name[i + 1])))
        text += separator;
      text += upper ? char : changeCase(char, false);
      previous = "upper";
    } else if (/[\p{Ll}\p{Nd}]/u.test(char)) {
      text += (previous === "space" ? separator : "") + (upper ? changeCase(char, true) : char);
      previous = "lower";
    } else if (/\p{Zs}/u.test(char)) {
      if (previous !== "start") previous = "space";
    } else {
      text += char;
      previous = "start";
    }
  });
  return text;
}

export function applyPolicy(policy: NamingPolicy, name: string): string {
  if (policy === "camelCase") return toCamelCase(name);
  return toSeparated(name, policy.includes("_") ? "_" : "-", policy === policy.toUpperCase());
}

/** The key of each member under a policy. A name given for JSON stays, and so do names that would clash. */
export function keysUnder(policy: NamingPolicy | undefined, members: WireMember[]): string[] {
  // A `jsonName` that only repeats the name of the property or of the DataMember is not taken for a JsonPropertyName.
  const keys = members.map(({ key, name, json, jsonName = key, dataContractName }) =>
    policy === undefined || json?.name === name || (jsonName !== key && jsonName !== dataContractName)
      ? name
      : applyPolicy(policy, name),
  );
  return keys.map((key, i) => (keys.indexOf(key) === keys.lastIndexOf(key) ? key : members[i].name));
}

/** The definition with its enum members spelled by a policy. A member that has a spelling of its own keeps it. */
export function withEnumPolicy(definition: Definition, policy: NamingPolicy | undefined): Definition {
  if (policy === undefined) return definition;
  const respell = (type: EnumType): EnumType => {
    const wires = type.members.map(({ name, wire }) => (wire === name ? applyPolicy(policy, name) : wire));
    const members = type.members.map((member, i) => {
      const wire = wires[i];
      const isTaken =
        wire === null ||
        tableOf(type).bySpelling.has(wire) ||
        wires.indexOf(wire) !== wires.lastIndexOf(wire);
      return isTaken ? member : { ...member, wire, aliases: spellingsOf(member) };
    });
    return { ...type, members };
  };
  const types = Object.entries(definition.model.types).map(([id, type]) => [
    id,
    type.kind === "enum" ? respell(type) : type,
  ]);
  return { ...definition, model: { ...definition.model, types: Object.fromEntries(types) } };
}
