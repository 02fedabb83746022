// Finds the operation that a request is for.
import type { Contract } from "@leeway/core";
import { ADDRESSING, describeName, mediaParameter, quote, quoteAll } from "@leeway/core/internal";
import { addressingFault } from "./addressing.js";
import type { Addressing } from "./addressing.js";
import { actionOf } from "./description.js";
import type { Message, Port, ServiceDescription } from "./description.js";
import { isRootOf } from "./elements.js";
import { SoapFault } from "./fault.js";
import type { Envelope } from "./read-envelope.js";
import { encodeAction } from "./versions.js";

function contractsOf({ body, parts = {} }: Message): Contract[] {
  return body === undefined ? Object.values(parts) : [body];
}

function httpActionOf({ headers }: Request, { version }: Envelope): string {
  if (version.name === "1.2") return mediaParameter(headers.get("content-type") ?? "", "action") ?? "";
  return (headers.get("soapaction") ?? "").replace(/^"(.*)"$/, "$1");
}

/**
 * The body decides, and the action tells operations with the same body apart. An action that names another operation
 * than the body is refused, since a gateway may have let the request through for its action. Throws a `SoapFault`.
 */
export function dispatch(
  service: ServiceDescription,
  ports: Port[],
  request: Request,
  envelope: Envelope,
  addressing: Addressing | undefined,
): string {
  const { first } = envelope;
  const all = Object.entries(service.operations);
  const httpAction = httpActionOf(request, envelope);
  const action = addressing?.action ?? httpAction;
  if (addressing !== undefined && httpAction !== "" && encodeAction(httpAction) !== encodeAction(action)) {
    const reason = `The Action header ${quote(action)} differs from the action ${quote(httpAction)} of the HTTP request`;
    throw addressingFault(addressing.namespace, reason, "InvalidAddressingHeader", "ActionMismatch");
  }
  const inUse = ports.filter(
    (port) => (port.addressing && ADDRESSING[port.addressing]) === addressing?.namespace,
  );
  const byAction = all.filter(([name, operation]) =>
    inUse.some((port) => encodeAction(actionOf(name, operation, port)) === encodeAction(action)),
  );
  if (addressing !== undefined && byAction.length === 0)
    throw addressingFault(
      addressing.namespace,
      `No operation has the action ${quote(action)}`,
      "ActionNotSupported",
    );

  const byBody = all.filter(([, operation]) => {
    const contracts = contractsOf(operation.request);
    return first === undefined ? contracts.length === 0 : contracts.some((each) => isRootOf(each, first));
  });
  const body =
    first === undefined ? "an empty body" : `the element ${describeName(first.name, first.namespace)}`;
  const byBoth = byBody.filter((entry) => byAction.includes(entry));
  // WS-I Basic Profile, R1127: a receiver must not rely on the action. So one that no operation has is passed over.
  const found = byBoth.length > 0 || (action !== "" && byAction.length > 0) ? byBoth : byBody;
  if (found.length === 1) return found[0][0];
  const names = (entries: typeof all): string => quoteAll(entries.map(([name]) => name));
  let reason = `No operation takes ${body}`;
  if (found.length > 1)
    reason = `The operations ${names(found)} all take ${body}, and the action does not say which one is meant`;
  else if (action !== "" && byAction.length > 0)
    reason = `The action belongs to the operation ${names(byAction)}, which does not take ${body}`;
  throw new SoapFault({ reason });
}
