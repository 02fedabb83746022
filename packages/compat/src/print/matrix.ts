import type { Matrix } from "../matrix.js";
import { groupBy } from "./causes.js";
import { toPage } from "./page.js";
import type { PrintOptions } from "./options.js";
import { count, oneLine } from "./phrases.js";
import { surpriseOf } from "./surprise.js";
import { PLAIN } from "./text.js";
import type { Highlight } from "./text.js";

const LISTED = 10;

/** A footnote for each cell that has a star. */
function footnotes({ versions, cells }: Matrix): string[] {
  const notes = versions.flatMap((writer, w) =>
    cells[w].flatMap((cell, r) => {
      const surprise = surpriseOf(cell, writer.documents);
      return surprise
        ? { ...surprise, title: `Written by ${writer.name}, read by ${versions[r].name}: ${cell.verdict}.` }
        : [];
    }),
  );
  return groupBy(notes, ({ explanation }) => [explanation]).flatMap((alike) => [
    "",
    `* ${alike[0].explanation}`,
    ...alike
      .flatMap(({ title, messages }) => [`  ${title}`, ...messages.map((message) => `  - ${message}`)])
      .map(oneLine),
  ]);
}

function toTable(matrix: Matrix, highlight: Highlight): string {
  const { versions, cells, formats } = matrix;
  const rows = [
    ["writer \\ reader", "", ...versions.map(({ name }) => oneLine(name))],
    ...versions.flatMap(({ name, documents }, w) => [
      [oneLine(name), "", ...cells[w].map((cell) => cell.verdict + (surpriseOf(cell, documents) ? "*" : ""))],
      ...(["tolerant", "strict"] as const).map((kind) => [
        "",
        kind,
        ...cells[w].map((cell) => `${cell[kind]}/${documents}`),
      ]),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row, index) =>
    row
      .map((text, column) => {
        // Below the heading, each writer has a row of verdicts and two of counts.
        const cell = index % 3 === 1 ? cells[(index - 1) / 3][column - 2] : undefined;
        return (cell ? highlight(text, cell.verdict) : text) + " ".repeat(widths[column] - text.length);
      })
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
  const legend = `The counts show how many generated documents were read without an error, in ${formats.join(", ")}.`;
  return `${[...lines, "", legend, ...gaps, ...footnotes(matrix)].join("\n")}\n`;
}

/** Formats the result of `matrix` as a table for a terminal, or with `output: "html"` as a self-contained page. */
export function printMatrix(
  matrix: Matrix,
  options: { output?: "text" | "html" } & Pick<PrintOptions, "highlight"> = {},
): string {
  const { output = "text", highlight = PLAIN } = options;
  if (output !== "text" && output !== "html")
    throw new TypeError(`output must be "text" or "html", not ${JSON.stringify(output)}.`);
  return output === "html" ? toPage(matrix) : toTable(matrix, highlight);
}
