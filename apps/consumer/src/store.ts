import { rmSync } from "node:fs";
import { orders } from "@leeway/orders-v1";
import type { Order } from "@leeway/orders-v1";
import sqlite from "node-sqlite3-wasm";
import { lockFile } from "./file-lock.js";

/**
 * This driver never rolls back the journal of a killed process, because it takes its own lock for that
 * process's. It does recover a write-ahead log, which it supports only with exclusive locking.
 */
const SETUP = `
  PRAGMA locking_mode = EXCLUSIVE;
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, stored TEXT NOT NULL) STRICT;`;

/** Orders in a SQLite file, with all that version 1 did not understand of them. */
export interface Store {
  /** The order is on the disk when this returns. It replaces one with the same id, so a redelivery does no harm. */
  save(order: Order): void;
  load(id: bigint): Order | undefined;
  close(): void;
}

export function openStore(file: string): Store {
  let unlock: (() => void) | undefined;
  let database: sqlite.Database | undefined;
  try {
    unlock = lockFile(file);
    // The driver's lock is a folder, which a killed process leaves behind. No other consumer holds it now.
    rmSync(`${file}.lock`, { recursive: true, force: true });
    database = new sqlite.Database(file);
    database.exec(SETUP);
    // A table of this name with other columns fails here, and not with the first order.
    database.get("SELECT id, stored FROM orders LIMIT 0");
    return storeOn(database, unlock);
  } catch (cause) {
    database?.close();
    unlock?.();
    throw new Error(`Cannot open the store ${file}: ${(cause as Error).message}`, { cause });
  }
}

function storeOn(database: sqlite.Database, unlock: () => void): Store {
  return {
    save(order) {
      const stored = JSON.stringify(orders.toStored(order));
      database.run("INSERT OR REPLACE INTO orders (id, stored) VALUES (?, ?)", [order.Id, stored]);
    },
    load(id) {
      const row = database.get("SELECT stored FROM orders WHERE id = ?", [id]);
      return row === null ? undefined : orders.fromStored(JSON.parse(row.stored as string)).value;
    },
    close() {
      database.close();
      unlock();
    },
  };
}
