import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Program, killPrograms, stopPrograms } from "@leeway/tools/demo/program";
import { afterAll, beforeAll } from "vitest";

/** Debian's /usr/sbin/rabbitmq-server is a wrapper for the system's node; this starts one for any user. */
const SERVER = "/usr/lib/rabbitmq/bin/rabbitmq-server";
const LOOPBACK = "127.0.0.1";
const BOOT_TIMEOUT_MS = 180_000;

export interface Rabbit {
  url: string;
  password: string;
  ports: { amqp: number; distribution: number; epmd: number };
  server: Program;
}

/**
 * Starts a node before the tests of the calling file, and afterwards stops it and every app. The result is
 * filled in by the time that a test or a later hook runs. `configuration` holds further lines of rabbitmq.conf.
 */
export function useRabbit(...configuration: string[]): Rabbit {
  if (!existsSync(SERVER)) throw new Error(`${SERVER} is missing: install Debian's rabbitmq-server.`);
  const home = mkdtempSync(join(tmpdir(), "leeway-broker-"));
  const removeHome = (): void => rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  // A signal ends vitest's worker without running `afterAll`, and the node would outlive it.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      killPrograms();
      removeHome();
      process.kill(process.pid, signal);
    });
  }
  const rabbit = {} as Rabbit;
  beforeAll(async () => void Object.assign(rabbit, await startRabbit(home, configuration)));
  afterAll(() => stopPrograms().finally(removeHome));
  return rabbit;
}

/** A throw-away node that shares no file, port or port mapper with another on the machine. */
async function startRabbit(home: string, configuration: string[]): Promise<Rabbit> {
  const [amqp, distribution, epmd] = await freePorts(3);
  const password = `p${randomBytes(12).toString("hex")}`;

  function file(name: string, ...lines: string[]): string {
    writeFileSync(join(home, name), lines.map((line) => `${line}\n`).join(""));
    return join(home, name);
  }
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: "C.UTF-8",
    ERL_EPMD_ADDRESS: LOOPBACK,
    ERL_EPMD_PORT: String(epmd),
    // These reach the short-lived Erlang nodes that the server starts too, so none leaves an epmd daemon.
    ERL_FLAGS: "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",
    RABBITMQ_NODENAME: "leeway@localhost",
    RABBITMQ_DIST_PORT: String(distribution),
    RABBITMQ_MNESIA_BASE: join(home, "data"),
    RABBITMQ_LOG_BASE: join(home, "log"),
    RABBITMQ_LOGS: "-",
    // The script then becomes the server, instead of its parent, and a signal reaches the server itself.
    RUNNING_UNDER_SYSTEMD: "true",
    RABBITMQ_SCHEDULER_BIND_TYPE: "u",
    RABBITMQ_CONF_ENV_FILE: file("rabbitmq-env.conf"),
    RABBITMQ_ADVANCED_CONFIG_FILE: file("advanced.config", "[]."),
    RABBITMQ_ENABLED_PLUGINS_FILE: file("enabled_plugins", "[]."),
    RABBITMQ_CONFIG_FILE: file(
      "rabbitmq.conf",
      `listeners.tcp.1 = ${LOOPBACK}:${amqp}`,
      "default_user = leeway",
      `default_pass = ${password}`,
      ...configuration,
    ),
  };

  const mapper = new Program("epmd", ["epmd"], { env, cwd: home });
  await mapper.until("it was listening", () => accepts(epmd));
  const server = new Program("RabbitMQ", [SERVER], { env, cwd: home });
  await server
    .until("it was listening", () => accepts(amqp), BOOT_TIMEOUT_MS)
    .catch((cause: Error) => {
      throw new Error([cause.message, ...server.lines.slice(-30)].join("\n"));
    });
  const url = `amqp://leeway:${password}@${LOOPBACK}:${amqp}`;
  return { url, password, ports: { amqp, distribution, epmd }, server };
}

/** All are held at once, so that they differ. */
async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

async function accepts(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
