import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "vitest";
import { useRabbit } from "./rabbit.js";

/** 127.0.0.1 and ::1, as Linux lists them on a little-endian machine. */
const LOOPBACK = ["0100007F", "00000000000000000000000001000000"];
const LISTENING = "0A";

function addressesOn(port: number): string[] {
  return ["/proc/net/tcp", "/proc/net/tcp6"]
    .filter((table) => existsSync(table))
    .flatMap((table) => readFileSync(table, "utf8").split("\n"))
    .map((row) => row.trim().split(/:? +|:/))
    .filter(([, , local, , , state]) => state === LISTENING && parseInt(local, 16) === port)
    .map(([, address]) => address);
}

const rabbit = useRabbit();

test("AMQP, distribution and epmd listen on loopback only", () => {
  for (const [name, port] of Object.entries(rabbit.ports)) {
    const addresses = addressesOn(port);
    const local = addresses.length > 0 && addresses.every((address) => LOOPBACK.includes(address));
    assert.ok(local, `${name} listens on [${addresses}]`);
  }
});
