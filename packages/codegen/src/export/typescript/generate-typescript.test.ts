import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as core from "@leeway/core";
import ts from "typescript";
import { expect, test } from "vitest";
import * as z from "zod";
import { AWKWARD, EVERY_CONSTRUCT } from "../../import/xsd/testing/every-construct.js";
import {
  element,
  enumeration,
  folderWith,
  modelOf,
  root,
  sequence,
} from "../../import/xsd/testing/schemas.js";
import { generateTypeScript } from "./generate-typescript.js";

const fromRoot = (path: string) => fileURLToPath(new URL(`../../../../../${path}`, import.meta.url));

function load(source: string) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const exports: Record<string, any> = {};
  const modules: Record<string, unknown> = { zod: z, "@leeway/core": core };
  new Function("exports", "require", ts.transpileModule(source, { compilerOptions }).outputText)(
    exports,
    (name: string) => modules[name],
  );
  return exports;
}

/** Descriptions become comments, and a choice has no name on the wire. */
function comparable(model: core.Model) {
  return JSON.parse(JSON.stringify(model), (key, value) =>
    key === "description" ? undefined : value?.choice === true ? { ...value, namespace: "" } : value,
  );
}

test.each([
  {},
  { unknown: "null" },
  { unknown: "strict", numbers: "spelling" },
  { defaults: { Status: "001" } },
] as const)("the generated contract has the imported model, with %j", (options) => {
  const model = modelOf(EVERY_CONSTRUCT, { ...options, root: "package" });
  expect(comparable(load(generateTypeScript(model)).default.model)).toEqual(comparable(model));
  expect(comparable(load(generateTypeScript(structuredClone(model))).default.model)).toEqual(
    comparable(model),
  );
});

test("each global element gets a contract, and the first is the default", () => {
  const exports = load(generateTypeScript(modelOf(EVERY_CONSTRUCT)));
  expect(
    Object.keys(exports)
      .filter((name) => name.endsWith("Contract"))
      .sort(),
  ).toEqual(["headContract", "noteContract", "packageContract", "tailContract"]);
  expect(exports.default).toBe(exports.packageContract);
  expect(exports.noteContract.read('<Note xmlns="urn:main">ABC</Note>').value).toBe("ABC");
});

test("documentation and values stay text", () => {
  const source = generateTypeScript(modelOf(EVERY_CONSTRUCT));
  expect(source).toContain(
    "/** *\\/ `a` ${process.exit(1)} \\ ' \\@ts-expect-error /* */\nexport interface Package {",
  );
  expect(load(source).Status.members.at(-1).wire).toBe(AWKWARD);
});

test("the code passes a strict compiler with declarations, and its types are exact", () => {
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    "use.ts": `import contract, { type AnyRecord, type Package } from "./index.js";
      type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
      const { value } = contract.read("");
      export const checks: [
        Same<typeof value, Package>,
        Same<Extract<Package["required"], "Open" | "Unknown" | "Held" | null | undefined>, "Open" | "Unknown">,
        Same<Package["optional"], number | undefined>,
        Same<Package["nil"], string | null>,
        Same<Package["count"], bigint>,
        Same<AnyRecord["$type"], "Record" | "record" | "Bare" | "Again">,
      ] = [true, true, true, true, true, true];`,
  });
  writeFileSync(join(folder, "index.ts"), generateTypeScript(modelOf(EVERY_CONSTRUCT)));
  writeFileSync(join(folder, "null.ts"), generateTypeScript(modelOf(EVERY_CONSTRUCT, { unknown: "null" })));
  writeFileSync(join(folder, "scalar.ts"), generateTypeScript(modelOf(element("R"))));
  const files = ["index.ts", "null.ts", "scalar.ts", "use.ts"].map((name) => join(folder, name));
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
  expect(
    diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 600)),
  ).toEqual([]);
});

test("an added value is one added line", () => {
  const [before, after] = [
    ["Open", "a-b"],
    ["Open", "a_b", "a-b"],
  ].map((values) =>
    generateTypeScript(modelOf(root(sequence(element("s", "", "S"))) + enumeration("S", values))),
  );
  expect(after.replace("  a_b: {},\n", "")).toBe(before);
});

test("numbers beyond 2^53 are bigints, also where one follows from the number before", () => {
  const type = enumeration("S", ["7", "9007199254740991", "9007199254740992", "9007199254740993"]);
  const model = modelOf(root(sequence(element("s", "", "S"))) + type, { numbers: "spelling" });
  const source = generateTypeScript(model);
  expect(source).toContain("value: 9007199254740992n");
  const { S, default: contract } = load(source);
  expect([S.toValue("_7"), S.toValue("_9007199254740993")]).toEqual([7n, 9007199254740993n]);
  expect(comparable(contract.model)).toEqual(comparable(model));
});

test.each([
  ["free-form JSON", z.json()],
  ["a discriminated union", z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") })])],
  ["a dataType", core.field(core.xs.dateTime, { dataType: "date" })],
  [
    "a namespace for an array's items",
    core.field(z.array(core.field(z.string(), { namespace: "urn:a" })), { item: "i" }),
  ],
  [
    "an item name for each type",
    core.field(z.array(core.subtypes(core.defineType("Pet", {}), [])), { item: { Pet: "pet" } }),
  ],
])("%s is refused, and not dropped", (what, m) => {
  const { model } = core.defineContract({ name: "a", root: "R", schema: z.object({ m }) });
  expect(() => generateTypeScript(model)).toThrow(what);
});

test("what no XSD gives is refused by name", () => {
  const { model } = core.defineContract({
    name: "a",
    root: "R",
    schema: z.object({ m: z.record(z.string(), z.string()) }),
  });
  expect(() => generateTypeScript(model)).toThrow("the model has a map");
});
