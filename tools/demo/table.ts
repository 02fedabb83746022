import { isAddedValue, newFields, refusedField } from "./verify.js";
import type { Observation } from "./observe.js";

const HEAD = [
  ["", "", "Strict v1", "Tolerant v1", "", "Downgraded"],
  ["", "v2 sent", "reader", "consumer saw", "Came back to v2", "for strict v1"],
];
const WIDEST_CELL = 19;
const GAP = "  ";

/** A row for each field that holds something new. An order's formats share rows where they agree. */
export function toTable(observations: Observation[]): string {
  const groups = new Map<string, { source: string; formats: string[]; rows: string[][] }>();
  for (const observation of observations) {
    const { source } = observation;
    const rows = rowsOf(observation);
    const key = JSON.stringify([source, rows]);
    if (!groups.has(key)) groups.set(key, { source, formats: [], rows });
    groups.get(key)!.formats.push(observation.tolerant.result.format.toUpperCase());
  }

  const all = [...HEAD, ...[...groups.values()].flatMap(({ rows }) => rows)];
  const widths = HEAD[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const toLine = (row: string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join(GAP)
      .trimEnd();
  return [
    ...HEAD.map(toLine),
    toLine(widths.map((width, column) => (column === 0 ? "" : "─".repeat(width)))),
    ...[...groups.values()].flatMap(({ source, formats, rows }) => [
      `${source}, in ${formats.sort().reverse().join(" and ")}`,
      ...rows.map(toLine),
    ]),
  ].join("\n");
}

function rowsOf({ tolerant, strict }: Observation): string[][] {
  const { sent, returned } = tolerant.result;
  return newFields(sent).map((field) => [
    `  ${field}`,
    toCell(field, sent[field]),
    refusedField(strict, field) ? "fails" : "reads",
    toCell(field, tolerant.handled?.order?.[field]),
    toCell(field, returned?.[field]),
    toCell(field, strict.handled?.order?.[field]),
  ]);
}

function toCell(field: string, value: unknown): string {
  if (value === undefined) return "(absent)";
  const items = [value].flat().map((item) => {
    const text = String(item).replace(/\p{C}/gu, " ");
    const short = text.length > 14 ? `${text.slice(0, 13)}…` : text;
    return isAddedValue(field, item) ? `${short}*` : short;
  });
  const cell = items.join(" ") || "none";
  return cell.length > WIDEST_CELL ? `${cell.slice(0, WIDEST_CELL - 1)}…` : cell;
}
