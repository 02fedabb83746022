// Runs the apps on a throw-away RabbitMQ node. Needs Debian's rabbitmq-server, and the apps built.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { supervise } from "../demo/program.js";
import { check, tally } from "./checks.js";
import { operations } from "./operations.js";
import { startRabbit } from "./rabbit.js";
import { rollingUpgrade } from "./rolling-upgrade.js";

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

await supervise(async () => {
  await check("the run reached its end", async () => {
    const rabbit = await startRabbit();
    await check("AMQP, distribution and epmd listen on loopback only", () => {
      for (const [name, port] of Object.entries(rabbit.ports)) {
        const addresses = addressesOn(port);
        const local = addresses.length > 0 && addresses.every((address) => LOOPBACK.includes(address));
        assert.ok(local, `${name} listens on [${addresses}]`);
      }
    });
    await rollingUpgrade(rabbit.url);
    await operations(rabbit);
  });
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  return tally.failed === 0;
});
