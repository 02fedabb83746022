import type { orders } from "@leeway/orders-v1";

/** The consumer depends on its contract's package alone, and so cannot import this class. */
export type ContractError = NonNullable<ReturnType<typeof orders.safeRead>["error"]>;

export function isContractError(error: unknown): error is ContractError {
  return error instanceof Error && error.name === "ContractError";
}
