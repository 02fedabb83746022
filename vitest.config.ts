import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const paths: Record<string, string[]> = JSON.parse(readFileSync(fromRoot("tsconfig.base.json"), "utf8"))
  .compilerOptions.paths;

/** The suites that need more than Node. Each is a project, which `npm run test:NAME` runs. */
const SUITES = {
  broker: "tests/broker/*.test.ts",
  browser: "tests/browser/*.test.ts",
  corpus: "tests/corpus/*.test.ts",
  docs: "tests/docs/examples.test.ts",
  dotnet: "tests/dotnet/live/*.test.ts",
  export: "tests/export/xmllint.test.ts",
  install: "tests/install/*.test.ts",
  parcels: "tests/parcels/*.test.ts",
  publish: "tests/publish/{release,new-workspace,tutorial}.test.ts",
  signatures: "tests/signatures/*.test.ts",
};

const MINUTE = 60_000;

export default defineConfig({
  resolve: {
    alias: [
      ...Object.entries(paths).map(([find, [path]]) => ({ find, replacement: fromRoot(path) })),
      // The recorded code in tests/released imports core by the root package's name.
      { find: /^leeway$/, replacement: fromRoot(paths["@leeway/core"][0]) },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["{packages,apps,tests,tools}/**/*.test.ts"],
          exclude: [...defaultExclude, ...Object.values(SUITES)],
          testTimeout: 2 * MINUTE,
          hookTimeout: 2 * MINUTE,
          // The flag --typecheck does not reach a project. tsc runs only when a type test is among the files.
          typecheck: {
            enabled: true,
            include: ["packages/**/*.test-d.ts"],
            tsconfig: "tsconfig.type-tests.json",
          },
        },
      },
      ...Object.entries(SUITES).map(([name, files]) => ({
        extends: true as const,
        // One file runs at a time, because the files of a suite may build into the same folder.
        test: {
          name,
          include: [files],
          globalSetup: name === "install" ? ["tests/install/setup.ts"] : [],
          fileParallelism: false,
          testTimeout: 15 * MINUTE,
          hookTimeout: 15 * MINUTE,
        },
      })),
    ],
  },
});
