// One page with no script and nothing to fetch. A cell links to its section, which shows while it is the target.
import type { Finding } from "../finding.js";
import type { Matrix, MatrixCell } from "../matrix.js";
import { STYLE } from "./page-style.js";
import { count, oneLine, statusOf, tally, whereOf } from "./phrases.js";
import { surpriseOf } from "./surprise.js";

function html(text: string): string {
  return oneLine(text).replace(/[&<>"']/g, (each) => `&#${each.charCodeAt(0)};`);
}

function share(kind: string, read: number, documents: number): string {
  const percent = Math.floor((100 * read) / Math.max(documents, 1));
  return `<span>${kind}</span><span class="bar" style="--read:${percent}%"></span><span>${read}/${documents}</span>`;
}

function cell(own: MatrixCell, id: string, documents: number): string {
  const { verdict, tolerant, strict, findings } = own;
  const [reason] = surpriseOf(own, documents)?.messages ?? [];
  const why =
    reason === undefined ? "" : `<span class="why">Read without an error, but: ${html(reason)}</span>`;
  const found = findings.length === 0 ? "" : ` <small>${count(findings.length, "finding")}</small>`;
  const shares = share("tolerant", tolerant, documents) + share("strict", strict, documents);
  return `<td><a class="${verdict}" href="#${id}"><b>${verdict}</b>${found}<span class="shares">${shares}</span>${why}</a></td>`;
}

function finding(found: Finding, isFirst: boolean): string {
  const { verdict, rule, formats, message, witness, outcome = "" } = found;
  const lines = witness?.trimEnd().split("\n").map(html).join("\n");
  return `<details${isFirst ? " open" : ""}>
<summary><span class="tag ${verdict}">${verdict}</span> ${html(message)}</summary>
<p class="soft"><code>${rule}</code> at <code>${html(whereOf(found))}</code>, in ${formats.join(", ")}</p>
${lines === undefined ? "" : `<pre>${lines}</pre><p>${html(outcome)}</p>`}</details>`;
}

function section({ versions }: Matrix, own: MatrixCell, w: number, r: number): string {
  const { name, documents, uncovered } = versions[w];
  const { tolerant, strict, findings } = own;
  const surprise = surpriseOf(own, documents);
  const read = `Of ${count(documents, "generated document")}, a tolerant reader accepts ${tolerant} and a strict one ${strict}.`;
  const gaps = uncovered.length === 0 ? "" : ` No document could be made for ${html(uncovered.join(", "))}.`;
  return `<span class="pick" id="w${w}r${r}"></span><section>
<h2>Written by ${html(name)}, read by ${html(versions[r].name)}</h2>
<p class="soft">${read}${gaps} ${findings.length === 0 ? "No findings" : `Findings: ${tally(findings.map(statusOf))}`}.</p>
${surprise === undefined ? "" : `<p>${surprise.explanation}</p>\n`}${findings.map((each, i) => finding(each, i === 0)).join("\n")}</section>`;
}

export function toPage(matrix: Matrix): string {
  const { versions, cells, formats } = matrix;
  const heading = (scope: string, role: string, name: string): string =>
    `<th scope="${scope}"><small>${role}</small>${html(name)}</th>`;
  const rows = versions.map(({ name, documents }, w) => {
    const own = cells[w].map((each, r) => cell(each, `w${w}r${r}`, documents));
    return `<tr>${heading("row", "written by", name)}${own.join("")}</tr>`;
  });
  const picked = cells.flatMap((row, w) =>
    row.map((_, r) => `main:has(#w${w}r${r}:target) [href="#w${w}r${r}"]`),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Version matrix</title>
<style>${STYLE}${picked.join(",\n")} { outline: 2px solid var(--tone); }
</style>
</head>
<body><main>
<h1>Version matrix</h1>
<p class="soft">The counts show how many generated documents each reader accepts, in ${formats.join(", ")}.</p>
<div class="grid"><table>
<tr><td></td>${versions.map(({ name }) => heading("col", "read by", name)).join("")}</tr>
${rows.join("\n")}
</table></div>
<p class="soft hint">Choose a cell to see its findings, each with a document that shows it.</p>
${cells.flatMap((row, w) => row.map((each, r) => section(matrix, each, w, r))).join("\n")}
</main></body>
</html>
`;
}
