import { builtinModules } from "node:module";
import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const tests = ["**/*.test.ts", "**/*.test-d.ts", "**/testing/**"];

const layers = {
  core: [],
  contract: ["core"],
  library: ["core"],
  cli: ["core", "library"],
  app: ["core", "contract"],
  consumer: ["contract"],
  tools: ["core", "contract", "library", "cli", "app", "consumer"],
  tests: ["core", "contract", "library", "cli", "app", "consumer", "tools"],
};

const forbid = (patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const NODE_ONLY = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "Core also runs in browsers.",
};

/** Core's layers, lowest first: the files of each, and how an import names them. */
const coreLayers = [
  ...["errors", "scalars", "model", "runtime"].map((name) => ({
    files: `${name}/**/*.ts`,
    path: `${name}/`,
  })),
  { files: "formats/*.ts", path: "formats/" },
  { files: "formats/json/syntax/*.ts", path: "json/syntax/" },
  { files: "formats/xml/**/*.ts", path: "xml/" },
  { files: "formats/json/*.ts", path: "json/(?!syntax/)" },
  { files: "formats/dotnet/*.ts", path: "dotnet/" },
  { files: "formats/table.ts", path: "table\\.js" },
  ...["define", "contract"].map((name) => ({ files: `${name}/**/*.ts`, path: `${name}/` })),
  { files: "{index,internal}.ts", path: "(index|internal)\\.js" },
];

const coreImportRules = coreLayers.map(({ files }, i) => ({
  files: [`packages/core/src/${files}`],
  ignores: tests,
  rules: forbid([
    NODE_ONLY,
    ...coreLayers.slice(i + 1).map(({ path }) => ({
      regex: `^(${files.startsWith("formats") ? "\\./|" : ""}(\\.\\./)+)${path}`,
      message: "A layer of core imports only from the layers below it. See docs/architecture.md.",
    })),
  ]),
}));

export default defineConfig(
  { ignores: ["**/dist", ".nx", "tools/dotnet/**/{bin,obj}", "tests/released/recorded"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node, parserOptions: { tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["{packages,apps,tests,tools}/**/*.ts"],
    ignores: tests,
    plugins: { "@nx": nx },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@nx/enforce-module-boundaries": [
        "error",
        {
          checkDynamicDependenciesExceptions: ["@leeway/.*"],
          depConstraints: Object.entries(layers).map(([layer, below]) => ({
            sourceTag: `layer:${layer}`,
            onlyDependOnLibsWithTags: below.map((name) => `layer:${name}`),
          })),
        },
      ],
    },
  },
  coreImportRules,
  {
    files: ["packages/soap/src/**/*.ts"],
    ignores: tests,
    rules: forbid([{ ...NODE_ONLY, message: "The SOAP package also runs in browsers and workers." }]),
  },
  {
    files: ["apps/consumer/src/**/*.ts"],
    ignores: tests,
    rules: forbid([{ regex: "^@leeway/(?!orders-v1$)", message: "The consumer knows version 1 alone." }]),
  },
  { files: tests, rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
