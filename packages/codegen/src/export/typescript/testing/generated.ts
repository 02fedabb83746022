import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as core from "@leeway/core";
import ts from "typescript";
import { expect } from "vitest";
import * as z from "zod";
import { folderWith } from "../../../import/xsd/testing/schemas.js";
import { DIRECTIVES, generateTypeScript } from "../generate-typescript.js";

const fromRoot = (path: string) => fileURLToPath(new URL(`../../../../../../${path}`, import.meta.url));

/** Runs generated code, and gives its exports. */
export function load(source: string) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const exports: Record<string, any> = {};
  const modules: Record<string, unknown> = { zod: z, "@leeway/core": core };
  new Function("exports", "require", ts.transpileModule(source, { compilerOptions }).outputText)(
    exports,
    (name: string) => modules[name],
  );
  return exports;
}

/** Compiles files under the strictest options, and gives the errors. */
export function errorsIn(sources: Record<string, string>) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...sources });
  const files = Object.keys(sources).map((name) => join(folder, name));
  const program = ts.createProgram(files, {
    ...{ strict: true, declaration: true, exactOptionalPropertyTypes: true, noUnusedLocals: true },
    ...{
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2023.d.ts"],
      types: [],
    },
    paths: {
      "@leeway/core": [fromRoot("packages/core/src/index.ts")],
      zod: [fromRoot("node_modules/zod/index.d.ts")],
    },
  });
  const diagnostics = files.flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  return diagnostics.map(({ messageText }) =>
    ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 600),
  );
}

/** Generated code that the compiler checks, as it does not for users. */
export function checked(model: core.Model) {
  const source = generateTypeScript(model).replace(DIRECTIVES, "");
  expect(source).not.toContain("@ts-nocheck");
  return source;
}
