import type { EnumMember, NamedCheck } from "@leeway/core";
import { describeCheck } from "@leeway/core/internal";

/** Joins the paragraphs, leaving out empty and repeated ones. */
export function describe(...paragraphs: (string | undefined)[]): string | undefined {
  return [...new Set(paragraphs)].filter(Boolean).join("\n\n") || undefined;
}

/** A note about a rule of the contract that the schema language cannot express. */
export function unchecked(rule: string): string {
  return `Not checked by this schema: ${rule}`;
}

export function uncheckedFacet(facet: string, value: string | number): string {
  return unchecked(`${facet} ${value}`);
}

export function uncheckedChecks(checks: NamedCheck[] = []): string[] {
  return checks.map((check) => unchecked(`zod's ${describeCheck(check)}`));
}

export function describeEnumMember({ description, label, deprecated }: EnumMember): string | undefined {
  const warning = typeof deprecated === "string" ? `Deprecated: ${deprecated}` : "Deprecated.";
  return describe(description ?? label, deprecated ? warning : undefined);
}
