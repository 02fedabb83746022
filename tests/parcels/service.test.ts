import { expect, test } from "vitest";
import { GENERATORS, SOAP_BINDINGS, callWithWcf, useParcelService } from "./service.js";

const v1 = useParcelService({ version: "v1" });
const v2 = useParcelService({ version: "v2", enums: "text" });

const getJson = async (url) => (await fetch(url)).json();

test("the REST endpoint sends the enums of its version as numbers or as text", async () => {
  expect(await getJson(`${v1.restUrl}/status`)).toMatchObject({ status: 5 });
  expect(await getJson(`${v2.restUrl}/status`)).toMatchObject({ status: "held-at-customs" });
});

test.each(GENERATORS)("%s describes the member that v2 adds", async (generator) => {
  const members = async (service) =>
    Object.keys((await getJson(service.openApiUrl(generator))).components.schemas.Parcel.properties);
  expect(await members(v2)).toEqual([...(await members(v1)), "co2Grams"]);
});

test.each(SOAP_BINDINGS)(
  "WCF's v1 client works with v2 until it meets a new enum value: $serializer, $protocol",
  async (binding) => {
    const outcomes = await callWithWcf(v2.soapUrl(binding), binding, [
      { operation: "GetParcel", trackingCode: "000123" },
      { operation: "ListParcels", count: 1 },
      { operation: "UpdateParcel", trackingCode: "000123", trace: { Id: "t-1", Hops: 1 } },
      { operation: "GetParcel", trackingCode: "missing" },
      { operation: "GetParcel", trackingCode: "status" },
    ]);
    expect(outcomes).toMatchObject([
      { value: { Id: "9007199254740993", Status: "in-transit" } },
      { value: [{ TrackingCode: "000123" }] },
      // With DataContractSerializer, SoapCore wraps the body of this answer in an element that WCF skips.
      { value: { Trace: { Id: "t-1", Hops: "2" } } },
      { fault: { reason: "No such parcel", detail: { Reason: "NotFound" } } },
      { error: expect.stringContaining("held-at-customs") },
    ]);
  },
);
