// The files of the first contract package that `generateFolder` does not write.

export function exampleContract(name: string, version: string, library: string): string {
  return `import { defineContract, defineEnum, defineType, xs } from "${library}";
import type { ValueOf } from "${library}";
import * as z from "zod";

/** A status that this version does not know reads as \`Unknown\`. Add new members last, so that no number changes. */
export const Status = defineEnum(
  "Status",
  {
    Unknown: { wire: null },
    Open: {},
    Paid: {},
  },
  { fallback: "Unknown" },
);

export const Order = defineType("Order", {
  Id: xs.long,
  Status: Status.schema,
  Note: z.string().optional(),
});

export const contract = defineContract({
  name: "${name}",
  version: "${version}",
  root: "Order",
  schema: Order,
});

export type Order = ValueOf<typeof contract>;

export default contract;
`;
}

export const EXAMPLE_TEST = `import assert from "node:assert/strict";
import { test } from "node:test";
import contract from "./dist/index.js";

const order = (status) => \`<Order><Id>7</Id><Status>\${status}</Status></Order>\`;

test("reads an order", () => {
  const { value, notices } = contract.read(order("Paid"));
  assert.equal(value.Status, "Paid");
  assert.deepEqual(notices, []);
});

test("reads a status from a newer version with a notice, and passes it on", () => {
  const { value, notices } = contract.read(order("FromTheFuture"));
  assert.equal(value.Status, "Unknown");
  assert.equal(notices[0].code, "unknown-enum");
  assert.match(contract.write(value), /FromTheFuture/);
});
`;

export const SCHEMA_TEST = `import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import contract from "./dist/index.js";

const folder = new URL(".", import.meta.url);

test("index.ts is what the schema generates", () => {
  const { status, stderr } = spawnSync("npm run --silent generate -- --check", { cwd: folder, shell: true });
  assert.equal(status, 0, \`\${stderr}Run "npm run generate".\`);
});

test("the built contract loads, and has the name of its package", () => {
  const { name } = JSON.parse(readFileSync(new URL("package.json", folder), "utf8"));
  assert.equal(contract.model.name, name);
});
`;

export function packageReadme(name: string, library: string, schema: string | undefined): string {
  const origin =
    schema === undefined ? "It is defined in `index.ts`." : `It is generated from \`${schema}\`.`;
  return `# ${name}

A data contract. ${origin}

\`\`\`ts
import contract from "${name}";

const { value, notices } = contract.read(text);
\`\`\`

Install \`${library}\` beside it, from your private registry or from a packed file. npm does not fetch it by itself.
`;
}
