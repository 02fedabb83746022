// Takes a request in, or refuses it with the fault that SOAP gives for what is wrong.
import { ContractError } from "@leeway/core";
import type { XmlElement } from "@leeway/core";
import {
  SOAP_12,
  XML_FORMAT,
  charsetOf,
  collect,
  describeName,
  detailsOf,
  expandedName,
  quote,
  resolveLimits,
  toText,
} from "@leeway/core/internal";
import { attributeOf } from "./elements.js";
import { SoapFault } from "./fault.js";
import { openEnvelope, rootNameOf, versionOf } from "./read-envelope.js";
import type { Envelope, MessageOptions } from "./read-envelope.js";
import { isForUs } from "./read-message.js";
import { VERSIONS, mediaTypeOf } from "./versions.js";
import type { SoapVersion } from "./versions.js";
import { escapeText } from "./write-message.js";

const LISTED = 10;

/** A fault of the handler's own, with what the HTTP response needs besides. */
export class Rejection extends SoapFault {
  constructor(
    fault: ConstructorParameters<typeof SoapFault>[0],
    readonly response: { status?: number; headers?: string[]; version?: SoapVersion },
  ) {
    super(fault);
  }
}

/** The remedies in an issue's message are for the service's programmer, so the sender is told only the problems. */
export function toClientFault({ issues, omittedIssues }: ContractError, status?: number): Rejection {
  const lines = issues.slice(0, LISTED).map((issue) => {
    const position = issue.line === undefined ? "" : ` (line ${issue.line}, column ${issue.column})`;
    return detailsOf(issue).problem + position;
  });
  const rest = issues.length - lines.length + omittedIssues;
  return new Rejection(
    { reason: [...lines, ...(rest > 0 ? [`… and ${rest} more`] : [])].join("\n") },
    { status },
  );
}

async function textOfBody(request: Request, { limits }: MessageOptions): Promise<string> {
  const contentType = request.headers.get("content-type") ?? undefined;
  const mediaType = mediaTypeOf(contentType);
  if (!/^(text|application)\/(soap\+)?xml$/.test(mediaType)) {
    const got =
      mediaType === "multipart/related"
        ? "MTOM and attachments are not supported"
        : `got ${contentType === undefined ? "none" : quote(contentType)}`;
    throw new Rejection(
      { reason: `The Content-Type must be text/xml or application/soap+xml; ${got}` },
      { status: 415 },
    );
  }
  if (request.bodyUsed)
    throw new TypeError(
      "The request's body has already been read. Pass the handler a request whose body is unread.",
    );
  let charset, bytes;
  try {
    charset = charsetOf(contentType);
    bytes = request.body ? await collect(request, request.body, resolveLimits(limits).inputSize) : "";
  } catch (error) {
    if (!(error instanceof ContractError))
      throw new Rejection({ reason: "The request is cut off" }, { status: 400 });
    throw toClientFault(error, error.issues[0].code === "limit" ? 413 : 415);
  }
  return toText(bytes, XML_FORMAT.syntax, Infinity, charset);
}

/** SOAP 1.2, part 1, section 5.4.7 and appendix A. */
function versionMismatch(got: string, offered: SoapVersion[], version: SoapVersion | undefined): Rejection {
  const supported = offered.map(
    ({ namespace }) => `<u:SupportedEnvelope qname="v:Envelope" xmlns:v="${namespace}"/>`,
  );
  const reason = `Expected an envelope of SOAP ${offered.map(({ name }) => name).join(" or ")}, got ${got}`;
  const headers = [`<u:Upgrade xmlns:u="${SOAP_12}">${supported.join("")}</u:Upgrade>`];
  return new Rejection({ code: "VersionMismatch", reason }, { headers, version });
}

/** Throws a `Rejection` or a `ContractError`. */
export async function receive(
  request: Request,
  offered: SoapVersion[],
  options: MessageOptions,
): Promise<Envelope> {
  const text = await textOfBody(request, options);
  const root = rootNameOf(text);
  const version = versionOf(root);
  if (root?.name === "Envelope" && !offered.includes(version!)) {
    const got =
      version === undefined ? describeName(root.name, root.namespace) : `one of SOAP ${version.name}`;
    // A sender of either version can read a fault of SOAP 1.1, and a node of 1.1 alone can write no other.
    throw versionMismatch(got, offered, version && VERSIONS["1.1"]);
  }
  return openEnvelope(text, options);
}

/** SOAP 1.1, section 4.2.3; SOAP 1.2, part 1, sections 2.6 and 5.4.8. Throws a `Rejection`. */
export function checkUnderstood(
  { headers, version }: Envelope,
  isUnderstood: (header: XmlElement) => boolean,
): void {
  const isMandatory = (header: XmlElement): boolean =>
    !["0", "false"].includes(attributeOf(header, version.namespace, "mustUnderstand") ?? "0");
  const unknown = headers.filter(
    (header) => isMandatory(header) && isForUs(header, version) && !isUnderstood(header),
  );
  if (unknown.length === 0) return;
  const listed = unknown.slice(0, LISTED);
  const blocks = listed.map(({ name, namespace }) =>
    namespace === ""
      ? `<s:NotUnderstood qname="${name}"/>`
      : `<s:NotUnderstood qname="h:${name}" xmlns:h="${escapeText(namespace)}"/>`,
  );
  const names = listed.map(({ name, namespace }) => expandedName(namespace, name)).join(", ");
  const reason = `The service does not understand these headers, which are marked mustUnderstand: ${names}`;
  throw new Rejection({ code: "MustUnderstand", reason }, { headers: version.name === "1.2" ? blocks : [] });
}
