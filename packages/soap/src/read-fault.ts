// Services often mix the two versions' spellings or qualify the children of a 1.1 fault, so local names decide.
import { ContractError } from "@leeway/core";
import type { XmlElement } from "@leeway/core";
import { SOAP_11, SOAP_12, XML, getOwn, splitPrefix } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import { isAddressing } from "./addressing.js";
import type { Operation, ServiceDescription } from "./description.js";
import { attributeOf, childElements, isRootOf, textOf } from "./elements.js";
import { DETAIL_CONTRACT, SoapFault } from "./fault.js";
import { captureBody } from "./read-envelope.js";
import type { Envelope, MessageOptions } from "./read-envelope.js";
import { MessageReader } from "./read-message.js";

function codeIn(element: XmlElement | undefined): QName {
  const { prefix, name } = splitPrefix(textOf(element));
  const inherited = prefix === "" && element?.prefix === undefined ? element?.namespace : undefined;
  return { name, namespace: getOwn(element?.xmlns ?? {}, prefix) ?? inherited ?? "" };
}

function codesOf(fault: XmlElement): QName[] {
  const codes = [];
  for (let [code] = childElements(fault, "Code"); code !== undefined; [code] = childElements(code, "Subcode"))
    codes.push(codeIn(childElements(code, "Value")[0] ?? code));
  return codes.length > 0 ? codes : [codeIn(childElements(fault, "faultcode")[0])];
}

/** Of several translations, the English one is taken, or else the first. */
function reasonOf(fault: XmlElement): string {
  const [reason] = childElements(fault, "Reason");
  const texts = childElements(reason, "Text");
  const english = texts.find((text) => /^en(-|$)/i.test(attributeOf(text, XML, "lang") ?? ""));
  return textOf(english ?? texts[0] ?? reason ?? childElements(fault, "faultstring")[0]);
}

/** Throws a `ContractError` only if the envelope is malformed. A detail or a header that cannot be read gives notices. */
export function readFault(
  envelope: Envelope,
  service: ServiceDescription,
  operation: Operation,
  status: number,
  options: MessageOptions,
): SoapFault {
  const [fault] = captureBody(envelope, options);
  const reader = new MessageReader(envelope, options);
  const attempt = <T>(read: () => T, received: string, place: string): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ContractError)) throw error;
      reader.note(
        error.issues.map(({ code, path, message }) => ({
          code,
          path,
          received,
          message: `${message}; it is in ${place}`,
        })),
      );
      return undefined;
    }
  };

  const entries = [...childElements(fault, "detail"), ...childElements(fault, "Detail")]
    .flatMap(({ children }) => children)
    .filter((child) => typeof child !== "string" || child.trim() !== "");
  // A service may send a fault that it declares only for another operation.
  const declared = [operation, ...Object.values(service.operations)].flatMap(({ faults = {} }) =>
    Object.entries(faults),
  );
  const [match] = entries.flatMap((entry) => {
    const found =
      typeof entry === "string" ? undefined : declared.find(([, { detail }]) => isRootOf(detail, entry));
    return found === undefined
      ? []
      : [{ entry: entry as XmlElement, name: found[0], contract: found[1].detail }];
  });
  const detail =
    match && attempt(() => reader.element(["detail"], match.contract, match.entry), match.name, "rawDetail");
  const isTyped = detail !== undefined;
  const headers = attempt(() => reader.headers(operation.response, isAddressing), "Header", "rawHeaders");

  const [code, ...subcodes] = codesOf(fault);
  const received = new SoapFault({
    code: code.name,
    codeNamespace: [SOAP_11, SOAP_12, ""].includes(code.namespace) ? undefined : code.namespace,
    subcodes,
    reason: reasonOf(fault),
    actor: textOf([...childElements(fault, "faultactor"), ...childElements(fault, "Node")][0]) || undefined,
    detail,
    detailName: isTyped ? match.name : undefined,
    rawDetail: entries.filter((entry) => !isTyped || entry !== match.entry),
  });
  if (isTyped) Object.defineProperty(received, DETAIL_CONTRACT, { value: match.contract });
  return Object.assign(
    received,
    { status, notices: reader.notices },
    headers ?? { rawHeaders: envelope.headers },
  );
}
