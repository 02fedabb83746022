// Our client against the C# service, and WCF's client against our handler.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";
import { SoapFault, createClient, createHandler } from "@leeway/soap";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { SERVICES, generateService, projectFolder } from "../corpus/services.js";
import { SERIALIZERS, SOAP_BINDINGS, callWithWcf, useParcelService } from "./service.js";

const hasWsdls = existsSync(join(SERVICES, "parcels/wsdl"));
if (!hasWsdls)
  console.warn(`SKIPPED: the live SOAP tests, because ${SERVICES} does not have the parcel service's WSDLs.`);

const PORTS = { soap11: "BasicHttpBinding", soap12: "CustomBinding", "soap12-wsa": "WSHttpBinding" };
const FALLBACKS = { defaults: { ParcelStatus: "in-transit", FaultReasonCode: "NotFound" } };
/** XmlSerializer's WSDL makes the new member required, and a v1 client's request does not have it. */
const OPTIONAL_ADDITION = { overrides: { members: { "Parcel.Co2Grams": { optional: true } } } };

async function listen(handle) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    const init = { method, headers, body: Readable.toWeb(incoming), duplex: "half" } as RequestInit;
    const response = await handle(new Request(`http://127.0.0.1${incoming.url}`, init));
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as any).port}/parcels`;
}

describe.skipIf(!hasWsdls)("the parcel service", () => {
  const live = useParcelService({ version: "v2" });
  const project = projectFolder("soap");
  const services = {};

  beforeAll(async () => {
    for (const serializer of SERIALIZERS) {
      const file = serializer === "datacontract" ? "single.wsdl" : "xmlserializer-single.wsdl";
      const generate = (name, version, options?) =>
        generateService(`parcels/wsdl/${version}/${file}`, join(project, serializer, name), options);
      services[serializer] = {
        v1: await generate("v1", "v1"),
        v2: await generate("v2", "v2", OPTIONAL_ADDITION),
        older: await generate("older", "v1", FALLBACKS),
      };
    }
  });

  describe.each(SOAP_BINDINGS)("with $serializer and $protocol", (binding) => {
    function clientOf(version, options = {}): any {
      const service = services[binding.serializer][version];
      const port = Object.keys(service.ports).find((name) => name.startsWith(PORTS[binding.protocol]));
      return createClient(service, { url: live.soapUrl(binding), port, ...options });
    }

    test("our v1 client reads a v2 parcel exactly, with a notice for each new value", async () => {
      const { value, notices } = await clientOf("v1").GetParcel({ trackingCode: "000124" });
      expect(value.GetParcelResult).toMatchObject({
        ...{ Id: 9007199254740993n, DeclaredValue: "12345678901234567.890", TrackingCode: "000124" },
        ...{ Status: "Unknown", Handling: ["Fragile", "Signature"], Note: null, Tags: ["gift"] },
        Events: [{ $type: "DeliveryEvent", SignedBy: "Åse" }, { Location: "Svinesund" }],
        ...(binding.serializer === "datacontract" && { Counters: { scans: 3 } }),
      });
      expect(notices.map(({ received }) => received).sort()).toEqual([
        "Co2Grams",
        "CustomsEvent",
        "Duty",
        "Hazardous",
        "held-at-customs",
      ]);
    });

    test("our v1 client sends a parcel back with its new values, and a typed header", async () => {
      const client = clientOf("v1");
      const { value } = await client.GetParcel({ trackingCode: "000124" });
      const Note = `Sent with ${binding.serializer} and ${binding.protocol}`;
      const { headers } = await client.UpdateParcel(
        { Parcel: { ...value.GetParcelResult, Note } },
        { headers: { Trace: { Id: "t-1", Hops: 1 } } },
      );
      expect(headers.Trace).toEqual({ Id: "t-1", Hops: 2 });

      const read = async (trackingCode) =>
        (await clientOf("v2", { strict: true }).GetParcel({ trackingCode })).value.GetParcelResult;
      const arrived = await read("last-update");
      expect(arrived).toEqual({ ...(await read("000124")), Note });
      expect(arrived).toMatchObject({
        ...{ Status: "held-at-customs", Handling: ["Fragile", "Signature", "Hazardous"], Co2Grams: 420 },
        Events: [{}, { $type: "CustomsEvent", Duty: "19.90" }],
      });
    });

    test("our v1 client keeps a typed fault that holds a new value", async () => {
      const fault = await clientOf("v1")
        .GetParcel({ trackingCode: "embargoed" })
        .catch((error) => error);
      expect(fault).toBeInstanceOf(SoapFault);
      expect(fault).toMatchObject({
        reason: "Under embargo",
        detail: { Reason: "Unknown", TrackingCode: "embargoed" },
        notices: [{ code: "unknown-enum", received: "Embargoed" }],
      });
    });

    /** Serves v2 with the parcels and faults of the C# service. */
    async function serve(options = {}) {
      const source = clientOf("v2");
      const pass = (call) =>
        call.then(
          ({ value }) => value,
          (fault) => Promise.reject(new SoapFault(fault)),
        );
      return listen(
        createHandler(
          services[binding.serializer].v2,
          {
            GetParcel: (request: any) =>
              request.trackingCode === "broken"
                ? Promise.reject(new Error("Database is down"))
                : pass(source.GetParcel(request)),
            ListParcels: (request) => pass(source.ListParcels(request)),
            UpdateParcel({ Parcel }: any, { headers, replyHeaders }: any) {
              replyHeaders.Trace = { Id: headers.Trace.Id, Hops: headers.Trace.Hops + 1 };
              return { Status: Parcel.Status };
            },
          } as any,
          { onError: () => undefined, ...options },
        ),
      );
    }

    const get = (trackingCode) => ({ operation: "GetParcel", trackingCode }) as const;

    test("WCF's v1 client reads our v2 handler, and throws at a new value", async () => {
      const update = {
        operation: "UpdateParcel",
        trackingCode: "000123",
        trace: { Id: "t-1", Hops: 1 },
      } as const;
      const calls = [get("000123"), update, get("missing"), get("broken"), get("status"), get("000124")];
      const [known, updated, missing, broken, ...newer] = await callWithWcf(await serve(), binding, calls);
      expect(known).toEqual((await callWithWcf(live.soapUrl(binding), binding, [get("000123")]))[0]);
      expect(known).toMatchObject({ value: { Id: "9007199254740993", Status: "in-transit" } });
      expect(updated).toMatchObject({ value: { Status: "in-transit", Trace: { Id: "t-1", Hops: "2" } } });
      expect(missing).toMatchObject({ fault: { reason: "No such parcel", detail: { Reason: "NotFound" } } });
      expect(broken).toMatchObject({
        fault: { reason: "The service could not process the request", detail: null },
      });
      expect(newer).toEqual([
        { error: expect.stringContaining("held-at-customs") },
        { error: expect.any(String) },
      ]);
    });

    test("WCF's v1 client succeeds once the handler downgrades", async () => {
      const url = await serve({ downgradeTo: services[binding.serializer].older });
      const calls = [get("000124"), { operation: "ListParcels", count: 2 } as const, get("embargoed")];
      expect(await callWithWcf(url, binding, calls)).toMatchObject([
        { value: { Id: "9007199254740993", Status: "in-transit", Handling: "Fragile, Signature" } },
        { value: [{ TrackingCode: "000123" }, { TrackingCode: "000001" }] },
        { fault: { reason: "Under embargo", detail: { Reason: "NotFound", TrackingCode: "embargoed" } } },
      ]);
    });
  });
});
