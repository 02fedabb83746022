import type { Log } from "./log.js";
import type { Store } from "./store.js";

export interface Settings {
  strict: boolean;
  maxBytes: number;
  log: Log;
  store?: Store;
}

/** A consumer that is listening. */
export interface Service {
  /** Finishes the orders in hand, and takes no more. */
  stop(): Promise<void>;
}
