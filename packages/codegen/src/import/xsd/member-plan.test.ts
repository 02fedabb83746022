import fc from "fast-check";
import { expect, test } from "vitest";
import { contractOf, element, relay, root, sequence } from "./testing/schemas.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const choice = (attributes: string, ...particles: string[]) =>
  `<xs:choice ${attributes}>${particles.join("")}</xs:choice>`;
const [a, b, c] = ["a", "b", "c"].map((name) => element(name));
const other = `<xs:any namespace="##other" processContents="lax" ${MANY}/>`;

function expectRelayed(source: string, document: string, value: unknown) {
  expect(relay(contractOf(source), document)).toEqual({ value, notices: [], written: document });
}

test("required, optional and nillable elements keep those meanings", () => {
  const contract = contractOf(
    root(sequence(a, element("b", 'minOccurs="0"'), element("c", 'nillable="true"'))),
  );
  const nil = '<c xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>';
  expect(relay(contract, `<R><a>1</a>${nil}</R>`).value).toStrictEqual({ a: "1", c: null });
  expect(() => contract.read(`<R>${nil}</R>`)).toThrow('"a" is missing');
  expect(() => contract.write({ a: null, c: "" })).toThrow("a:");
});

test("a repeated choice keeps its order", () => {
  expectRelayed(
    root(choice(MANY, element("Add"), element("Del"))),
    "<R><Add>1</Add><Del>2</Del><Add>3</Add></R>",
    {
      items: [{ Add: "1" }, { Del: "2" }, { Add: "3" }],
    },
  );
});

test("mixed content keeps its order", () => {
  expectRelayed(root(choice(MANY, b, element("text")), 'mixed="true"'), "<R>x <b>1</b> <text>2</text>y</R>", {
    items: [{ $text: "x " }, { b: "1" }, { $text: " " }, { text: "2" }, { $text: "y" }],
  });
  expectRelayed(root("", 'mixed="true"'), "<R>x</R>", { value: "x" });
});

test("a single choice gives optional members, of which one must be there", () => {
  const source = root(choice("", sequence(a, b), sequence(c, b)));
  expectRelayed(source, "<R><c>1</c><b>2</b></R>", { c: "1", b: "2" });
  expect(() => contractOf(source).write({ a: "", c: "", b: "" })).toThrow("after a, got c");
  expect(() => contractOf(source).read("<R><b/></R>")).toThrow("one of a, c");
});

test("a group is named after the xs:group that it is", () => {
  const source =
    root(sequence(a, `<xs:group ref="pair" ${MANY}/>`)) +
    `<xs:group name="pair">${sequence(b, c)}</xs:group>`;
  expectRelayed(source, "<R><a>0</a><b>1</b><c>2</c></R>", { a: "0", pair: [{ b: "1" }, { c: "2" }] });
  expect(() => contractOf(source).read("<R><a/><b/></R>")).toThrow("c after b");
});

test("counts add up and multiply", () => {
  const contract = contractOf(root(`<xs:sequence maxOccurs="2">${a}${a}</xs:sequence>`));
  const accepted = [1, 2, 3, 4, 5].filter((n) => contract.safeRead(`<R>${"<a/>".repeat(n)}</R>`).success);
  expect(accepted).toEqual([2, 4]);
});

test("xs:all takes any order", () => {
  const contract = contractOf(root(`<xs:all>${a}${b}</xs:all>`));
  expect(relay(contract, "<R><b>2</b><a>1</a></R>").value).toEqual({ a: "1", b: "2" });
  expect(contract.model.types.R).toMatchObject({ unordered: true });
  expectRelayed(root(`<xs:all>${a}${b}</xs:all>`, 'mixed="true"'), "<R><b>2</b>x<a>1</a></R>", {
    items: [{ b: "2" }, { text: "x" }, { a: "1" }],
  });
});

test("wildcards keep their places", () => {
  const [x, y] = ['<x xmlns="urn:x"/>', '<y xmlns="urn:x"/>'];
  const held = (name: string) => [expect.objectContaining({ name, namespace: "urn:x" })];
  expectRelayed(root(sequence(other, a, other)), `<R>${x}<a>1</a>${y}</R>`, {
    any: held("x"),
    a: "1",
    any2: held("y"),
  });
  const branches = root(choice("", sequence(a, element("b", 'minOccurs="0"'), other), sequence(b, other)));
  expectRelayed(branches, `<R><b>1</b>${x}</R>`, { b: "1", any: held("x") });
});

test("substitutes stand for their head, and take its type", () => {
  const heads =
    element("shape", 'abstract="true"', "xs:int") +
    '<xs:element name="box" substitutionGroup="shape"/><xs:element name="cube" substitutionGroup="box"/>';
  expectRelayed(root(sequence('<xs:element ref="shape"/>')) + heads, "<R><cube>1</cube></R>", { cube: 1 });
  expectRelayed(
    root(sequence(`<xs:element ref="shape" ${MANY}/>`)) + heads,
    "<R><cube>1</cube><box>2</box></R>",
    {
      shape: [{ cube: 1 }, { box: 2 }],
    },
  );
});

type ExpectedTree = { min: number; max: number } & (
  { name: string } | { kind: "sequence" | "choice"; parts: ExpectedTree[] }
);

const counts = fc.constantFrom(
  ...[
    [1, 1],
    [1, 1],
    [0, 1],
    [0, Infinity],
    [1, Infinity],
    [2, 2],
    [1, 2],
    [0, 0],
  ],
);
const trees = (depth: number): fc.Arbitrary<ExpectedTree> =>
  fc
    .tuple(
      counts,
      depth === 0
        ? fc.record({ name: fc.constantFrom(..."abc") })
        : fc.record({
            kind: fc.constantFrom("sequence", "choice"),
            parts: fc.array(fc.oneof(trees(0), trees(depth - 1)), { minLength: 1, maxLength: 3 }),
          }),
    )
    .map(([[min, max], rest]) => ({ min, max, ...rest }) as ExpectedTree);

function toXsd(tree: ExpectedTree): string {
  const occurs = `minOccurs="${tree.min}" maxOccurs="${tree.max === Infinity ? "unbounded" : tree.max}"`;
  return "name" in tree
    ? element(tree.name, occurs)
    : `<xs:${tree.kind} ${occurs}>${tree.parts.map(toXsd).join("")}</xs:${tree.kind}>`;
}

function toRegex(tree: ExpectedTree): string {
  const body = "name" in tree ? tree.name : tree.parts.map(toRegex).join(tree.kind === "choice" ? "|" : "");
  return `(?:${body}){${tree.min},${tree.max === Infinity ? "" : tree.max}}`;
}

test("for random content models, valid documents come back in order, and only valid ones are written", () => {
  const words = [""];
  for (const word of words) if (word.length < 4) words.push(...[..."abc"].map((name) => word + name));
  const property = fc.property(trees(2), (tree) => {
    const contract = contractOf(root(toXsd(tree)));
    const valid = new RegExp(`^${toRegex(tree)}$`);
    for (const word of words) {
      const read = contract.safeRead(`<R>${[...word].map((name) => `<${name}/>`).join("")}</R>`, {
        strict: true,
      });
      const written = read.success
        ? (contract
            .write(read.value)
            .match(/(?<=<)[abc]/g)
            ?.join("") ?? "")
        : undefined;
      if (valid.test(word)) expect(written).toBe(word);
      else if (written !== undefined) expect(written).toMatch(valid);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});
