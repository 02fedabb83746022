import { createClient } from "../client.js";
import type { ClientOptions } from "../client.js";
import { desk } from "./desk.js";

export const URL = "http://127.0.0.1/desk";

/** A client whose every call gets this reply. `sent` has the requests. */
export function clientFor(
  body: BodyInit | null,
  init: ResponseInit = {},
  options: Partial<ClientOptions<typeof desk>> = {},
) {
  const sent: { url: string; headers: Record<string, string>; body: string }[] = [];
  const fetch = async (url: string, request: any) => {
    sent.push({ url, ...request });
    return new Response(body, init);
  };
  return { client: createClient(desk, { url: URL, fetch, ...options }), sent };
}

export function failureOf(call: Promise<unknown>): Promise<any> {
  return call.then(
    () => Promise.reject(new Error("The call succeeded.")),
    (error) => error,
  );
}
