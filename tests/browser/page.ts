// Runs in the browser: reads version 2 orders with the version 1 contract.
import { orders } from "@leeway/orders-v1";
import type { Format } from "@leeway/core";

function mayEval(): boolean {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}

async function relay(format: Format): Promise<unknown> {
  const bytes = new Uint8Array(await (await fetch(`/${format}`)).arrayBuffer());
  const { value, notices } = orders.read(bytes, { format });
  return {
    id: `${value.Id}`,
    status: value.Status,
    channel: value.Channel,
    notices: notices.map(({ code, path }) => `${code} ${path.join(".")}`),
    written: orders.write(value, { format }),
  };
}

Object.assign(globalThis, { leeway: { relay, mayEval: mayEval() } });
