export { createClient } from "./client.js";
export type { CallOptions, Client, ClientOptions, Reply } from "./client.js";
export type { ServiceDescription } from "./description.js";
export { SoapFault } from "./fault.js";
export { createHandler } from "./handler.js";
export type { HandlerOptions, Implementation, RequestContext } from "./handler.js";
export { TransportError } from "./transport-error.js";
