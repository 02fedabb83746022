// Changes a stored row as a migration, a hand edit or a fault might. The result is still JSON.
import fc from "fast-check";
import { places } from "./damage.js";

const JUNK = [
  ...[
    null,
    true,
    0,
    -1,
    1.5,
    2,
    1e21,
    "",
    " ",
    "x",
    "0",
    "a b",
    "a:b",
    "xmlns",
    "xml",
    "__proto__",
    "\0",
    "\ud800",
  ],
  ...[
    "<",
    '"',
    "}",
    "1,2",
    '"><x y="',
    '1,"x":2',
    "<x>",
    "<x/><y/>",
    "]]>",
    "&",
    "http://www.w3.org/2000/xmlns/",
  ],
  ...["name", "number", "form", "null", "absent", [], {}, [null], [[]], [""], [{}], { v: 1 }, { v: 2 }],
];

export interface RowEdit {
  kind: "replace" | "delete" | "copy" | "rename" | "repeat";
  at: number;
  other: number;
}

export const rowEdits: fc.Arbitrary<RowEdit> = fc.noBias(
  fc.record({
    kind: fc.constantFrom("replace", "replace", "replace", "delete", "copy", "rename", "repeat"),
    at: places,
    other: places,
  }),
);

interface Cell {
  holder: Record<string, unknown>;
  key: string;
  isKept: boolean;
}

function cellsOf(holder: unknown, isKept: boolean): Cell[] {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.entries(holder).flatMap(([key, part]) => {
    const cell = { holder: holder as Cell["holder"], key, isKept: isKept || key === "$unknown" };
    return [cell, ...cellsOf(part, cell.isKept)];
  });
}

export function damageRow(row: unknown, { kind, at, other }: RowEdit): unknown {
  const box = { row: structuredClone(row) };
  const all = cellsOf(box, false);
  // Most edits go under `$unknown`, since the rest is checked as any document is.
  const kept = all.filter(({ isKept }) => isKept);
  const cells = kept.length > 0 && at % 4 !== 0 ? kept : all;
  const { holder, key } = cells[(at >> 2) % cells.length];
  const source = cells[other % cells.length];
  const part = holder[key];
  if (kind === "replace") holder[key] = structuredClone(JUNK[other % JUNK.length]);
  else if (kind === "copy") holder[key] = structuredClone(source.holder[source.key]);
  else if (Array.isArray(holder)) holder.splice(Number(key), 1, ...(kind === "repeat" ? [part, part] : []));
  else if (kind === "repeat") holder[source.key] = part;
  else {
    delete holder[key];
    if (kind === "rename") holder[source.key] = part;
  }
  return JSON.parse(JSON.stringify(box.row ?? null));
}
