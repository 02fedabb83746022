// WS-Addressing, for a request and its reply on one HTTP connection.
import type { XmlElement } from "@leeway/core";
import { ADDRESSING, quote } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import type { Port } from "./description.js";
import { childElements, textOf } from "./elements.js";
import { SoapFault } from "./fault.js";
import { escapeText } from "./write-message.js";

const NAMESPACES: string[] = Object.values(ADDRESSING);

/** What a request says about itself. */
export interface Addressing {
  namespace: string;
  action: string | undefined;
  messageId: string | undefined;
  /** The addresses for the reply and for a fault. */
  returnAddresses: string[];
}

export function isAddressing({ namespace }: QName): boolean {
  return NAMESPACES.includes(namespace);
}

function anonymousAddress(namespace: string): string {
  return namespace === ADDRESSING["1.0"] ? `${namespace}/anonymous` : `${namespace}/role/anonymous`;
}

function header(namespace: string, name: string, content: string): string {
  const mustUnderstand = name === "Action" || name === "To" ? ' s:mustUnderstand="1"' : "";
  return `<a:${name} xmlns:a="${namespace}"${mustUnderstand}>${content}</a:${name}>`;
}

/** A version 4 UUID. A browser has `randomUUID` only on pages that came over HTTPS. */
function newMessageId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return `urn:uuid:${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")}`;
}

/** The headers of a request, without those that the program has `given` itself. */
export function requestAddressing(
  port: Port,
  action: string,
  url: string,
  expectsReply: boolean,
  given: QName[],
): string[] {
  if (port.addressing === undefined) return [];
  const namespace = ADDRESSING[port.addressing];
  const contents = {
    Action: escapeText(action),
    ...(expectsReply && {
      MessageID: newMessageId(),
      ReplyTo: `<a:Address>${anonymousAddress(namespace)}</a:Address>`,
    }),
    To: escapeText(url),
  };
  return Object.entries(contents)
    .filter(([name]) => !given.some((other) => other.name === name && other.namespace === namespace))
    .map(([name, content]) => header(namespace, name, content));
}

/** Returns `undefined` if the request has no header of a version that one of the ports uses. */
export function readAddressing(headers: XmlElement[], ports: Port[]): Addressing | undefined {
  const offered: string[] = ports.flatMap(({ addressing }) => (addressing ? [ADDRESSING[addressing]] : []));
  const namespace = headers.find((each) => offered.includes(each.namespace))?.namespace;
  if (namespace === undefined) return undefined;
  const named = (name: string): XmlElement[] =>
    headers.filter((each) => each.name === name && each.namespace === namespace);
  return {
    namespace,
    action: textOf(named("Action")[0]) || undefined,
    messageId: textOf(named("MessageID")[0]) || undefined,
    returnAddresses: [...named("ReplyTo"), ...named("FaultTo")].map((each) =>
      textOf(childElements(each, "Address")[0]),
    ),
  };
}

export function replyAddressing({ namespace, messageId }: Addressing, action: string): string[] {
  return [
    header(namespace, "Action", escapeText(action)),
    ...(messageId === undefined ? [] : [header(namespace, "RelatesTo", escapeText(messageId))]),
    // In 1.0, a message without a destination is for the anonymous one.
    ...(namespace === ADDRESSING["1.0"] ? [] : [header(namespace, "To", anonymousAddress(namespace))]),
  ];
}

/** The action of a fault that the service does not declare (WS-Addressing 1.0 SOAP Binding, section 6). */
export function faultAction({ namespace }: Addressing, fault: SoapFault): string {
  const isOwn = namespace !== ADDRESSING["1.0"] || fault.subcodes[0]?.namespace === namespace;
  return isOwn ? `${namespace}/fault` : `${namespace}/soap/fault`;
}

export function addressingFault(namespace: string, reason: string, ...subcodes: string[]): SoapFault {
  return new SoapFault({ reason, subcodes: subcodes.map((name) => ({ name, namespace })) });
}

/** Throws the fault for a request that lacks an action which its port demands, or wants its reply sent elsewhere. */
export function checkAddressing(addressing: Addressing | undefined, ports: Port[]): void {
  if (addressing === undefined && ports.some((port) => port.addressing === undefined)) return;
  const namespace = addressing?.namespace ?? ADDRESSING[ports[0].addressing!];
  const kind = namespace === ADDRESSING["1.0"] ? "Addressing" : "MessageInformation";
  if (addressing?.action === undefined) {
    const subcode =
      kind === "Addressing" ? "MessageAddressingHeaderRequired" : "MessageInformationHeaderRequired";
    throw addressingFault(namespace, "The request needs WS-Addressing's Action header", subcode);
  }
  const other = addressing.returnAddresses.find(
    (address) => address !== anonymousAddress(namespace) && address !== `${namespace}/none`,
  );
  if (other === undefined) return;
  const reason = `Replies go back on the request's own connection, and cannot be sent to ${quote(other)}`;
  throw addressingFault(namespace, reason, `Invalid${kind}Header`, "OnlyAnonymousAddressSupported");
}
