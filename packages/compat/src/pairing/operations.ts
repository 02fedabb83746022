// A service's description says which roots are requests and which are responses.
import type { Model, OperationUse, Root } from "@leeway/core";
import { memoizeWeakly } from "@leeway/core/internal";

export interface Operation extends Pick<OperationUse, "name" | "action" | "protocols"> {
  replyAction?: string | undefined;
}

/** The operations of a service by name. */
export const operationsOf = memoizeWeakly(({ roots }: Model): Map<string, Operation> => {
  const operations = new Map<string, Operation>();
  for (const { name, role, action, protocols } of roots.flatMap((root) => root.operations ?? [])) {
    const operation = operations.get(name) ?? { name };
    operations.set(name, operation);
    operation[role === "request" ? "action" : "replyAction"] ??= action;
    operation.protocols ??= protocols;
  }
  return operations;
});

/** The same operation in another version. Names are not sent, so one that keeps its action may have a new name. */
export function operationIn(other: Model, own: Model, name: string): Operation | undefined {
  const operations = operationsOf(other);
  const { action } = operationsOf(own).get(name)!;
  return (
    operations.get(name) ??
    [...operations.values()].find(
      (each) => action && each.action === action && !operationsOf(own).has(each.name),
    )
  );
}

/** Whether two roots of two versions are the request, or the response, of one operation. */
export function shareOperation(one: Root, own: Model, other: Root, otherModel: Model): boolean {
  return (one.operations ?? []).some(({ name, role }) => {
    const partner = other.operations && operationIn(otherModel, own, name);
    return partner && other.operations!.some((use) => use.name === partner.name && use.role === role);
  });
}

/**
 * Whether a root is sent in one direction between an old client and a new server, where responses go forward.
 * Returns `undefined` for a root that belongs to no operation.
 */
export function isSent({ operations }: Root, forward: boolean): boolean | undefined {
  return operations?.some(({ role }) => (role === "response") === forward);
}
