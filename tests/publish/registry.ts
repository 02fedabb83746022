import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { runServer } from "verdaccio";
import { GIT_IDENTITY } from "../shell.js";

const INHERITED = /^(npm_.*|.*_proxy|INIT_CWD|NX_.*|GIT_.*|NODE_AUTH_TOKEN)$/i;

export interface Registry {
  url: string;
  /** An npm cache that starts empty. */
  cache: string;
  /** Changes an environment so that npm forgets the user's settings and tokens, and knows this registry alone. */
  isolate(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv;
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
  const cache = join(folder, "cache");
  const settings = {
    ...GIT_IDENTITY,
    CI: "true",
    npm_config_registry: url,
    npm_config_userconfig: join(folder, "user.npmrc"),
    npm_config_globalconfig: join(folder, "global.npmrc"),
    npm_config_cache: cache,
    npm_config_update_notifier: "false",
  };
  const isolate = (env: NodeJS.ProcessEnv): NodeJS.ProcessEnv => ({
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !INHERITED.test(name))),
    ...settings,
  });
  return { url, cache, isolate, stop: () => void server.close().closeAllConnections() };
}
