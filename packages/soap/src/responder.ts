import { ContractError } from "@leeway/core";
import { getOwn, quote, quoteAll } from "@leeway/core/internal";
import { faultAction, replyAddressing } from "./addressing.js";
import type { Addressing } from "./addressing.js";
import type { Operation } from "./description.js";
import type { SoapFault } from "./fault.js";
import type { OlderReply } from "./older-reply.js";
import type { MessageOptions } from "./read-envelope.js";
import type { SoapVersion } from "./versions.js";
import { writeFault } from "./write-fault.js";
import { bodyParts, headerParts, writeEnvelope, writePart, writeRaw } from "./write-message.js";
import type { Part, RawHeader } from "./write-message.js";

/** SOAP 1.2 gives a sender's fault the status 400, but WCF's client does not read a fault that comes with it. */
const FAULT_STATUS = 500;

/** The headers that an implementation has set. */
export interface ReplyHeaders {
  replyHeaders: unknown;
  rawReplyHeaders: readonly RawHeader[];
}

/** Writes the response to one request. It is told the request's version and addressing as they become known. */
export class Responder {
  addressing: Addressing | undefined = undefined;
  older: OlderReply | undefined = undefined;

  constructor(
    public version: SoapVersion,
    private readonly options: MessageOptions,
  ) {}

  /** Throws a `ContractError` for a value or a header that the operation does not allow. */
  reply(operation: Operation, value: unknown, headers: ReplyHeaders): Response {
    const { response } = operation;
    if (response === undefined) return new Response(null, { status: 202 });
    const parts = bodyParts(response, value).flatMap((part) => this.older?.body(part) ?? part);
    const action = response.action ?? `${operation.action}Response`;
    return this.respond(200, action, this.headers(operation, headers), this.write(parts));
  }

  /**
   * The fault that an implementation threw. A detail that cannot be written goes to `report`, and the fault is sent
   * without it.
   */
  declaredFault(
    operation: Operation,
    fault: SoapFault,
    headers: ReplyHeaders,
    report: (error: unknown) => void,
  ): Response {
    let detail: { text: string; action: string | undefined } | undefined;
    try {
      detail = fault.detail === undefined ? undefined : this.detail(operation, fault);
    } catch (error) {
      report(error);
    }
    return this.fault(fault, { headers: this.headers(operation, headers), detail });
  }

  fault(
    fault: SoapFault,
    {
      status,
      headers = [],
      detail,
    }: { status?: number; headers?: string[]; detail?: { text: string; action: string | undefined } } = {},
  ): Response {
    const { version, addressing } = this;
    const action = detail?.action ?? (addressing ? faultAction(addressing, fault) : "");
    return this.respond(status ?? FAULT_STATUS, action, headers, [writeFault(fault, version, detail?.text)]);
  }

  /** Without a `detailName`, the detail is the first of the operation's faults that the value fits. */
  private detail(
    { faults = {} }: Operation,
    { detail: value, detailName }: SoapFault,
  ): { text: string; action: string | undefined } | undefined {
    let firstError: ContractError | undefined;
    for (const name of detailName === undefined ? Object.keys(faults) : [detailName]) {
      const declared = getOwn(faults, name);
      if (declared === undefined) break;
      const part = { path: ["detail"], contract: declared.detail, value };
      let text: string | undefined;
      try {
        [text] = this.write([part]);
      } catch (error) {
        if (!(error instanceof ContractError)) throw error;
        firstError ??= error;
        continue;
      }
      if (this.older !== undefined) [text] = this.write(this.older.detail(part, name));
      return text === undefined ? undefined : { text, action: declared.action };
    }
    const known = quoteAll(Object.keys(faults)) || "none";
    const wanted = detailName === undefined ? "for this detail" : quote(detailName);
    throw (
      firstError ?? new TypeError(`The operation has no fault ${wanted}; it has ${known}. Use rawDetail.`)
    );
  }

  private headers({ response = {} }: Operation, { replyHeaders, rawReplyHeaders }: ReplyHeaders): string[] {
    const parts = headerParts(response, replyHeaders).flatMap((part) => this.older?.header(part) ?? part);
    return [...rawReplyHeaders.map((each) => writeRaw(each, ["rawReplyHeaders"]).text), ...this.write(parts)];
  }

  private write(parts: Part[]): string[] {
    return parts.map((part) => writePart(part, this.options));
  }

  private respond(status: number, action: string, headers: string[], body: string[]): Response {
    const { version, addressing } = this;
    const all = [...(addressing ? replyAddressing(addressing, action) : []), ...headers];
    return new Response(writeEnvelope(version, all, body), {
      status,
      headers: {
        "Content-Type": `${version.mediaType}; charset=utf-8`,
        // The rest of a request that is too large stays unread, so its connection cannot be used again.
        ...(status === 413 && { Connection: "close" }),
      },
    });
  }
}
