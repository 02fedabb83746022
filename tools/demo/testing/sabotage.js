// Loaded with --import into the demo and the apps. It lists the apps' process ids in the file PIDS, and
// gives the consumers the fault that FAULT names.
import { appendFileSync } from "node:fs";
import { ServerResponse } from "node:http";

const { PIDS = "", FAULT } = process.env;
const app = /(producer|consumer).dist.main\.js$/.exec(process.argv[1] ?? "")?.[1];
if (app) appendFileSync(PIDS, `${process.pid}\n`);

if (app === "consumer") {
  const { write } = ServerResponse.prototype;
  /** @type {(this: ServerResponse, body: string) => boolean} */
  ServerResponse.prototype.write = function (body) {
    if (FAULT === "crash" && process.argv.includes("--strict")) process.exit(9);
    if (FAULT === "stall") return true;
    return Reflect.apply(write, this, [FAULT === "forget" ? body.replace("Held", "Paid") : body]);
  };
}
