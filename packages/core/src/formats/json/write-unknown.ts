import { quote } from "../../errors/wording.js";
import { STORED } from "../../runtime/unknown/unknown-data.js";
import type { UnknownData, UnknownMember } from "../../runtime/unknown/unknown-data.js";
import { REMOVE_FROM_ROW } from "../../runtime/write-context.js";
import type { WriteContext } from "../../runtime/write-context.js";
import type { JsonDialect } from "./dialect.js";
import { isStandardJson } from "./syntax/scanner.js";

export function refuseXmlAttributes(kept: UnknownData, context: WriteContext): void {
  for (const { name } of kept.attributes ?? [])
    context.keeps(false, `the unknown XML attribute ${quote(name)}`);
}

/** Reports the XML attributes and elements that were kept with a scalar or a collection. */
export function refuseXmlParts(kept: UnknownData | undefined, context: WriteContext): void {
  if (kept === undefined) return;
  refuseXmlAttributes(kept, context);
  for (const { name } of kept.members ?? []) context.keeps(false, `the unknown XML element ${quote(name)}`);
}

/** Whether to write an unknown member. It may have come from XML, or hold a bare `NaN` from another dialect. */
export function keepsJson(
  { name, json, format, rounded }: UnknownMember,
  dialect: JsonDialect,
  context: WriteContext,
): boolean {
  if (json === undefined) return context.keeps(false, `the unknown XML element ${quote(name)}`);
  if (rounded)
    return context.keeps(false, `the unknown member ${quote(name)}, whose number may have lost digits,`);
  // A row has neither the member's wire name nor its wire form.
  if (format === STORED) return context.keeps(false, `the row's unknown key ${quote(name)}`, REMOVE_FROM_ROW);
  const isRepresentable = dialect.hasBareNonFinite || !/NaN|INF|Infinity/.test(json) || isStandardJson(json);
  return context.keeps(isRepresentable, `the NaN or infinite number in ${quote(json)}`);
}
