import type { Remedy } from "../../errors/remedy.js";
import { describeName, quote } from "../../errors/wording.js";
import { foldCase } from "../../model/enum-table.js";
import type { ObjectType } from "../../model/model.js";
import { relaxRemedies } from "../../model/relax.js";
import type { WireMember } from "../../model/wire-member.js";
import type { Context } from "../context.js";
import type { ReadContext } from "../read-context.js";
import type { UnknownData } from "./unknown-data.js";

/** Reports an element, attribute or key that no member has. `what` says which of the three it is. */
export function reportUnknownMember(
  name: string,
  what: string,
  context: ReadContext,
  owner?: ObjectType,
  namespace?: string,
): void {
  // If a member has the same name, the namespace is what differs, so the message shows it.
  const showsNamespace = namespace !== undefined && owner?.members.some((member) => member.name === name);
  const shown = showsNamespace ? describeName(name, namespace) : quote(name);
  const problem = `the ${what} ${shown} is not ${owner ? `a member of ${owner.name}` : "in the contract"}`;
  context.tolerate("unknown-member", { received: name, problem, outcome: "kept for writing" }, owner?.closed);
}

export function reportUnknownType(
  received: string,
  base: ObjectType,
  id: string,
  context: ReadContext,
): void {
  const problem = `the type ${quote(received)} is not a known subtype of ${base.name}`;
  context.tolerate("unknown-type", { received, used: id, problem, outcome: `read as ${id}` });
}

/** Reports a required member that is absent. The issue points to an unknown member that may have been meant. */
export function reportMissing(
  member: WireMember,
  owner: ObjectType,
  kept: UnknownData | undefined,
  context: Context,
): void {
  const { kind, key, name, namespace } = member;
  const what = kind === "key" ? "member" : kind === "attribute" ? kind : "element";
  const fail = (problem: string, remedies: Remedy[]): void =>
    void context.fail("missing", problem, [key], remedies);
  const isSimilar = (other: { name: string }): boolean => foldCase(other.name) === foldCase(name);
  const element = kept?.members?.find(isSimilar)?.element;
  const similar = element ?? kept?.attributes?.find(isSimilar);
  if (similar !== undefined) {
    const found = `${element ? "element" : "attribute"} ${describeName(similar.name, similar.namespace)}`;
    const overrides = { namespaces: { [similar.namespace]: namespace } };
    return fail(
      `the required ${what} ${describeName(name, namespace)} is missing; the document has the ${found}`,
      kind === "element" && element?.name === name
        ? [{ kind: "override", overrides, purpose: "accept it" }]
        : [],
    );
  }
  const missing = `the required ${what} ${quote(name)} is missing`;
  if (kept?.members?.some(({ element }) => element?.name === owner.name)) {
    return fail(`${missing}; for a list inside a wrapper, use field(…, { item: ${quote(owner.name)} })`, []);
  }
  const withoutSeparators = (text: string): string => foldCase(text.replace(/[_-]/g, ""));
  const separated = kept?.members?.find(
    (other) =>
      other.json !== undefined &&
      /[_-]/.test(other.name) &&
      withoutSeparators(other.name) === withoutSeparators(name),
  );
  if (separated === undefined) return fail(missing, relaxRemedies(member, "optional"));
  const policy = separated.name.includes("_") ? "snake_case" : "kebab-case";
  fail(`${missing}; the document has ${quote(separated.name)}`, [
    { kind: "option", name: "keys", value: policy, purpose: "read it" },
  ]);
}
