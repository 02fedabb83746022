import { defineContract, defineEnum, defineType } from "@leeway/core";
import type { Model } from "@leeway/core";
import { expect, test } from "vitest";
import * as z from "zod";
import { check } from "../check.js";

interface Changes {
  sorts?: string[];
  states?: string[];
  units?: string[];
  names?: string[];
  action?: string;
  response?: string;
}

/** `Sort` is only in requests, `State` only in responses, and `Unit` in both. */
function service({
  sorts = ["A"],
  states = ["A"],
  units = ["A"],
  names = ["find"],
  action,
  response,
}: Changes): Model {
  const strict = (name: string, members: string[]) => defineEnum(name, members, { strict: true }).schema;
  const unit = strict("Unit", units);
  const Query = defineType("Query", { sort: strict("Sort", sorts), unit });
  const Found = defineType("Found", { state: strict("State", states), unit });
  const { model } = defineContract({
    name: "s",
    root: "All",
    formats: ["xml"],
    schema: z.object({ Query, Found }),
  });
  const root = (name: string, id: string) => ({ name, namespace: "", type: { kind: "object" as const, id } });
  const roots = names.flatMap((name, i) => [
    {
      ...root(`${name}Request`, "Query"),
      operations: [{ name, role: "request" as const, action: action ?? `urn:${i}` }],
    },
    { ...root(response ?? `${name}Response`, "Found"), operations: [{ name, role: "response" as const }] },
  ]);
  return { ...model, roots: [root("Found", "Found"), ...roots] };
}

const brief = (before: Changes, after: Changes) =>
  check(service(before), service(after)).findings.map(
    ({ rule, subject, verdict }) => `${rule} ${subject} ${verdict}`,
  );
const two = ["A", "B"];

test.each<[string, Changes, Changes, string[]]>([
  ["a request gains a value", {}, { sorts: two }, ["enum-member-added B safe"]],
  ["a request loses a value", { sorts: two }, {}, ["enum-member-removed B breaking"]],
  ["a response gains a value", {}, { states: two }, ["enum-member-added B breaking"]],
  ["a response loses a value", { states: two }, {}, ["enum-member-removed B safe"]],
  ["both gain a value", {}, { units: two }, ["enum-member-added B breaking"]],
  ["both lose a value", { units: two }, {}, ["enum-member-removed B breaking"]],
  ["an operation is new", {}, { names: ["find", "list"] }, ["operation-added list safe"]],
  ["an operation is gone", { names: ["find", "list"] }, {}, ["operation-removed list breaking"]],
  ["an action changes", {}, { action: "urn:other" }, ["operation-action-changed find breaking"]],
  [
    "a response has another element",
    {},
    { response: "Answer" },
    ["root-renamed Answer breaking", "root-renamed Answer safe"],
  ],
])("%s", (_, before, after, findings) => {
  expect(brief(before, after)).toEqual(findings);
});

test("a harmless change says why it is harmless", () => {
  expect(check(service({}), service({ sorts: two })).findings[0].message).toContain(
    "only requests carry this type",
  );
});

test("an operation that keeps its action under a new name is the same one in JSON", () => {
  expect(check(service({}), service({ names: ["search"] }), { formats: ["json"] }).findings).toEqual([]);
});
