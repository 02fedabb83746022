// Reads the manual's Markdown: its pages, their fenced blocks, and what those blocks claim.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`.replaceAll("\\", "/")),
  ...readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}/README.md`),
].filter((path) => path.endsWith(".md"));

export const TUTORIAL = "docs/tutorial.md";
export const GUIDES = PAGES.filter((path) => path.startsWith("docs/guides/"));

export function readPage(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

export interface Block {
  language: string;
  /** The file that the reader saves the block as, or applies it to. The fence gives it as `file=PATH`. */
  file: string | undefined;
  code: string;
}

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));
}

/** A page's TypeScript as one module, in which each `expression; // => value` is asserted. */
export function toModule(blocks: string[]): string {
  const source = blocks.join("\n");
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    const claim = ts.isExpressionStatement(node) ? /^\s*\/\/ => (.*)/.exec(source.slice(node.end)) : null;
    if (claim === null) return ts.forEachChild(node, visit);
    const { expression } = node as ts.ExpressionStatement;
    // A clone has none of the symbols under which unknown values are kept.
    const text = `assertSame(structuredClone(${expression.getText()}) as unknown, ${claim[1]});`;
    edits.push({ start: node.getStart(), end: node.end + claim[0].length, text });
  };
  visit(ts.createSourceFile("page.ts", source, ts.ScriptTarget.Latest, true));
  const body = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
  if (body.includes("// =>")) throw new Error("A `// =>` follows something that is no expression statement.");
  return `import { deepStrictEqual } from "node:assert";\nconst assertSame: (a: unknown, b: unknown) => void = deepStrictEqual;\n${body}`;
}

export interface Call {
  command: string;
  /** Must match what the command prints. */
  output: RegExp;
}

/** The calls of a `console` block. The lines under each must appear in order; `…` stands for anything. */
export function callsOf(block: string): Call[] {
  return block
    .replaceAll(" \\\n", " ")
    .split(/^\$ /m)
    .slice(1)
    .map((call) => {
      const [command, ...lines] = call.trimEnd().split("\n");
      const parts = lines.flatMap((line) => line.split("…")).map((part) => part.trim());
      const escaped = parts.filter(Boolean).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      return { command, output: new RegExp(escaped.join("[^]*?")) };
    });
}

/** Applies a `diff` block, which is one hunk without a header. */
export function applyDiff(text: string, diff: string): string {
  const lines = diff.trimEnd().split("\n");
  const [before, after] = ["+", "-"].map((skipped) =>
    lines
      .filter((line) => !line.startsWith(skipped))
      .map((line) => `${line.slice(1)}\n`)
      .join(""),
  );
  if (text.split(before).length !== 2) throw new Error(`The file must have these lines once:\n${before}`);
  return text.replace(before, () => after);
}
