// The mistakes that a program can make in a value that it writes.
import fc from "fast-check";
import { places } from "./damage.js";

type Fields = Record<string, unknown>;

const WRONG_VALUES: unknown[] = [
  ...[undefined, null, true, 0, -0, 1.5, 256, NaN, 2 ** 53, 1n, 2n ** 64n],
  ...["", " ", "Open", "Unknown", "007", '<&"', "\0", "\ud800", [], [null], {}, new Date(NaN)],
];

const without = (object: Fields, key: string): Fields =>
  Object.fromEntries(Object.entries(object).filter(([each]) => each !== key));
const inheriting = (inherited: Fields | null, own: Fields): Fields =>
  Object.create(inherited, Object.getOwnPropertyDescriptors(own));

const MISTAKES = {
  "wrong type": (object, key, wrong) => ({ ...object, [key]: wrong }),
  "missing key": without,
  "stray key": (object, _, wrong) => ({ ...object, typo: wrong }),
  "misspelled key": (object, key) => ({ ...without(object, key), typo: object[key] }),
  "inherited key": (object, key) => inheriting({ [key]: object[key] }, without(object, key)),
  "inherited stray key": (object) => inheriting({ typo: 1 }, object),
  "inherited and stray key": (object, key) =>
    inheriting({ [key]: object[key] }, { ...without(object, key), typo: 1 }),
  "hidden and stray key": (object, key) =>
    Object.defineProperty({ ...without(object, key), typo: 1 }, key, { value: object[key] }),
  "no prototype": (object) => inheriting(null, object),
  "reversed keys": (object) => Object.fromEntries(Object.entries(object).reverse()),
} satisfies Record<string, (object: Fields, key: string, wrong: unknown) => Fields>;

/** One change to a value. The place is taken modulo the number of its members and items. */
export interface ValueEdit {
  kind: keyof typeof MISTAKES;
  at: number;
  wrong: unknown;
}

export const valueEdits: fc.Arbitrary<ValueEdit> = fc.noBias(
  fc.record({
    kind: fc.constantFrom<ValueEdit["kind"]>(
      "wrong type",
      "wrong type",
      ...(Object.keys(MISTAKES) as ValueEdit["kind"][]),
    ),
    at: places,
    wrong: fc.constantFrom(...WRONG_VALUES),
  }),
);

function pathsOf(value: unknown): string[][] {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return [];
  return Object.entries(value).flatMap(([key, part]) => [
    [key],
    ...pathsOf(part).map((path) => [key, ...path]),
  ]);
}

/** Gives a changed copy. In an array, every kind of edit puts the wrong value in an item's place. */
export function damageValue(value: unknown, { kind, at, wrong }: ValueEdit): unknown {
  const change = (node: unknown, [key, ...rest]: string[]): unknown => {
    const object = node as Fields;
    if (Array.isArray(node))
      return node.with(Number(key), rest.length === 0 ? wrong : change(object[key], rest));
    return rest.length === 0
      ? MISTAKES[kind](object, key, wrong)
      : { ...object, [key]: change(object[key], rest) };
  };
  const paths = pathsOf(value);
  return paths.length === 0 ? wrong : change(value, paths[at % paths.length]);
}
