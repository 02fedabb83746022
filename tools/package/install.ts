// Lints every package as it would be published, then installs the root package into empty projects, from
// `npm pack` and from a git URL, and uses it there. The git install takes the last commit.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import assert from "node:assert/strict";
import { Checks } from "../checks/tally.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const tool = (name: string): string => join(ROOT, "node_modules/.bin", name);

/** Without what `npm run` adds, which would lend the project the checkout's commands and settings. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?!local_prefix))/.test(name)),
  ),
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

function run(cwd: string, command: string, ...args: string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0)
    throw error ?? new Error(`${command} ${args.join(" ")} exits with ${status}\n${stdout}${stderr}`);
  return { stdout, stderr };
}

const scratch = mkdtempSync(join(tmpdir(), "leeway-install-"));
const checks = new Checks();

function pack(folder: string): string {
  return join(scratch, run(folder, "npm", "pack", "--silent", "--pack-destination", scratch).stdout.trim());
}

function lint(name: string, tarball: string): void {
  checks.run(`${name}: publint`, () => run(scratch, tool("publint"), "run", "--strict", tarball));
  checks.run(`${name}: attw`, () => run(scratch, tool("attw"), tarball, "--profile", "esm-only"));
}

function use(how: string, source: string): void {
  const project = join(scratch, how);
  mkdirSync(project);
  const write = (name: string, text: string): void => writeFileSync(join(project, name), text);
  write("package.json", JSON.stringify({ name: "project", private: true, type: "module" }));
  write("tsconfig.json", JSON.stringify(TSCONFIG));
  write("script.ts", SCRIPT);
  for (const name of ["ticket-v1.xsd", "ticket-v2.xml"])
    cpSync(join(ROOT, "examples", name), join(project, name));
  const leeway = (...args: string[]): ReturnType<typeof run> =>
    run(project, "node_modules/.bin/leeway", ...args);

  checks.run(`${how}: npm install`, () => run(project, "npm", "install", "--prefer-offline", source));
  checks.run(`${how}: leeway --version`, () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    assert.equal(leeway("--version").stdout.trim(), version);
  });
  checks.run(`${how}: leeway generate`, () => {
    leeway("generate", "ticket-v1.xsd", "--out", "contract");
    assert.match(readFileSync(join(project, "contract/index.ts"), "utf8"), /from "leeway"/);
  });
  checks.run(`${how}: leeway read with the generated contract`, () => {
    const read = (contract: string): { notices: { code: string }[] } =>
      JSON.parse(leeway("read", "ticket-v2.xml", "--contract", contract, "--with-notices").stdout);
    const result = read("contract/index.ts");
    assert.ok(result.notices.some(({ code }) => code === "unknown-enum"));
    assert.deepEqual(result, read("ticket-v1.xsd"));
  });
  checks.run(`${how}: tsc, with the declarations checked too`, () => run(project, tool("tsc")));
  checks.run(`${how}: a script that imports the library`, () => {
    assert.deepEqual(JSON.parse(run(project, "node", "built/script.js").stdout), {
      status: "Open",
      notice: "unknown-enum",
      kept: true,
      refused: true,
      exported: 1,
      compat: true,
    });
  });
}

try {
  run(ROOT, "npm", "run", "build");
  const tarball = pack(ROOT);
  lint("leeway", tarball);
  for (const name of readdirSync(join(ROOT, "packages"))) lint(name, pack(join(ROOT, "packages", name)));
  use("pack", tarball);
  use("git", `git+${pathToFileURL(ROOT.slice(0, -1))}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
checks.finish();
