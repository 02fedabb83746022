import { ContractError } from "@leeway/core";
import type { Notice, ReadOptions, XmlElement } from "@leeway/core";
import { expandedName, getOwn, quote, resolveLimits } from "@leeway/core/internal";
import { checkAddressing, readAddressing } from "./addressing.js";
import { checkDescription, portsOf, unsupportedOperation } from "./description.js";
import type {
  BodyInputOf,
  BodyOf,
  HeadersInputOf,
  HeadersOf,
  Port,
  RequestOf,
  ResponseOf,
  ServiceDescription,
} from "./description.js";
import { dispatch } from "./dispatch.js";
import { SoapFault } from "./fault.js";
import { OlderReply } from "./older-reply.js";
import { MessageReader, declaredHeader } from "./read-message.js";
import { Rejection, checkUnderstood, receive, toClientFault } from "./receive.js";
import { Responder } from "./responder.js";
import { VERSIONS, mediaTypeOf } from "./versions.js";
import type { SoapVersion } from "./versions.js";

export interface RequestContext<Headers = Record<string, unknown>, ReplyHeaders = Record<string, unknown>> {
  readonly operation: string;
  /** The SOAP headers that the WSDL declares. */
  readonly headers: Headers;
  /** All other SOAP headers. */
  readonly rawHeaders: XmlElement[];
  readonly notices: Notice[];
  /** The original request, for its HTTP headers, URL and signal. Its body has already been read. */
  readonly httpRequest: Request;
  /** The implementation sets the SOAP headers of its reply or its fault here. */
  replyHeaders: ReplyHeaders;
  rawReplyHeaders: (XmlElement | string)[];
}

/** A function for each operation that is served. It returns the reply's value, or throws a `SoapFault`. */
export type Implementation<Service extends ServiceDescription> = {
  readonly [Name in keyof Service["operations"]]?: (
    request: BodyOf<RequestOf<Service["operations"][Name]>>,
    context: RequestContext<
      HeadersOf<RequestOf<Service["operations"][Name]>>,
      HeadersInputOf<ResponseOf<Service["operations"][Name]>>
    >,
  ) =>
    | BodyInputOf<ResponseOf<Service["operations"][Name]>>
    | Promise<BodyInputOf<ResponseOf<Service["operations"][Name]>>>;
};

export interface HandlerOptions<Service extends ServiceDescription = ServiceDescription> extends Pick<
  ReadOptions,
  "strict" | "lenient" | "limits"
> {
  /** Serves this port alone. Default: every supported port, each request in its own version of SOAP. */
  port?: (keyof Service["ports"] & string) | undefined;
  /** The raw headers that the implementation deals with, each as `{namespace}name`. They may have `mustUnderstand`. */
  understands?: readonly string[] | undefined;
  /** An older description that replies and faults are downgraded to, or a function that picks one for a request. */
  downgradeTo?:
    ServiceDescription | ((context: RequestContext) => ServiceDescription | undefined) | undefined;
  /** Is called with the notices whenever a downgrade changes a reply. */
  onDowngrade?: ((notices: Notice[], context: RequestContext) => void) | undefined;
  /** Is called with each error that is hidden from the client. Default: `console.error`. */
  onError?: ((error: unknown, httpRequest: Request) => void) | undefined;
}

type Serve = (request: unknown, context: RequestContext) => unknown;

class Handler {
  private readonly ports: Port[];
  private readonly versions: SoapVersion[];

  constructor(
    private readonly service: ServiceDescription,
    private readonly implementation: Record<string, Serve | undefined>,
    private readonly options: HandlerOptions,
  ) {
    this.ports = portsOf(service, options.port);
    this.versions = [...new Set(this.ports.map(({ soap }) => VERSIONS[soap]))];
  }

  async handle(request: Request): Promise<Response> {
    if (request.method !== "POST")
      return new Response("A SOAP request is sent with POST.\n", { status: 405, headers: { Allow: "POST" } });
    const mediaType = mediaTypeOf(request.headers.get("content-type"));
    const likely = this.versions.find((version) => version.mediaType === mediaType) ?? this.versions[0];
    const responder = new Responder(likely, this.options);
    try {
      const accepted = await this.accept(request, responder);
      return accepted instanceof Response
        ? accepted
        : await this.serve(accepted.value, accepted.context, responder);
    } catch (error) {
      this.report(error, request);
      return responder.fault(
        new SoapFault({ code: "Server", reason: "The service could not process the request" }),
      );
    }
  }

  /** Reads a request, or gives the fault that says what is wrong with it. */
  private async accept(
    httpRequest: Request,
    responder: Responder,
  ): Promise<Response | { value: unknown; context: RequestContext }> {
    const { service, options } = this;
    try {
      const envelope = await receive(httpRequest, this.versions, options);
      const ports = this.ports.filter(({ soap }) => soap === envelope.version.name);
      const addressing = readAddressing(envelope.headers, ports);
      Object.assign(responder, { version: envelope.version, addressing });

      const isHandled = ({ name, namespace }: XmlElement): boolean =>
        namespace === addressing?.namespace ||
        (options.understands ?? []).includes(expandedName(namespace, name));
      const all = Object.values(service.operations);
      // Nothing else may be processed before the mandatory headers are known to be understood.
      checkUnderstood(
        envelope,
        (header) => isHandled(header) || all.some(({ request }) => declaredHeader(request, header)),
      );
      checkAddressing(addressing, ports);
      const operation = dispatch(service, ports, httpRequest, envelope, addressing);
      const { request } = service.operations[operation];
      checkUnderstood(
        envelope,
        (header) => isHandled(header) || declaredHeader(request, header) !== undefined,
      );

      const reader = new MessageReader(envelope, options);
      const headers = reader.headers(request, isHandled);
      const value = reader.body(request);
      const { notices } = reader;
      return {
        value,
        context: { operation, ...headers, notices, httpRequest, replyHeaders: {}, rawReplyHeaders: [] },
      };
    } catch (error) {
      const fault =
        error instanceof ContractError && error.issues[0].code !== "definition"
          ? toClientFault(error)
          : error;
      if (!(fault instanceof SoapFault)) throw error;
      const { version = responder.version, ...extras } = fault instanceof Rejection ? fault.response : {};
      responder.version = version;
      return responder.fault(fault, extras);
    }
  }

  private async serve(value: unknown, context: RequestContext, responder: Responder): Promise<Response> {
    const { downgradeTo, onDowngrade, limits } = this.options;
    const { operation: name } = context;
    const operation = this.service.operations[name];
    const serve = this.implementation[name];
    if (typeof serve !== "function" || serve === (Object.prototype as Record<string, unknown>)[name])
      return responder.fault(
        new SoapFault({ code: "Server", reason: `The operation ${quote(name)} is not implemented` }),
      );
    const description = typeof downgradeTo === "function" ? downgradeTo(context) : downgradeTo;
    const older = description && getOwn(description.operations, name);
    responder.older = older && new OlderReply(older, limits);

    let response;
    try {
      response = responder.reply(operation, await serve.call(this.implementation, value, context), context);
    } catch (error) {
      // A fault with a status came from a service that the implementation called, and is not meant for this sender.
      if (!(error instanceof SoapFault) || error.status !== undefined) throw error;
      response = responder.declaredFault(operation, error, context, (cause) =>
        this.report(cause, context.httpRequest),
      );
    }
    if (responder.older?.notices.length) onDowngrade?.(responder.older.notices, context);
    return response;
  }

  private report(error: unknown, request: Request): void {
    try {
      if (this.options.onError === undefined) console.error(error);
      else this.options.onError(error, request);
    } catch (failure) {
      console.error(error, failure);
    }
  }
}

/** Serves a description that `leeway generate` has written. The result answers every request, and never rejects. */
export function createHandler<Service extends ServiceDescription>(
  service: Service,
  implementation: NoInfer<Implementation<Service>>,
  options: NoInfer<HandlerOptions<Service>> = {},
): (request: Request) => Promise<Response> {
  checkDescription(service);
  if (options.downgradeTo !== undefined && typeof options.downgradeTo !== "function")
    checkDescription(options.downgradeTo);
  resolveLimits(options.limits);
  for (const name of Object.keys(implementation)) {
    const reason = getOwn(service.unsupported ?? {}, name);
    if (reason !== undefined) throw unsupportedOperation(name, reason);
  }
  const handler = new Handler(service, implementation as Record<string, Serve>, options as HandlerOptions);
  return (request) => handler.handle(request);
}
