// Times one call that gets a 1 MB reply, with our client and with node-soap's. Neither uses the network.
// Usage: npm run bench:soap -- [FOLDER], where the folder has the parcel service's WSDLs and recorded envelopes.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { generateFolder, importWsdl } from "@leeway/codegen";
import { createClient } from "@leeway/soap";
import soap from "soap";
import { median } from "./measure.js";

const REPLY_BYTES = 1_000_000;
const WARM_UP_CALLS = 15;
const ROUNDS = 41;
const URL = "http://127.0.0.1/";
const HEADERS = { "content-type": "text/xml; charset=utf-8" };

const folder = process.argv[2] ?? "../shared/services/parcels";

/** The recorded v2 parcel, repeated in a reply to ListParcels as DataContractSerializer lays it out. */
function buildReply(): { bytes: Buffer<ArrayBuffer>; count: number } {
  const recorded = readFileSync(
    join(folder, "envelopes/datacontract-soap11/get-all-new.response.xml"),
    "utf8",
  );
  const [, before, content, after] = /^(.*<GetParcelResult[^>]*>)(.*)(<\/GetParcelResult>.*)$/s.exec(
    recorded,
  )!;
  const parcel = `<d4p1:Parcel>${content}</d4p1:Parcel>`;
  const count = Math.ceil(REPLY_BYTES / Buffer.byteLength(parcel));
  return {
    bytes: Buffer.from((before + parcel.repeat(count) + after).replaceAll("GetParcel", "ListParcels")),
    count,
  };
}

const { bytes, count } = buildReply();

async function ourCall(wsdl: string, scratch: string): Promise<() => Promise<unknown[]>> {
  generateFolder(importWsdl(wsdl), scratch);
  const { parcelService } = await import(pathToFileURL(join(scratch, "index.ts")).href);
  const fetch = async (): Promise<Response> => new Response(bytes, { headers: HEADERS });
  const { ListParcels } = createClient(parcelService, { url: URL, fetch }) as unknown as {
    ListParcels(request: object): Promise<{ value: { ListParcelsResult: unknown[] } }>;
  };
  return async () => (await ListParcels({ count })).value.ListParcelsResult;
}

async function theirCall(wsdl: string): Promise<() => Promise<unknown[]>> {
  const request = async (): Promise<object> => ({ status: 200, headers: HEADERS, data: bytes.toString() });
  const client = await soap.createClientAsync(wsdl, { endpoint: URL, request: request as never });
  return async () => (await client.ListParcelsAsync({ count }))[0].ListParcelsResult.Parcel;
}

/** The median milliseconds of each call, over rounds in which they take turns. */
async function raceCalls(calls: (() => Promise<unknown[]>)[]): Promise<number[]> {
  const times = calls.map((): number[] => []);
  for (let round = -WARM_UP_CALLS; round < ROUNDS; round++) {
    for (const [i, call] of calls.entries()) {
      const start = performance.now();
      const parcels = await call();
      if (round >= 0) times[i].push(performance.now() - start);
      assert.equal(parcels.length, count);
    }
  }
  return times.map(median);
}

const scratch = mkdtempSync(join(tmpdir(), "leeway-bench-"));
try {
  symlinkSync(resolve("node_modules"), join(scratch, "node_modules"), "junction");
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  console.log(`One reply of ${bytes.length} bytes with ${count} parcels; the median of ${ROUNDS} calls.\n`);
  console.log(
    "| The client's WSDL | Leeway, ms | node-soap, ms | Times as fast |\n| --- | --: | --: | --: |",
  );
  for (const [version, title] of [
    ["v2", "The service's own"],
    ["v1", "An older one, with five notices a parcel"],
  ]) {
    const wsdl = join(folder, "wsdl", version, "single.wsdl");
    const [ours, theirs] = await raceCalls([
      await ourCall(wsdl, join(scratch, version)),
      await theirCall(wsdl),
    ]);
    console.log(
      `| ${[title, ...[ours, theirs, theirs / ours].map((each) => each.toFixed(1))].join(" | ")} |`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
