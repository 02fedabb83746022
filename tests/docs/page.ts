import ts from "typescript";

/** The fenced blocks of one language in a Markdown page. */
export function blocksOf(page: string, language: string): string[] {
  return [...page.matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
    .filter(([, own]) => own === language)
    .map(([, , code]) => code);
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
