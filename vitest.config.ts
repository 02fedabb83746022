import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, string[]> = JSON.parse(readFileSync(fromRoot("tsconfig.base.json"), "utf8"))
  .compilerOptions.paths;

export default defineConfig({
  resolve: {
    alias: [
      ...Object.entries(paths).map(([find, [path]]) => ({ find, replacement: fromRoot(path) })),
      // The recorded code in tests/released imports core by the root package's name.
      { find: /^leeway$/, replacement: fromRoot(paths["@leeway/core"][0]) },
    ],
  },
  test: {
    name: "node",
    include: ["{packages,apps,tests,tools}/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    typecheck: { include: ["packages/**/*.test-d.ts"], tsconfig: "tsconfig.type-tests.json" },
  },
});
