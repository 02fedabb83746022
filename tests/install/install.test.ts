// Lints every package as it would be published, then installs the root package into empty projects, from
// `npm pack` and from a git URL, and uses it there. The git install takes the last commit.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { beforeAll, describe, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { environmentWithout, succeed } from "../shell.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const tool = (name: string): string => join(ROOT, "node_modules/.bin", name);

/** Without what `npm run` adds, which would lend the project the checkout's commands and settings. */
const env = {
  ...environmentWithout(/^npm_(?!config_(?!local_prefix))/),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

const SCRIPT = `
import { ContractError, defineContract, defineEnum, defineFlags, defineType, anyValue, subtypes, xs } from "leeway";
import type { ValueOf } from "leeway";
import { importXsd, toXsd } from "leeway/codegen";
import * as compat from "leeway/compat";
import * as z from "zod";

export const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
export const Access = defineFlags("Access", { Read: { value: 1 } });
export const Base = defineType("Base", {});
export const Ticket = defineType("Ticket", {
  Id: xs.long,
  Status: Status.schema,
  Access: Access.schema.optional(),
  Kind: subtypes(Base, [defineType("Derived", {}, { base: Base })]).optional(),
  Value: anyValue({ known: [Status] }).optional(),
  Steps: z.array(xs.choice({ Add: xs.int, Bytes: xs.base64Binary })),
});
export const tickets = defineContract({ name: "tickets", root: "Ticket", schema: Ticket });

const { value, notices } = tickets.read("<Ticket><Id>7</Id><Status>Held</Status></Ticket>");
// @ts-expect-error The types are real ones: a typo does not compile.
export const typo: ValueOf<typeof tickets>["Status"] = "Opne";
console.log(JSON.stringify({
  status: value.Status,
  notice: notices[0].code,
  kept: tickets.write(value).includes("Held"),
  refused: tickets.safeRead("<").error instanceof ContractError,
  exported: toXsd(importXsd("ticket-v1.xsd")).length,
  compat: Object.keys(compat).length > 0,
}));
`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: "nodenext",
    declaration: true,
    outDir: "built",
    rootDir: ".",
    types: [],
  },
  files: ["script.ts", "contract/index.ts"],
};

const run = (cwd, ...command) => succeed(command, { cwd, env });
const scratch = scratchFolder("install");

async function pack(folder) {
  return join(scratch, (await run(folder, "npm", "pack", "--silent", "--pack-destination", scratch)).trim());
}

const FOLDERS = {
  leeway: ROOT,
  ...Object.fromEntries(
    readdirSync(join(ROOT, "packages")).map((name) => [name, join(ROOT, "packages", name)]),
  ),
};
const tarballs = {};

beforeAll(async () => {
  await run(ROOT, "npm", "run", "build");
  for (const [name, folder] of Object.entries(FOLDERS)) tarballs[name] = await pack(folder);
});

describe.each(Object.keys(FOLDERS))("%s, as it would be published,", (name) => {
  test("passes publint", () => run(scratch, tool("publint"), "run", "--strict", tarballs[name]));
  test("passes are-the-types-wrong", () =>
    run(scratch, tool("attw"), tarballs[name], "--profile", "esm-only"));
});

describe.each([
  ["pack", () => tarballs.leeway],
  ["git", () => `git+${pathToFileURL(ROOT.slice(0, -1))}`],
])("leeway from %s, in an empty project", (how, source) => {
  const project = join(scratch, how);
  const leeway = (...args) => run(project, join(project, "node_modules/.bin/leeway"), ...args);

  beforeAll(() => {
    mkdirSync(project);
    const write = (name, text) => writeFileSync(join(project, name), text);
    write("package.json", JSON.stringify({ name: "project", private: true, type: "module" }));
    write("tsconfig.json", JSON.stringify(TSCONFIG));
    write("script.ts", SCRIPT);
    for (const name of ["ticket-v1.xsd", "ticket-v2.xml"])
      cpSync(join(ROOT, "examples", name), join(project, name));
  });

  test("installs", () => run(project, "npm", "install", "--prefer-offline", source()));

  test("prints its version", async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    assert.equal((await leeway("--version")).trim(), version);
  });

  test("generates a contract that imports leeway", async () => {
    await leeway("generate", "ticket-v1.xsd", "--out", "contract");
    assert.match(readFileSync(join(project, "contract/index.ts"), "utf8"), /from "leeway"/);
  });

  test("reads with the generated contract as with its schema", async () => {
    const read = async (contract) =>
      JSON.parse(await leeway("read", "ticket-v2.xml", "--contract", contract, "--with-notices"));
    const result = await read("contract/index.ts");
    assert.ok(result.notices.some(({ code }) => code === "unknown-enum"));
    assert.deepEqual(result, await read("ticket-v1.xsd"));
  });

  test("passes tsc, with the declarations checked too", () => run(project, tool("tsc")));

  test("runs a script that imports the library", async () => {
    assert.deepEqual(JSON.parse(await run(project, "node", "built/script.js")), {
      status: "Open",
      notice: "unknown-enum",
      kept: true,
      refused: true,
      exported: 1,
      compat: true,
    });
  });
});
