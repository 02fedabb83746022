// Lints every package as it would be published, then installs the root package into empty projects, from
// `npm pack` and from a git URL, and uses it there. The git install takes the last commit.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, inject, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { ROOT, install, run, tool, writeFiles } from "./project.js";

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

const scratch = scratchFolder("install");
const tarballs = inject("tarballs");

describe.each(Object.keys(tarballs))("%s, as it would be published,", (name) => {
  test("passes publint", () => run(scratch, tool("publint"), "run", "--strict", tarballs[name]));
  test("passes are-the-types-wrong", () => run(scratch, tool("attw"), tarballs[name]));
});

describe.each([
  ["pack", () => tarballs.leeway],
  ["git", () => `git+${pathToFileURL(ROOT.slice(0, -1))}`],
])("leeway from %s, in an empty project", (how, source) => {
  const project = join(scratch, how);
  const leeway = (...args) => run(project, join(project, "node_modules/.bin/leeway"), ...args);

  beforeAll(() => {
    writeFiles(project, {
      "package.json": { name: "project", private: true, type: "module" },
      "tsconfig.json": TSCONFIG,
      "script.ts": SCRIPT,
    });
    for (const name of ["ticket-v1.xsd", "ticket-v2.xml"])
      cpSync(join(ROOT, "examples", name), join(project, name));
  });

  test("installs", () => install(project, source()));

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
