import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { runServer } from "verdaccio";

export interface Registry {
  url: string;
  /** Makes npm forget the user's settings and tokens, and know this registry alone. */
  settings: NodeJS.ProcessEnv;
  stop(): void;
}

/** A Verdaccio on loopback. It has no uplink, so it passes nothing on. It takes the packages of one scope. */
export async function startRegistry(folder: string, scope = "@leeway"): Promise<Registry> {
  mkdirSync(folder);
  const configFile = join(folder, "config.yaml");
  const config = {
    storage: "storage",
    auth: { htpasswd: { file: "htpasswd" } },
    uplinks: {},
    packages: { [`${scope}/*`]: { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", format: "json", level: "fatal" },
  };
  // JSON is YAML too.
  writeFileSync(configFile, JSON.stringify(config));
  const server = (await runServer(configFile)) as Server;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const url = `http://${host}/`;

  // npm does not publish without a token, though this registry asks for none.
  writeFileSync(join(folder, "user.npmrc"), `${scope}:registry=${url}\n//${host}/:_authToken=unused\n`);
  writeFileSync(join(folder, "global.npmrc"), "");
  const settings = {
    npm_config_registry: url,
    npm_config_userconfig: join(folder, "user.npmrc"),
    npm_config_globalconfig: join(folder, "global.npmrc"),
    npm_config_cache: join(folder, "cache"),
    npm_config_update_notifier: "false",
  };
  return { url, settings, stop: () => void server.close().closeAllConnections() };
}
