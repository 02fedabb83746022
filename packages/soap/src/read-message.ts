import { ContractError } from "@leeway/core";
import type { Contract, Notice, XmlElement } from "@leeway/core";
import { describeName, resolveLimits, rootsOf } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import type { Message } from "./description.js";
import { attributeOf, isRootOf } from "./elements.js";
import { inPart, within } from "./parts.js";
import type { PartPath } from "./parts.js";
import { captureBody, readFirst } from "./read-envelope.js";
import type { Envelope, MessageOptions } from "./read-envelope.js";
import type { SoapVersion } from "./versions.js";

/** Whether a header is addressed to the last receiver, and not to an intermediary. */
export function isForUs(header: XmlElement, { namespace, roleAttribute, ownRoles }: SoapVersion): boolean {
  return ownRoles.includes(attributeOf(header, namespace, roleAttribute) ?? "");
}

export function declaredHeader(message: Message | undefined, header: QName): [string, Contract] | undefined {
  return Object.entries(message?.headers ?? {}).find(([, contract]) => isRootOf(contract, header));
}

/** Attributes such as `mustUnderstand` belong to SOAP, unless the element's type declares them. */
function withoutSoapAttributes(element: XmlElement, contract: Contract, version: SoapVersion): XmlElement {
  const { roots, types } = contract.model;
  const [{ type: ref }] = roots;
  const type = ref.kind === "object" ? types[ref.id] : undefined;
  const members = type?.kind === "object" ? type.members : [];
  const attributes = element.attributes.filter(
    ({ name, namespace }) =>
      namespace !== version.namespace ||
      members.some((each) => each.name === name && each.namespace === namespace),
  );
  return { ...element, attributes };
}

/** Reads the parts of one envelope, and collects their notices. Its methods throw a `ContractError`. */
export class MessageReader {
  readonly notices: Notice[] = [];
  omittedNotices = 0;
  private readonly options: MessageOptions;

  constructor(
    readonly envelope: Envelope,
    { strict, lenient, limits }: MessageOptions,
  ) {
    this.options = { strict, lenient, limits };
  }

  /** `isHandled` says which of the headers that the message does not declare are no surprise. */
  headers(
    message: Message | undefined,
    isHandled: (header: XmlElement) => boolean,
  ): { headers: Record<string, unknown>; rawHeaders: XmlElement[] } {
    const { version } = this.envelope;
    const headers = new Map<string, unknown>();
    const rawHeaders = [];
    for (const header of this.envelope.headers) {
      const isOwn = isForUs(header, version);
      const [key, contract] = (isOwn && declaredHeader(message, header)) || [];
      if (key === undefined) {
        rawHeaders.push(header);
        if (isOwn && !isHandled(header)) this.tolerate("header", header, "it is in rawHeaders");
      } else if (headers.has(key)) {
        throw new ContractError([
          within(["headers", key], { code: "duplicate", path: [], message: "the header appears twice" }),
        ]);
      } else {
        headers.set(key, this.element(["headers", key], contract!, header));
      }
    }
    return { headers: Object.fromEntries(headers), rawHeaders };
  }

  body({ body, parts }: Message = {}): unknown {
    const { envelope, options } = this;
    if (body !== undefined) {
      if (envelope.first === undefined) throw missing(body, []);
      const { value, notices, omittedNotices = 0, others } = readFirst(envelope, body, options);
      this.note(notices, omittedNotices);
      for (const other of others) this.tolerate("element", other, "left out");
      return value;
    }
    const rest = captureBody(envelope, options);
    const values = Object.entries(parts ?? {}).map(([key, contract]) => {
      const index = rest.findIndex((element) => isRootOf(contract, element));
      if (index < 0) throw missing(contract, [key]);
      return [key, this.element([key], contract, rest.splice(index, 1)[0])];
    });
    for (const other of rest) this.tolerate("element", other, "left out");
    return parts && Object.fromEntries(values);
  }

  element(part: PartPath, contract: Contract, element: XmlElement): unknown {
    const own = withoutSoapAttributes(element, contract, this.envelope.version);
    const { value, notices, omittedNotices } = inPart(part, () =>
      contract.read(own, { ...this.options, format: "xml" }),
    );
    this.note(
      notices.map((notice) => within(part, notice)),
      omittedNotices,
    );
    return value;
  }

  note(notices: Notice[], omitted = 0): void {
    const room = Math.max(resolveLimits(this.options.limits).notices - this.notices.length, 0);
    for (const notice of notices.slice(0, room)) this.notices.push(notice);
    this.omittedNotices += omitted + Math.max(notices.length - room, 0);
  }

  private tolerate(what: "header" | "element", { name, namespace }: QName, outcome: string): void {
    const found = { code: "unknown-member", path: what === "header" ? ["headers"] : [] };
    const problem = `The ${what} ${describeName(name, namespace)} is not a part of this message`;
    if (this.options.strict) throw new ContractError([{ ...found, message: problem }]);
    this.note([{ ...found, received: name, message: `${problem}; ${outcome}` }]);
  }
}

function missing(contract: Contract, path: PartPath): ContractError {
  const [{ name, namespace }] = rootsOf(contract);
  return new ContractError([
    { code: "missing", path, message: `The Body has no ${describeName(name, namespace)}` },
  ]);
}
