// A service's description says which roots are requests and which are responses.
import type { Model, OperationUse, Root } from "@leeway/core";
import { memoizeWeakly } from "@leeway/core/internal";

export type Operation = Pick<OperationUse, "name" | "action">;

/** The operations of a service by name, each with the action of its request. */
export const operationsOf = memoizeWeakly(({ roots }: Model): Map<string, Operation> => {
  const uses = roots.flatMap(({ operations = [] }) => operations);
  const operations = new Map<string, Operation>();
  for (const { name, action, role } of uses) {
    const known = operations.get(name);
    const wins = known === undefined || (role === "request" && action !== undefined);
    if (wins) operations.set(name, { name, action });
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
