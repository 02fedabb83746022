// Uses every public export, with its options, and prints what each gave. It takes no wording of a message.
// It runs in a folder that also has contracts/, generated/, schemas/ and snapshots/.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  ContractError,
  anyValue,
  contractFromModel,
  defineContract,
  defineEnum,
  defineFlags,
  defineType,
  downgrade,
  field,
  forget,
  subtypes,
  xs,
} from "leeway";
import type {
  AnyValue,
  Contract,
  Enum,
  Flags,
  Format,
  Issue,
  Limits,
  Model,
  Notice,
  Overrides,
  ReadOptions,
  ReadResult,
  SafeReadResult,
  TypeSchema,
  ValueOf,
  WriteOptions,
  XmlElement,
} from "leeway";
import {
  generateFolder,
  generateTypeScript,
  importXsd,
  rootsLeftOut,
  toJsonSchema,
  toOpenApi,
  toXsd,
} from "leeway/codegen";
import type { FolderOptions, TypeScriptOptions, XsdOptions } from "leeway/codegen";
import {
  check,
  checkRelease,
  matrix,
  printCheck,
  printMatrix,
  refreshSnapshots,
  startNextVersion,
} from "leeway/compat";
import type {
  Accepted,
  Bump,
  CheckOptions,
  CheckResult,
  Finding,
  Matrix,
  MatrixCell,
  MatrixOptions,
  ReleaseOptions,
  ReleaseStatus,
  Verdict,
} from "leeway/compat";
import * as z from "zod";
import { everyValue, everything } from "../contracts/everything.js";
import { orders as v1 } from "../contracts/orders-v1.js";
import { orders as v2 } from "../contracts/orders-v2.js";
import { parcel, parcels } from "../contracts/parcels.js";
import { libraryContract } from "../generated/folder/index.js";
import type { Genre } from "../generated/folder/index.js";
import tickets from "../generated/package/index.js";

const results: Record<string, unknown> = {};
const FORMATS: Format[] = ["xml", "json", "datacontract-xml", "datacontract-json"];

const noticed = (notices: Notice[]) =>
  notices.map(({ code, path, received, used }) => ({ code, path, received, used }));
const located = (issues: Issue[]) =>
  issues.map(({ code, path, line, column }) => ({ code, path, line, column }));

function refusal(work: () => unknown): string[] {
  try {
    work();
  } catch (error) {
    if (error instanceof ContractError) return error.issues.map(({ code }) => code);
    throw error;
  }
  return [];
}

// Enums and flags

const Status = defineEnum(
  "Status",
  {
    Unknown: { wire: null },
    Open: { value: 1, wire: "OPEN", aliases: ["NEW"], labels: { tr: "Açık" }, meta: { color: "grey" } },
    InTransit: { shortLabel: "Moving", description: "On its way.", meta: { color: "blue" } },
    Held: { label: "Held for review", downgradeTo: "Open", deprecated: true },
  },
  { fallback: "Unknown", description: "Where a job stands." },
);
const Color: Enum<Record<"Red" | "Green", object>, null, "Color"> = defineEnum("Color", ["Red", "Green"], {
  fallback: null,
});
const Access: Flags<Record<"Read" | "Write" | "Delete", object>, "Access"> = defineFlags(
  "Access",
  ["Read", "Write", "Delete"],
  { strict: false },
);
const color: string = Status.member("Open").meta.color;

results.enums = {
  name: Status.name,
  members: Status.members,
  color,
  wire: [Status.toWire("Open"), Status.fromWire("NEW"), Status.fromWire("none")],
  value: [Status.toValue("InTransit"), Status.fromValue(3n), Status.fromValue(9)],
  labels: [Status.label("InTransit"), Status.label("Open", "tr-TR"), Status.fromLabel("Moving")],
  meta: Status.fromMeta("color", "blue"),
  options: Status.options("tr"),
};
results.flags = {
  has: [Access.hasAll(["Read"], "Read", "Write"), Access.hasAny(["Read"], ["Read", "Write"])],
  edited: [Access.add(["Delete"], "Read"), Access.remove(["Read", "Write"], "Read")],
  wire: [
    Access.toWire(["Read", "Write"]),
    Access.toWire(["Read", "Write"], " "),
    Access.fromWire("Write Delete"),
  ],
  value: [Access.toValue(["Read", "Delete"]), Access.fromValue(6), Access.fromValue(8)],
};

// A contract

const point = z.codec(z.string(), z.array(z.number()), {
  decode: (text) => text.split(",").map(Number),
  encode: (parts) => parts.join(","),
});
const Step: TypeSchema<"Step", { Minutes: z.ZodNumber }> = defineType("Step", { Minutes: xs.int });
const Wait = defineType("Wait", { Reason: z.string() }, { base: Step });
const jobs = defineContract({
  name: "jobs",
  version: "1.0.0",
  description: "A job and its steps.",
  formats: FORMATS,
  root: "Job",
  namespace: "urn:example:jobs",
  schema: defineType("Job", {
    at: field(point, { xml: "attribute" }),
    Id: xs.long.refine((id) => id !== 13n),
    Status: Status.schema,
    Access: Access.strict,
    Steps: field(z.array(subtypes(Step, [Wait], { discriminator: "kind" })), { item: "Step" }),
    Value: anyValue({ known: [Color] }),
    Raw: xs.anyType.optional(),
  }),
});
type Job = ValueOf<typeof jobs>;

const JOB = `<Job xmlns="urn:example:jobs" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" at="3,4">
<Id>7</Id><Status>LOST</Status><Access>Read</Access>
<Steps><Step><Minutes>1</Minutes></Step><Step xsi:type="Wait"><Minutes>2</Minutes><Reason>rain</Reason></Step></Steps>
<Value xsi:type="Color">Green</Value><Raw>free</Raw><Owner>ops</Owner></Job>`;

const limits: Limits = { inputSize: 10_000, depth: 10, digits: 20, issues: 5, notices: 1 };
const readOptions: ReadOptions = { format: "xml", strict: false, limits, root: "Job" };
const writeOptions: WriteOptions = {
  format: "json",
  indent: 1,
  enums: "number",
  unknown: "drop",
  keys: "camelCase",
  limits: { depth: 10 },
  root: "Job",
};
const read: ReadResult<Job> = jobs.read(new TextEncoder().encode(JOB), readOptions);
const job = read.value;
const held: AnyValue<typeof Color> = job.Value;
const raw: XmlElement | undefined = job.Raw;
const refused: SafeReadResult<Job> = jobs.safeRead(JOB.replace(">7<", ">x<"));
// @ts-expect-error An enum's type is a closed union.
const typo: Job["Status"] = "Opne";

results.contract = {
  about: [jobs.name, jobs.version, jobs.model.formatVersion],
  job,
  notices: noticed(read.notices),
  omittedNotices: read.omittedNotices,
  parts: [
    held.type,
    raw?.children,
    job.Steps.map((step) => (step.$type === "Wait" ? step.Reason : step.Minutes)),
  ],
  issues: refused.success ? refused.data : located(refused.error.issues),
  omittedIssues: refused.error?.omittedIssues,
  refinement: refusal(() => jobs.read(JOB.replace(">7<", ">13<"))),
  limit: refusal(() => jobs.read(JOB, { limits: { depth: 2 } })),
  edited: jobs.write({ ...job, Id: 8n }),
  forgotten: jobs.write({ ...forget(job, "Owner"), Status: "Open" }),
  withOptions: jobs.write({ ...job, Status: "Held", Raw: undefined }, writeOptions),
  typo: refusal(() => jobs.write({ ...job, Status: typo })),
  definition: refusal(() =>
    defineContract({ name: "bad", root: "Bad", schema: z.object({ a: z.set(z.string()) }) }),
  ),
  ownError: new ContractError([{ code: "invalid", path: ["a", 0], message: "No." }], 2).omittedIssues,
};
results.written = FORMATS.map((format) => [
  parcels.write(parcel, { format }),
  everything.write(everyValue, { format }),
]);

const records: number[] = [];
const stream = jobs.readEach([JOB.slice(0, 170), JOB.slice(170)], "Steps", { format: "xml" });
let next = await stream.next();
for (; !next.done; next = await stream.next()) records.push(next.value.value.Minutes);
results.readEach = { records, id: next.value.value.Id, notices: noticed(next.value.notices) };

const overrides: Overrides = {
  enums: {
    Status: {
      fallback: "Open",
      caseSensitive: true,
      members: { Held: { wire: "HELD", aliases: ["LOST"], value: 9 } },
    },
  },
  namespaces: ["urn:example:jobs:2019"],
};
const adapted: Contract<Job> = jobs.withOverrides(overrides);
results.overrides = adapted.read(JOB.replace("urn:example:jobs", "urn:example:jobs:2019")).value.Status;

const snapshot: Model = JSON.parse(readFileSync("snapshots/orders-v1.json", "utf8"));
const stored = contractFromModel<ValueOf<typeof v1>>(snapshot);
const order: ValueOf<typeof v2> = {
  Channel: "Marketplace",
  Id: 1n,
  Placed: "2026-01-05T10:00:00Z",
  Status: "Held",
  Customer: { Name: "Example Ltd" },
  Lines: [],
  Notify: ["Push"],
  Handling: ["Cold", "Hazardous"],
  GiftMessage: "Enjoy",
};
const older = downgrade(order, { from: v2, to: stored, root: "Order", limits: { depth: 10 } });
results.downgrade = { value: older.value, notices: noticed(older.notices), text: stored.write(older.value) };

// Generated code

const library = libraryContract.read(
  `<library xmlns="urn:example:library" edition="1"><item shelf="A01"><title>T</title><genre>poetry</genre></item>
<closed>2026-01-01</closed><free>true</free></library>`,
);
const genre: Genre = library.value.item[0].genre;
const ticket = tickets.read(readFileSync("documents/ticket.xml"));
results.generated = {
  library: [genre, library.value, noticed(library.notices), libraryContract.write(library.value)],
  ticket: [tickets.name, tickets.version, ticket.value, noticed(ticket.notices), tickets.write(ticket.value)],
};

// leeway/codegen

const xsdOptions: XsdOptions = {
  root: ["library"],
  unknown: "null",
  defaults: { Genre: "fiction" },
  numbers: "position",
  catalog: undefined,
};
const imported: Model = importXsd("schemas/library.xsd", xsdOptions);
const typeScriptOptions: TypeScriptOptions = { library: "leeway" };
const folderOptions: FolderOptions = { package: "@example/library-v1", check: false };
results.codegen = {
  roots: imported.roots.map(({ name }) => name),
  leftOut: rootsLeftOut(imported),
  importsLeeway: generateTypeScript(imported, typeScriptOptions).includes('from "leeway"'),
  files: generateFolder(imported, "library-v1", folderOptions)
    .map((path) => basename(path))
    .sort(),
  stale: generateFolder(imported, "library-v1", { check: true }),
  xsd: toXsd(v1.model).map(({ name, namespace, text }) => [name, namespace, text.includes('name="Order"')]),
  jsonSchema: toJsonSchema(v1.model).$schema,
  openApi: [toOpenApi(v1.model).openapi, Object.keys(toOpenApi(v1.model).components.schemas).sort()],
};

// leeway/compat

const accepted: Accepted[] = [
  { rule: "enum-member-added", path: "Status", subject: "Held", direction: "forward", reason: "Agreed." },
];
const checkOptions: CheckOptions = {
  readers: "strict",
  formats: ["xml"],
  root: "Order",
  accepted,
  witnesses: true,
};
const checked: CheckResult = check(snapshot, v2, checkOptions);
const judgement: [Verdict, Bump] = [checked.verdict, checked.bump];
const found = ({ rule, path, subject, direction, verdict, formats, accepted, witness }: Finding) =>
  [
    rule,
    path.join("."),
    subject,
    direction,
    verdict,
    formats.join(),
    accepted ?? "",
    witness !== undefined,
  ].join(" ");
const matrixOptions: MatrixOptions = {
  formats: ["json"],
  root: "Order",
  witnesses: false,
  names: ["old", "new"],
};
const table: Matrix = matrix([v1, v2.model], matrixOptions);
results.compat = {
  judgement,
  findings: checked.findings.map(found).sort(),
  printed: [
    JSON.parse(printCheck(checked, { output: "json" })).verdict,
    printCheck(checked, { output: "github", file: "orders.ts" }).includes("file=orders.ts"),
    printCheck(checked, { output: "markdown" }).includes("Hazardous"),
    printCheck(checked).includes("enum-member-added"),
  ],
  matrix: [table.formats, table.versions.map(({ name, uncovered }) => [name, uncovered])],
  cells: table.cells.map((row) => row.map(({ verdict }: MatrixCell) => verdict)),
  printedMatrix: [
    printMatrix(table).includes("tolerated"),
    printMatrix(table, { output: "html" }).includes("<table"),
  ],
};

const folder = join("workspace", "packages", "orders-v1");
mkdirSync(folder, { recursive: true });
mkdirSync("workspace/.changeset");
writeFileSync(
  "workspace/package.json",
  JSON.stringify({ name: "workspace", private: true, workspaces: ["packages/*"] }),
);
writeFileSync("workspace/.changeset/config.json", "{}");
writeFileSync(
  join(folder, "package.json"),
  JSON.stringify({ name: "@example/orders-v1", version: "1.0.0", leeway: { contract: "index.ts" } }),
);
writeFileSync(join(folder, "index.ts"), readFileSync("contracts/orders-v1.ts"));
const releaseOf = (contract: Contract): ReleaseOptions => ({
  cwd: "workspace",
  load: async (own) => ({ contract, file: join(own.folder, "index.ts") }),
});
const standing = ({ name, released, needed, declared, problem }: ReleaseStatus) => [
  name,
  released,
  needed,
  declared,
  problem !== undefined,
];
const unreleased = await checkRelease(releaseOf(v1));
const refreshed = await refreshSnapshots(releaseOf(v1));
const unchanged = await checkRelease(releaseOf(v1));
const changed = await checkRelease(releaseOf(v2));
const started = await startNextVersion("@example/orders-v1", releaseOf(v1));
results.release = {
  statuses: [unreleased, unchanged, changed].flat().map(standing),
  written: refreshed.flatMap(({ written }) => written.map((path) => basename(path))),
  started: [started.name, started.version, basename(started.folder), started.inWorkspace],
};

console.log(JSON.stringify(results, (_key, value) => (typeof value === "bigint" ? `${value}n` : value), 2));
