import type { Matrix } from "../matrix.js";
import { toPage } from "./page.js";
import { count, oneLine } from "./phrases.js";

const LISTED = 10;

function toTable({ versions, cells, formats }: Matrix): string {
  const rows = [
    ["writer \\ reader", "", ...versions.map(({ name }) => oneLine(name))],
    ...versions.flatMap(({ name, documents }, w) => [
      [oneLine(name), "", ...cells[w].map(({ verdict }) => verdict)],
      ...(["tolerant", "strict"] as const).map((kind) => [
        "",
        kind,
        ...cells[w].map((cell) => `${cell[kind]}/${documents}`),
      ]),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  const gaps = versions
    .filter(({ uncovered }) => uncovered.length > 0)
    .map(({ name, uncovered }) => {
      const names = uncovered.slice(0, LISTED).join(", ") + (uncovered.length > LISTED ? ", …" : "");
      return oneLine(
        `${name}: no document could be made for ${count(uncovered.length, "enum member")}: ${names}`,
      );
    });
  const legend = `Generated documents read without an error, in ${formats.join(", ")}.`;
  return `${[...lines, "", legend, ...gaps].join("\n")}\n`;
}

/** The matrix as a table for a terminal, or as one self-contained HTML page. */
export function printMatrix(matrix: Matrix, { output = "text" }: { output?: "text" | "html" } = {}): string {
  if (output !== "text" && output !== "html")
    throw new TypeError(`output must be "text" or "html", not ${JSON.stringify(output)}.`);
  return output === "html" ? toPage(matrix) : toTable(matrix);
}
