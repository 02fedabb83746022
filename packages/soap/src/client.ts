import type { Notice, ReadOptions, XmlElement } from "@leeway/core";
import { describe, getOwn, quote, resolveLimits } from "@leeway/core/internal";
import { isAddressing, requestAddressing } from "./addressing.js";
import { actionOf, checkDescription, portsOf, unsupportedOperation } from "./description.js";
import type {
  BodyInputOf,
  BodyOf,
  HeadersInputOf,
  HeadersOf,
  Message,
  Operation,
  Port,
  RequestOf,
  ResponseOf,
  ServiceDescription,
} from "./description.js";
import { Exchange } from "./exchange.js";
import { holdsFault } from "./read-envelope.js";
import { readFault } from "./read-fault.js";
import { MessageReader } from "./read-message.js";
import { VERSIONS, encodeAction } from "./versions.js";
import { bodyParts, headerParts, writeEnvelope, writePart, writeRaw } from "./write-message.js";

export interface CallOptions<Headers = Record<string, unknown>> extends Pick<
  ReadOptions,
  "strict" | "lenient" | "limits"
> {
  /** Ends the call. `AbortSignal.timeout(ms)` gives it a time-out. */
  signal?: AbortSignal | undefined;
  /** The SOAP headers that the WSDL declares, by the names of their elements. */
  headers?: Headers | undefined;
  /** Further SOAP headers, such as a security token. Each is an element or its XML. */
  rawHeaders?: readonly (XmlElement | string)[] | undefined;
  httpHeaders?: RequestInit["headers"] | undefined;
}

/**
 * Every option except `url`, `port` and `fetch` is a default for the calls. A header is sent with each operation that
 * declares it.
 */
export interface ClientOptions<Service extends ServiceDescription = ServiceDescription> extends Omit<
  CallOptions<HeadersInputOf<RequestOf<Service["operations"][keyof Service["operations"]]>>>,
  "signal"
> {
  url: string | URL;
  /**
   * The port to call, which decides the version of SOAP and the use of WS-Addressing. Default: the first port that is
   * supported.
   */
  port?: (keyof Service["ports"] & string) | undefined;
  /** Default: the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

export interface Reply<Value = unknown, Headers = Record<string, unknown>> {
  /** The element in the body. */
  value: Value;
  /** The SOAP headers that the WSDL declares. */
  headers: Headers;
  /** All other SOAP headers. */
  rawHeaders: XmlElement[];
  httpHeaders: Response["headers"];
  notices: Notice[];
  /** How many more notices there were than `limits.notices`. Absent when there were none. */
  omittedNotices?: number;
}

/** The request may be left out if it needs no member. */
type CallArguments<Request, Options> = [void] extends [Request]
  ? [request?: undefined, options?: Options]
  : Record<never, never> extends Request
    ? [request?: Request, options?: Options]
    : [request: Request, options?: Options];

/** One method for each operation. It throws a `SoapFault`, a `TransportError` or a `ContractError`. */
export type Client<Service extends ServiceDescription> = {
  readonly [Name in keyof Service["operations"]]: (
    ...args: CallArguments<
      BodyInputOf<RequestOf<Service["operations"][Name]>>,
      CallOptions<HeadersInputOf<RequestOf<Service["operations"][Name]>>>
    >
  ) => Promise<
    Reply<BodyOf<ResponseOf<Service["operations"][Name]>>, HeadersOf<ResponseOf<Service["operations"][Name]>>>
  >;
};

type Defaults = Omit<CallOptions, "signal"> & Pick<ClientOptions, "fetch"> & { url: string };

function httpHeadersFor(
  port: Port,
  action: string,
  given: CallOptions["httpHeaders"][],
): Record<string, string> {
  const quoted = `"${encodeAction(action)}"`;
  const contentType = `${VERSIONS[port.soap].mediaType}; charset=utf-8`;
  const isParameter = port.soap === "1.2" && port.addressing === undefined && action !== "";
  const headers = new Map([["content-type", isParameter ? `${contentType}; action=${quoted}` : contentType]]);
  if (port.soap === "1.1") headers.set("soapaction", quoted);
  for (const each of given) new Headers(each).forEach((value, name) => headers.set(name, value));
  // The names of HTTP headers have no case, but some SOAP stacks look for this one spelling.
  const spelled = (name: string): string =>
    ({ soapaction: "SOAPAction", "content-type": "Content-Type" })[name] ?? name;
  return Object.fromEntries([...headers].map(([name, value]) => [spelled(name), value]));
}

function hasBody(message: Message | undefined): boolean {
  return (message?.body ?? message?.parts) !== undefined;
}

async function call(
  service: ServiceDescription,
  port: Port,
  defaults: Defaults,
  name: string,
  value: unknown,
  given: CallOptions = {},
): Promise<Reply> {
  const operation: Operation = service.operations[name];
  const { request, response } = operation;
  const { url, fetch: send = globalThis.fetch } = defaults;
  const options = {
    strict: given.strict ?? defaults.strict,
    lenient: given.lenient ?? defaults.lenient,
    limits: (given.limits ?? defaults.limits) && { ...defaults.limits, ...given.limits },
  };
  const action = actionOf(name, operation, port);
  const usual = Object.entries(defaults.headers ?? {}).filter(([key]) => getOwn(request.headers ?? {}, key));
  const raw = [...(defaults.rawHeaders ?? []), ...(given.rawHeaders ?? [])].map((each) =>
    writeRaw(each, ["rawHeaders"]),
  );
  const soapHeaders = [
    ...requestAddressing(port, action, url, response !== undefined, raw),
    ...raw.map(({ text }) => text),
    ...headerParts(request, { ...Object.fromEntries(usual), ...given.headers }).map((part) =>
      writePart(part, options),
    ),
  ];
  const isObject = request.body?.model.roots[0].type.kind === "object";
  const parts = bodyParts(request, value === undefined && isObject ? {} : value).map((part) =>
    writePart(part, options),
  );
  const init = {
    headers: httpHeadersFor(port, action, [defaults.httpHeaders, given.httpHeaders]),
    body: writeEnvelope(VERSIONS[port.soap], soapHeaders, parts),
    signal: given.signal,
  };

  const exchange = await Exchange.make(name, send, url, init, options);
  const { ok, status, headers: httpHeaders } = exchange.response;
  if (ok && !hasBody(response) && exchange.isEmpty)
    return { value: undefined, headers: {}, rawHeaders: [], httpHeaders, notices: [] };
  return exchange.read(options, (envelope) => {
    if (holdsFault(envelope)) throw readFault(envelope, service, operation, status, options);
    if (!ok) throw exchange.error("status", "an envelope that holds no fault");
    const reader = new MessageReader(envelope, options);
    // A service answers a raw header, such as that of WS-Security, with one of the same name.
    const headers = reader.headers(
      response,
      (header) =>
        isAddressing(header) ||
        raw.some((own) => own.name === header.name && own.namespace === header.namespace),
    );
    const reply = { value: reader.body(response), ...headers, httpHeaders, notices: reader.notices };
    return reader.omittedNotices > 0 ? { ...reply, omittedNotices: reader.omittedNotices } : reply;
  });
}

/**
 * Makes a client for a service that `leeway generate` has described. Throws a `TypeError` for a port that is not
 * supported.
 */
export function createClient<Service extends ServiceDescription>(
  service: Service,
  options: NoInfer<ClientOptions<Service>>,
): Client<Service> {
  checkDescription(service);
  const url = options?.url;
  if (!(url instanceof URL) && (typeof url !== "string" || url === ""))
    throw new TypeError(`createClient needs the service's address as url, got ${describe(url)}.`);
  // `fetch` refuses such an address with an error that quotes it, and WS-Addressing would send it in a header.
  if (/^[a-z]+:\/\/[^/?#]*@/i.test(String(url)))
    throw new TypeError(
      "The url cannot have a user name or a password. Put an Authorization header in httpHeaders.",
    );
  resolveLimits(options.limits);
  for (const key of Object.keys(options.headers ?? {})) {
    if (!Object.values(service.operations).some(({ request }) => getOwn(request.headers ?? {}, key)))
      throw new TypeError(
        `No operation has the SOAP header ${quote(key)}. Use rawHeaders, or httpHeaders if it is an HTTP header.`,
      );
  }
  const [port] = portsOf(service, options.port);
  const defaults = { ...options, url: String(url) } as Defaults;
  return Object.fromEntries([
    ...Object.entries(service.unsupported ?? {}).map(([name, reason]) => [
      name,
      () => Promise.reject(unsupportedOperation(name, reason)),
    ]),
    ...Object.keys(service.operations).map((name) => [
      name,
      (value: unknown, given?: CallOptions) => call(service, port, defaults, name, value, given),
    ]),
  ]);
}
