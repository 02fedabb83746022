// Runs copies of the projects in examples/ against the packed package, as their README says.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { Program } from "@leeway/tools/demo/program";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { scratchFolder } from "../scratch.js";
import { ROOT, env, install, run } from "./project.js";

const scratch = scratchFolder("examples");

async function installExample(name) {
  const project = join(scratch, name);
  const filter = (path) => !["node_modules", "dist"].includes(basename(path));
  cpSync(join(ROOT, "examples", name), project, { recursive: true, filter });
  await install(project, "--no-save", inject("tarballs").leeway);
  return project;
}

test("the CommonJS project passes its Jest tests", async () => {
  const project = await installExample("jest");
  const report = JSON.parse(await run(project, "npm", "test", "--silent", "--", "--json", "--no-cache"));
  expect(report.numTotalTests).toBeGreaterThan(0);
  expect(report.numPassedTests).toBe(report.numTotalTests);
});

describe("the servers", () => {
  let project;
  beforeAll(async () => {
    project = await installExample("servers");
    await run(project, "npm", "run", "build");
  });

  describe.each(["express", "fastify", "hono"])("%s", (name) => {
    let server;
    beforeAll(async () => {
      server = new Program(name, [process.execPath, `dist/${name}.js`], {
        cwd: project,
        env: { ...env, PORT: "0" },
      });
      await server.until("it was listening", () => server.lines.length > 0);
    });
    afterAll(() => server?.stop());

    async function post(route, body, type = "application/json") {
      const options = { method: "POST", body, headers: { "Content-Type": type } };
      const response = await fetch(server.lines[0] + route, options);
      return [response.status, await response.text()];
    }

    describe.each(["/tickets", "/parsed/tickets"])("%s", (route) => {
      test("returns a new status and a new member in JSON", async () => {
        const [status, text] = await post(route, '{"Id":7,"Status":"Held","Owner":"support"}');
        expect(status).toBe(200);
        expect(JSON.parse(text)).toEqual({
          Id: 7,
          Status: "Held",
          Owner: "support",
          Note: "Seen as Unknown",
        });
      });

      test("names a missing member in a 400", async () => {
        expect(await post(route, '{"Status":"Open"}')).toEqual([
          400,
          expect.stringContaining('"path":["Id"]'),
        ]);
      });

      test.each(["{", "[]", "null", ""])("answers the body %j with 400", async (body) => {
        expect((await post(route, body))[0]).toBe(400);
      });
    });

    test("returns a new status in XML", async () => {
      const ticket = "<Ticket><Id>7</Id><Status>Held</Status></Ticket>";
      const seen = ticket.replace("</Ticket>", "<Note>Seen as Unknown</Note>$&");
      expect(await post("/tickets", ticket, "text/xml")).toEqual([200, expect.stringContaining(seen)]);
    });

    test("keeps a 64-bit id, and refuses one that the framework has rounded", async () => {
      const ticket = '{"Id":9007199254740993,"Status":"Open"}';
      expect(await post("/tickets", ticket)).toEqual([200, expect.stringContaining("9007199254740993")]);
      expect((await post("/parsed/tickets", ticket))[0]).toBe(400);
    });

    test("answers another media type with 415", async () => {
      expect((await post("/tickets", "7", "text/plain"))[0]).toBe(415);
    });

    test("answers a body above the limit with 413", async () => {
      expect((await post("/tickets", '{"Id":7,"Status":"Open"}'.padEnd(200_000)))[0]).toBe(413);
    });
  });
});
