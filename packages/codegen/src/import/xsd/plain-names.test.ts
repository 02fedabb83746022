import { expect, test } from "vitest";
import { contractOf, element, enumeration, modelOf, relay, root, sequence } from "./testing/schemas.js";

const PLAIN = { names: "plain" } as const;
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const family = (head: string, member: string, attributes = "") =>
  element(head, attributes) + element(member, `substitutionGroup="${head}"`);
const FAMILIES = family("step", "task") + family("role", "owner") + family("shape", "box", 'abstract="true"');
const ref = (name: string, occurs = MANY) => `<xs:element ref="${name}" ${occurs}/>`;
const choice = (...particles: string[]) => `<xs:choice ${MANY}>${particles.join("")}</xs:choice>`;

function keysOf(content: string, attributes?: string) {
  const { types } = modelOf(FAMILIES + root(content, attributes), PLAIN) as any;
  return types.R.members.map(({ key }: any) => key);
}

test("an enum's value is its spelling", () => {
  const contract = contractOf(
    root(sequence(element("s", MANY, "S"))) + enumeration("S", ["in-progress", "001", "Unknown"]),
    PLAIN,
  );
  const document = "<R><s>in-progress</s><s>001</s><s>Unknown</s><s>new</s></R>";
  expect(relay(contract, document)).toMatchObject({
    value: { s: ["in-progress", "001", "Unknown", "Unrecognized"] },
    written: document,
  });
});

test.each([MANY, 'maxOccurs="unbounded"'])(
  "a group with %s takes its head's name, which an item may have too",
  (occurs) => {
    const contract = contractOf(FAMILIES + root(sequence(ref("step", occurs))), PLAIN);
    const document = "<R><task>t</task><step>s</step></R>";
    expect(relay(contract, document)).toEqual({
      value: { step: [{ task: "t" }, { step: "s" }] },
      notices: [],
      written: document,
    });
  },
);

test("a group keeps its name when a version adds another ahead of it", () => {
  const later = [ref("step"), choice(element("add"), element("del"))];
  expect(keysOf(sequence(...later))).toEqual(["step", "add"]);
  expect(keysOf(sequence(choice(element("x"), element("y")), ref("role"), ...later))).toEqual([
    "x",
    "role",
    "step",
    "add",
  ]);
});

test("a choice that begins with a substitution group takes the name of its head", () => {
  expect(keysOf(choice(ref("shape", ""), element("gap")))).toEqual(["shape"]);
});

test("a group whose head's name is taken gets a suffix", () => {
  expect(keysOf(`${choice(ref("shape", ""), element("gap"))}<xs:attribute name="shape"/>`)).toEqual([
    "shape",
    "shapeItems",
  ]);
});

test("mixed content has no head, and stays in items", () => {
  expect(keysOf(choice(element("b"), element("i")), 'mixed="true"')).toEqual(["items"]);
});

test("another style of names is refused", () => {
  expect(() => modelOf(element("R"), { names: "fancy" as never })).toThrow('names must be one of "plain"');
});
