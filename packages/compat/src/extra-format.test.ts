// A format that is neither XML nor JSON, defined and registered in this file alone.
import { defineContract, defineEnum, defineType, field, xs } from "@leeway/core";
import type { Format, Model, ObjectRef, SimpleRef } from "@leeway/core";
import { objectType } from "@leeway/core/internal";
import { afterAll, expect, test } from "vitest";
import type * as z from "zod";
import type { WireFormat } from "../../core/src/formats/format.js";
import { registerFormat } from "../../core/src/formats/table.js";
import { ObjectBinding } from "../../core/src/runtime/object-binding.js";
import { JSON_TEXT } from "../../core/src/runtime/scalar-codec.js";
import { textCodec } from "../../core/src/runtime/text-codec.js";
import { reportUnknownMember } from "../../core/src/runtime/unknown/report.js";
import { unknownDataOf } from "../../core/src/runtime/unknown/unknown-data.js";
import { WriteContext } from "../../core/src/runtime/write-context.js";
import { check } from "./check.js";
import { matrix } from "./matrix.js";
import { printCheck } from "./print/check.js";

const members: WireFormat["members"] = (model, id) =>
  objectType(model, id).members.map((member, index) => ({
    ...member,
    kind: "key",
    namespace: "",
    index,
    repeated: false,
  }));

/** One `key=value` line for each member of a flat object. A root of a simple type is its bare text. */
const LINES: WireFormat = {
  name: "lines",
  syntax: { name: "properties", firstCharacters: "" },
  traits: {
    hasNamespaces: false,
    hasElements: false,
    mirrorsXsd: false,
    memberOrder: "free",
    ignoresCase: false,
    hasTypedScalars: false,
    nullMeansAbsent: false,
    enumsAsNumbers: false,
    offsetAsObject: false,
  },
  members,
  rootName: () => undefined,
  typeName: ({ name }) => ({ name, namespace: "" }),
  answersTo: (type, name) => type.name === name,
  discriminator: () => undefined,
  collectionNames: () => undefined,
  compile(definition) {
    const codec = (ref: unknown) => textCodec(definition, ref as SimpleRef, JSON_TEXT);
    const bind = ({ id }: ObjectRef) =>
      new ObjectBinding(definition, id, false, members(definition.model, id));
    return {
      read(text, context, { roots: [root] }) {
        if (root.type.kind !== "object") return { result: codec(root.type).read(text, context), root };
        const binding = bind(root.type);
        const draft = binding.draft(context);
        for (const [, name, value] of text.matchAll(/^([^=\n]+)=(.*)$/gm)) {
          const member = binding.wireMembers.find((each) => each.name === name);
          if (member === undefined) reportUnknownMember(name, "key", context, binding.type);
          else
            draft.set(
              member.index,
              context.at(member.key, () => codec(member.type).read(value, context)),
            );
        }
        return { result: binding.fromSlots(draft, context), root };
      },
      write(value, settings) {
        const context = new WriteContext(settings);
        const { type } = settings.root;
        const kept = unknownDataOf(value);
        if (type.kind !== "object") return { text: codec(type).write(value, context, kept), context };
        const binding = bind(type);
        const slots = binding.toSlots(value as Record<string, unknown>, context, kept);
        const lines = binding.wireMembers
          .filter(({ index }) => slots[index] !== undefined)
          .map(({ key, name, type, index }) => {
            const text = context.at(key, () =>
              codec(type).write(slots[index], context, kept?.children?.get(key)),
            );
            return `${name}=${text}\n`;
          });
        return { text: lines.join(""), context };
      },
    };
  },
};

afterAll(registerFormat(LINES));

const format = "lines" as Format;

function ticket(members: z.ZodRawShape, namespace = "urn:tickets") {
  return defineContract({
    name: "tickets",
    root: "Ticket",
    namespace,
    schema: defineType("Ticket", members),
  });
}

const status = (...names: [string, ...string[]]) => defineEnum("Status", names, { fallback: null }).schema;
const v1 = ticket({ Id: xs.int, Status: status("Open", "Closed") });
const v2 = ticket({ Id: xs.int, Status: status("Open", "Closed", "Held") });

test("a contract writes and reads the format", () => {
  expect(v1.write({ Id: 7, Status: "Open" }, { format })).toBe("Id=7\nStatus=Open\n");
  expect(v1.read("Status=Closed\nId=8\n", { format })).toEqual({
    value: { Id: 8, Status: "Closed" },
    notices: [],
  });
});

test("its reader reports invalid and missing members with their paths", () => {
  expect(v1.safeRead("Id=seven\n", { format }).error?.issues).toMatchObject([
    { code: "invalid", path: ["Id"] },
    { code: "missing", path: ["Status"] },
  ]);
});

test("an unknown enum value gives a notice and is written back", () => {
  const { value, notices } = v1.read("Id=7\nStatus=Held\n", { format });
  expect(value).toMatchObject({ Id: 7, Status: null });
  expect(notices).toMatchObject([{ code: "unknown-enum", path: ["Status"], received: "Held" }]);
  expect(v1.write(value, { format })).toBe("Id=7\nStatus=Held\n");
});

test("check judges the format, and prints a witness in its syntax", () => {
  const result = check(v1, v2, { formats: [format] });
  expect(result.findings).toMatchObject([
    {
      rule: "enum-member-added",
      verdict: "tolerated",
      formats: ["lines"],
      witness: expect.stringMatching(/^Id=\d+\nStatus=Held\n$/),
    },
  ]);
  expect(printCheck(result, { output: "markdown", verbose: true })).toContain("```properties\nId=");
});

test("check covers the format by default", () => {
  expect(check(v1, v2).findings[0].formats).toContain("lines");
});

test.each<[string, Model, Model, Record<string, string>]>([
  [
    "a name in another letter case breaks it, since only JSON ignores case",
    ticket({ Id: xs.int }).model,
    ticket({ Id: field(xs.int, { name: "ID" }) }).model,
    { xml: "breaking", json: "tolerated", lines: "breaking" },
  ],
  [
    "another namespace does not affect it, since only XML has namespaces",
    ticket({ Id: xs.int }).model,
    ticket({ Id: xs.int }, "urn:other").model,
    { xml: "breaking", json: "safe", lines: "safe" },
  ],
])("check goes by the format's traits: %s", (_, older, newer, expected) => {
  const verdicts = Object.keys(expected).map((name) => [
    name,
    check(older, newer, { formats: [name as Format] }).verdict,
  ]);
  expect(Object.fromEntries(verdicts)).toEqual(expected);
});

test("the matrix runs its writer against its reader", () => {
  const { cells } = matrix([v1, v2], { formats: [format] });
  expect(cells.map((row) => row.map(({ verdict }) => verdict))).toEqual([
    ["safe", "safe"],
    ["tolerated", "safe"],
  ]);
});
