// Contracts are generated from the documents that the running v1 service describes itself with, and talk to v2.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { generateFolder, importOpenApi } from "@leeway/codegen";
import { assign } from "@leeway/core";
import { describe, expect, test } from "vitest";
import { projectFolder } from "../corpus/services.js";
import { GENERATORS, useParcelService } from "./service.js";

const scratch = projectFolder("openapi");

async function generated(name, url) {
  const file = join(scratch, `${name}.json`);
  writeFileSync(file, await (await fetch(url)).text());
  generateFolder(importOpenApi(file), join(scratch, name));
  return import(pathToFileURL(join(scratch, name, "index.ts")).href);
}

describe.each([
  { enums: "text", polymorphic: undefined },
  { enums: "text", polymorphic: true },
  { enums: "numbers", polymorphic: undefined },
])("with enums as $enums (subtypes described: $polymorphic)", (options) => {
  const v1 = useParcelService({ version: "v1", ...options });
  const v2 = useParcelService({ version: "v2", ...options });

  test.each(options.polymorphic ? ["swashbuckle"] : GENERATORS)(
    "a client from %s's v1 document edits a v2 parcel",
    async (generator) => {
      const { parcelContract } = await generated(
        `${generator}-${options.enums}-${options.polymorphic}`,
        v1.openApiUrl(generator),
      );
      const response = await fetch(`${v2.restUrl}/000124`);
      const sent = await response.clone().text();
      const { value, notices } = await parcelContract.readBody(response);
      expect(value.id).toBe(9007199254740993n);
      expect(notices.map(({ received }) => received)).toEqual(
        expect.arrayContaining(["co2Grams", "customs"]),
      );
      for (const part of ['"co2Grams":420', '"duty":19.90', "12345678901234567.890"])
        expect(sent).toContain(part);

      // The service reads the body into its own classes, and answers with what they hold.
      const body = parcelContract.write(assign(value, { note: "Seen" }));
      const answer = await fetch(v2.restUrl, {
        method: "PUT",
        headers: { "content-type": "application/json" },
        body,
      });
      expect(await answer.text()).toBe(sent.replace('"note":null', '"note":"Seen"'));
    },
  );
});
