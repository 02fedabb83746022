import Fastify from "fastify";
import type { FastifyRequest } from "fastify";
import { ContractError } from "leeway";
import { answer, statusOf, tickets } from "./tickets.js";
import type { Ticket } from "./tickets.js";

const app = Fastify();

app.setErrorHandler((error, _request, reply) => {
  if (!(error instanceof ContractError)) throw error;
  return reply.code(statusOf(error)).send({ issues: error.issues });
});

// In this scope the contract is the only body parser. It reads XML or JSON, with every digit of a 64-bit id.
app.register(async (scope) => {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser("*", async ({ raw }: FastifyRequest) => (await tickets.readBody(raw)).value);

  scope.post<{ Body: Ticket | undefined }>("/tickets", (request, reply) => {
    // Fastify calls no parser for a request that has neither a body nor a Content-Type.
    if (request.body === undefined) return reply.code(415).send();
    const { type, body } = answer(request.body, request.headers["content-type"]);
    return reply.type(type).send(body);
  });
});

// With Fastify's own JSON parser, the body is an object already.
app.post("/parsed/tickets", (request, reply) => {
  const { value } = tickets.readParsed(request.body);
  const { type, body } = answer(value, "application/json");
  return reply.type(type).send(body);
});

console.log(await app.listen({ port: Number(process.env.PORT ?? 3000), host: "127.0.0.1" }));
