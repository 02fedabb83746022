// Uses the packed packages from CommonJS, from ESM and from both at once, with a generated package beside them.
import { cpSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { ROOT, install, pack, run, tool, writeFiles } from "./project.js";

const tarballs = inject("tarballs");
const scratch = scratchFolder("module-systems");

const TYPED = ({ core, codegen, compat }) => `
import type { ValueOf } from "${core}";
import { toXsd } from "${codegen}";
import { check } from "${compat}";
import tickets from "tickets-v1";

// @ts-expect-error The types are real ones: a typo does not compile.
export const typo: ValueOf<typeof tickets>["Status"] = "Opne";
export const used = [toXsd(tickets.model), check(tickets, tickets)];
`;

/** The half of a program that is CommonJS. It is compiled again as ESM, and each half then uses the other. */
const HALF = ({ core, codegen, compat, soap }) => `
import * as z from "zod";
export * as core from "${core}";
export * as codegen from "${codegen}";
export * as compat from "${compat}";
export * as soap from "${soap}";
import fromPackage from "tickets-v1";
import { defineContract, defineEnum, defineType, xs } from "${core}";

export const generated = fromPackage;
export const Status = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
export const Ticket = defineType("Ticket", { Id: xs.long, Status: Status.schema, Tags: z.array(z.string().min(2)) });
export const tickets = defineContract({ name: "tickets", root: "Ticket", schema: Ticket });
`;

const MIXED = (one, other) => `
import assert from "node:assert/strict";
import * as one from "./half.${one}";
import * as other from "./half.${other}";

assert.notEqual(one.core.defineContract, other.core.defineContract, "Both builds are loaded.");
assert.deepEqual(Object.keys(one.core).sort(), Object.keys(other.core).sort());
const json = { format: "json" } as const;
const document = '{"Id":9007199254740993,"Status":"Held","Tags":["ab"],"Extra":1}';

const value: other.core.ValueOf<typeof one.tickets> = one.tickets.read(document, json).value;
assert.equal(other.tickets.write({ ...value }, json), document);

const Derived = other.core.defineType("Derived", { Was: one.Status.schema.optional() }, { base: one.Ticket });
const borrowed = other.core.defineContract({ name: "tickets", root: "Ticket", schema: Derived });
assert.equal(borrowed.write(borrowed.read(document, json).value, json), document);
assert.equal(borrowed.safeRead(document.replace("ab", "a"), json).success, false);

const contract: other.core.Contract<typeof value> = one.tickets;
assert.deepEqual(other.compat.check(contract, other.tickets).findings, []);
assert.deepEqual(other.compat.check(one.generated, other.generated).findings, []);
assert.deepEqual(other.codegen.toXsd(contract.model), one.codegen.toXsd(other.tickets.model));
const known = one.tickets.read('{"Id":1,"Status":"Closed","Tags":[]}', json).value;
assert.equal(other.core.downgrade(known, { from: one.tickets, to: other.tickets }).value.Status, "Closed");

assert.throws(() => one.tickets.read("<"), other.core.ContractError);
assert.ok(new one.soap.SoapFault({ reason: "No" }) instanceof other.soap.SoapFault);
`;

const REQUIRING = ({ core, codegen, compat }) => `
const { readFileSync } = require("node:fs");
const tickets = require("tickets-v1").default;
const { contractFromModel } = require("${core}");
const imported = contractFromModel(require("${codegen}").importXsd("ticket-v1.xsd"));
const { notices } = tickets.read(readFileSync("ticket-v2.xml"));
console.log(notices.some(({ code }) => code === "unknown-enum"), require("${compat}").check(imported, imported).findings);
`;

describe.each([
  {
    title: "leeway",
    names: { core: "leeway", codegen: "leeway/codegen", compat: "leeway/compat", soap: "leeway/soap" },
    packages: ["leeway"],
  },
  {
    title: "the single packages",
    names: {
      core: "@leeway/core",
      codegen: "@leeway/codegen",
      compat: "@leeway/compat",
      soap: "@leeway/soap",
    },
    packages: ["core", "codegen", "compat", "soap", "cli", "orders-v1"],
  },
])("$title and a generated package", ({ names, packages }) => {
  const project = join(scratch, packages[0]);
  const strict = ["--strict", "--target", "es2022", "--typeRoots", join(ROOT, "node_modules/@types")];
  const tsc = (...args) => run(project, tool("tsc"), ...strict, ...args);
  let generated;

  beforeAll(async () => {
    writeFiles(project, {
      "package.json": { name: "project", private: true },
      ...Object.fromEntries(["ts", "mts"].map((extension) => [`typed.${extension}`, TYPED(names)])),
      ...Object.fromEntries(["cts", "mts"].map((extension) => [`half.${extension}`, HALF(names)])),
      "esm-first.mts": MIXED("mjs", "cjs"),
      "commonjs-first.mts": MIXED("cjs", "mjs"),
      "requiring.js": REQUIRING(names),
    });
    for (const name of ["ticket-v1.xsd", "ticket-v2.xml"])
      cpSync(join(ROOT, "examples", name), join(project, name));
    await install(project, `typescript@${ts.version}`, ...packages.map((name) => tarballs[name]));
    const generate = ["generate", "ticket-v1.xsd", "--out", "tickets", "--package", "tickets-v1"];
    await run(project, join(project, "node_modules/.bin/leeway"), ...generate);
    generated = await pack(join(project, "tickets"), project);
    await install(project, generated);
  });

  test("the generated package passes publint", () =>
    run(project, tool("publint"), "run", "--strict", generated));
  test("the generated package passes are-the-types-wrong", () => run(project, tool("attw"), generated));

  test("load with require where Node cannot require ESM", async () => {
    const printed = await run(project, "node", "--no-experimental-require-module", "requiring.js");
    expect(printed).toBe("true []\n");
  });

  test.each([
    ["node10", "--module commonjs --ignoreDeprecations 6.0 typed.ts"],
    ["node16", "--module node16 typed.ts typed.mts"],
    ["bundler", "--module esnext typed.ts"],
  ])("have types under %s, with the declarations checked too", (resolution, args) =>
    tsc("--noEmit", "--skipDefaultLibCheck", "--moduleResolution", resolution, ...args.split(" ")),
  );

  test("a contract, a schema, a value and an error from one build work in the other", async () => {
    const programs = ["esm-first", "commonjs-first"];
    const options = ["--module", "node16", "--types", "node", "--skipLibCheck", "--outDir", "built"];
    await tsc(...options, ...programs.map((name) => `${name}.mts`));
    for (const name of programs) await run(project, "node", `built/${name}.mjs`);
  });

  test("the CommonJS build loads what it needs to open a workspace", async () => {
    writeFiles(join(project, "workspace"), {
      "package.json": { name: "workspace", workspaces: ["tickets"] },
      "tickets/package.json": { name: "tickets", version: "1.0.0", leeway: { contract: "index.ts" } },
      ".changeset/first.md": '---\n"tickets": minor\n---\n\nStart.\n',
    });
    const script = `
      const load = async () => ({ contract: require("tickets-v1").default, file: "index.ts" });
      require("${names.compat}").checkRelease({ cwd: "workspace", load }).then((result) => console.log(JSON.stringify(result)));`;
    const printed = await run(project, "node", "--no-experimental-require-module", "--eval", script);
    expect(printed).toContain('"minor"');
  });
});

test("a contract package of the workspace loads with require", async () => {
  const script = 'console.log(require("@leeway/orders-v1").orders.name)';
  expect(await run(ROOT, "node", "--no-experimental-require-module", "--eval", script)).toBe("orders\n");
});
