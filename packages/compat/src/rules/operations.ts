import type { Model, OperationUse } from "@leeway/core";
import { quote, quoteAll } from "@leeway/core/internal";
import { operationIn, operationsOf } from "../pairing/operations.js";
import { breaking } from "./rule.js";
import type { Rule } from "./rule.js";

/** The operations that have a body in this role. */
function withBody({ roots }: Model, role: OperationUse["role"]): Set<string> {
  return new Set(
    roots.flatMap(({ operations = [] }) =>
      operations.filter((use) => use.role === role && !use.header).map(({ name }) => name),
    ),
  );
}

export const OPERATION_RULES: Rule[] = [
  {
    id: "operation-added",
    purpose: "A service has a new operation.",
    service: ({ older, newer }, { forward }) =>
      forward &&
      [...operationsOf(newer).keys()]
        .filter((name) => operationIn(older, newer, name) === undefined)
        .map((name) => ({
          subject: name,
          verdict: "safe",
          message: `The operation ${quote(name)} is new. An old client never calls it.`,
        })),
  },
  {
    id: "operation-removed",
    purpose: "A service no longer has an operation.",
    service: ({ older, newer }, { forward }) =>
      !forward &&
      [...operationsOf(older).keys()]
        .filter((name) => operationIn(newer, older, name) === undefined)
        .map((name) =>
          breaking(name, `The operation ${quote(name)} is gone. An old client's call to it fails.`),
        ),
  },
  {
    id: "operation-action-changed",
    purpose: "An operation has another SOAP action, HTTP method or path.",
    service: ({ older, newer }, { forward }) =>
      !forward &&
      [...operationsOf(older).values()].flatMap(({ name, action = "" }) => {
        const partner = operationIn(newer, older, name);
        if (partner === undefined || (partner.action ?? "") === action) return [];
        const change = `The operation ${quote(name)} moves from ${quote(action)} to ${quote(partner.action ?? "")}.`;
        return breaking(name, `${change} An old client's call no longer reaches it.`);
      }),
  },
  {
    id: "operation-reply-action-changed",
    purpose: "An operation's reply has another WS-Addressing action.",
    service: ({ older, newer }, { forward }) =>
      forward &&
      [...operationsOf(older).values()].flatMap(({ name, replyAction: before }) => {
        const after = operationIn(newer, older, name)?.replyAction;
        if (before === undefined || after === undefined || before === after) return [];
        const change = `The reply to ${quote(name)} changes its action from ${quote(before)} to ${quote(after)}.`;
        return breaking(name, `${change} An old WCF client rejects the reply.`);
      }),
  },
  {
    id: "protocol-removed",
    purpose: "No supported port offers an operation over a version of SOAP or of WS-Addressing any longer.",
    service({ older, newer }, { forward }) {
      if (forward) return undefined;
      const lost = [...operationsOf(older).values()].flatMap(({ name, protocols = [] }) => {
        const offered = operationIn(newer, older, name)?.protocols ?? protocols;
        return protocols
          .filter((protocol) => !offered.includes(protocol))
          .map((protocol) => ({ name, protocol }));
      });
      return [...new Set(lost.map(({ protocol }) => protocol))].map((protocol) => {
        const names = lost.filter((each) => each.protocol === protocol).map(({ name }) => name);
        const change = `No supported port offers ${quoteAll(names)} over ${protocol} any longer.`;
        return breaking(protocol, `${change} The call fails for an old client that uses such a port.`);
      });
    },
  },
  {
    id: "operation-body-changed",
    purpose: "An operation gains a request body, or loses its response body.",
    service({ older, newer }, { forward }) {
      const [before, after] = [older, newer].map((model) =>
        withBody(model, forward ? "response" : "request"),
      );
      return [...operationsOf(older).keys()].flatMap((name) => {
        const partner = operationIn(newer, older, name);
        if (partner === undefined || before.has(name) !== forward || after.has(partner.name) === forward)
          return [];
        const change = forward
          ? "no longer has a response body, which an old client expects"
          : "now takes a request body, which an old client does not send";
        return breaking(name, `The operation ${quote(name)} ${change}.`);
      });
    },
  },
];
