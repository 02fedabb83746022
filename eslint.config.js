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
};

const forbid = (patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  { ignores: ["**/dist", ".nx", "tools/dotnet/**/{bin,obj}"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node, parserOptions: { tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["{packages,apps,tools}/**/*.ts"],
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
  {
    files: ["packages/core/src/**/*.ts"],
    ignores: tests,
    rules: forbid([
      { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "Core also runs in browsers." },
    ]),
  },
  {
    files: ["apps/consumer/src/**/*.ts"],
    ignores: tests,
    rules: forbid([{ regex: "^@leeway/(?!orders-v1$)", message: "The consumer knows version 1 alone." }]),
  },
  { files: tests, rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
