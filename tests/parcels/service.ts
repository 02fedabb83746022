import { Program, killPrograms } from "@leeway/tools/demo/program";
import { parcelsCommand } from "@leeway/tools/dotnet/parcels";
import { afterAll, beforeAll } from "vitest";

export const GENERATORS = ["swashbuckle", "nswag", "microsoft"] as const;
export const SERIALIZERS = ["datacontract", "xmlserializer"] as const;
/** SOAP 1.1, SOAP 1.2, and SOAP 1.2 with WS-Addressing. */
export const PROTOCOLS = ["soap11", "soap12", "soap12-wsa"] as const;

export interface SoapBinding {
  serializer: (typeof SERIALIZERS)[number];
  protocol: (typeof PROTOCOLS)[number];
}

export const SOAP_BINDINGS: SoapBinding[] = SERIALIZERS.flatMap((serializer) =>
  PROTOCOLS.map((protocol) => ({ serializer, protocol })),
);

export interface ServiceOptions {
  version: "v1" | "v2";
  /** How enums travel in JSON. The default is `"numbers"`, as in ASP.NET Core. */
  enums?: "text" | "numbers";
  /** Whether Swashbuckle describes subtypes, which it leaves out by default. */
  polymorphic?: boolean;
}

export interface ParcelService {
  /** The REST resource. It answers `GET /CODE`, `GET ?count=N` and `PUT`. */
  restUrl: string;
  openApiUrl(generator: (typeof GENERATORS)[number]): string;
  soapUrl(binding: SoapBinding): string;
  stop(): Promise<void>;
}

export type WcfCall =
  | { operation: "GetParcel"; trackingCode: string }
  | { operation: "ListParcels"; count: number }
  /** Sends the sample parcel that has this tracking code, with `trace` as a SOAP header. */
  | { operation: "UpdateParcel"; trackingCode: string; trace?: { Id: string; Hops: number } };

/** What the client made of an answer. Members have their C# names, and numbers and enums are strings. */
export type WcfOutcome =
  | { value: unknown }
  | { fault: { code: string; reason: string; detail: { Reason: string; TrackingCode: string } | null } }
  | { error: string };

// A signal ends vitest's worker without running `afterAll`, and the services would outlive it.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.once(signal, () => {
    killPrograms();
    process.kill(process.pid, signal);
  });
}

/** Starts the C# service on a free loopback port. The first call for a version builds it. */
export async function startParcelService(options: ServiceOptions): Promise<ParcelService> {
  const command = [...parcelsCommand(options.version), "serve"];
  if (options.enums === "text") command.push("--enums-as-text");
  if (options.polymorphic) command.push("--polymorphic");
  const program = new Program(`The parcel service ${options.version}`, command);
  const stop = async (): Promise<void> => void (await program.stop());
  const origin = (): string | undefined => /^Listening on (\S+)$/m.exec(program.lines.join("\n"))?.[1];
  try {
    await program.until("it was listening", () => origin() !== undefined);
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    restUrl: `${origin()}/parcels`,
    openApiUrl: (generator) => `${origin()}/${generator}/v1.json`,
    soapUrl: ({ serializer, protocol }) => `${origin()}/${serializer}/${protocol}`,
    stop,
  };
}

/**
 * Runs a service during the tests of the calling file or `describe` block. The result is filled in by the time
 * that a test or a later hook runs.
 */
export function useParcelService(options: ServiceOptions): ParcelService {
  const service = {} as ParcelService;
  beforeAll(async () => void Object.assign(service, await startParcelService(options)));
  afterAll(() => service.stop?.());
  return service;
}

/** Makes the calls in order with WCF's own client, which knows v1, and gives the outcome of each. */
export async function callWithWcf(
  url: string,
  binding: SoapBinding,
  calls: WcfCall[],
): Promise<WcfOutcome[]> {
  if (!["127.0.0.1", "localhost", "[::1]"].includes(new URL(url).hostname))
    throw new Error(`The WCF client only calls loopback addresses, and ${url} is not one.`);
  const args = ["call", url, binding.serializer, binding.protocol, JSON.stringify(calls)];
  const client = new Program("The WCF client", [...parcelsCommand("v1"), ...args]);
  const status = await client.ended().finally(() => client.stop());
  if (status !== 0) throw new Error(`The WCF client ended with ${status}.\n${client.errors}`);
  return client.lines.map((line) => JSON.parse(line) as WcfOutcome);
}
