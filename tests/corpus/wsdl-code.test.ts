// For each public WSDL: the generated code and a program that uses it pass strict tsc, and its client and its handler
// carry the recorded messages.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { SoapFault, createClient, createHandler } from "@leeway/soap";
import { beforeAll, describe, expect, test } from "vitest";
import { succeed } from "../shell.js";
import { SERVICES, generateService, projectFolder, readFamilies } from "./services.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const STRICT = "--strict --exactOptionalPropertyTypes --noUnusedLocals --verbatimModuleSyntax --skipLibCheck";
const OUTPUT = "--module nodenext --target es2023 --declaration --emitDeclarationOnly --outDir types";
const URL = "http://127.0.0.1/";

const families = readFamilies("wsdl");
if (families.length === 0) throw new Error(`There are no services at ${SERVICES}.`);
const project = projectFolder("wsdl");
writeFileSync(join(project, "package.json"), '{ "type": "module" }');

describe.each(families.flatMap(({ descriptions }) => descriptions))("%s", (wsdl) => {
  const folder = join(project, wsdl.replace(/\W/g, "-"));
  let service;
  beforeAll(async () => void (service = await generateService(wsdl, folder)));

  test("the generated code, a client and a handler pass strict tsc, with declarations", async () => {
    // Generated code tells a user's compiler not to check it. Here it is checked.
    const code = readFileSync(join(folder, "index.ts"), "utf8").replace("// @ts-nocheck\n", "");
    const [, name] = /^export const (\w+) = \{\n {2}name:/m.exec(code)!;
    const [operation] = Object.keys(service.operations);
    writeFileSync(join(folder, "checked.ts"), code);
    writeFileSync(
      join(folder, "program.ts"),
      `import { createClient, createHandler } from "@leeway/soap";
      import { ${name} } from "./checked.js";
      export const client = createClient(${name}, { url: "${URL}" });
      export const call = client.${operation};
      export const handle = createHandler(${name}, { ${operation}: async (request) => (await call(request)).value });`,
    );
    expect(
      await succeed([process.execPath, TSC, ...`${STRICT} ${OUTPUT}`.split(" "), "program.ts"], {
        cwd: folder,
      }),
    ).toBe("");
  });

  const messages = families
    .flatMap((each) => each.messages)
    .filter(({ description }) => description === wsdl);
  test.each(messages.map(({ path }) => path))("%s passes through a handler and a client", async (path) => {
    const text = readFileSync(join(SERVICES, path), "utf8");
    const [, element] = /Body[^<>]*>\s*<(?:\w+:)?(\w+)/.exec(text)!;
    const side = path.endsWith(".request.xml") ? "request" : "response";
    const [name, operation] =
      Object.entries<any>(service.operations).find(
        ([, each]) => each[side]?.body.model.roots[0].name === element,
      ) ?? Object.entries<any>(service.operations)[0];
    // The message is treated as the reply to an empty request, so that no other has to be made up.
    const echo = {
      ...service,
      operations: { [name]: { ...operation, request: {}, response: operation[side] } },
    };
    const call = (fetch) => {
      const send = createClient(echo, { url: URL, fetch })[name];
      return send().catch((error) => error);
    };
    const first = await call(async () => new Response(text));
    const isFault = element === "Fault";
    expect(first, first.message).toHaveProperty(isFault ? "detailName" : "value", expect.anything());
    const handle = createHandler(echo, {
      [name](_, context) {
        if (isFault) throw new SoapFault(first);
        context.replyHeaders = first.headers;
        return first.value;
      },
    });
    const second = await call((url, init) => handle(new Request(url, init)));
    const inContent = ({ notices }) => notices.filter(({ path }) => String(path) !== "headers");
    const seen = (reply) => structuredClone([reply.value, reply.detail, reply.headers, inContent(reply)]);
    expect(seen(second)).toEqual(seen(first));
  });
});
