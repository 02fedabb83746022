import type { AddressInfo } from "node:net";
import express from "express";
import type { ErrorRequestHandler } from "express";
import { ContractError } from "leeway";
import { answer, statusOf, tickets } from "./tickets.js";

const app = express();

// Without a body parser, the contract reads XML or JSON from the request, with every digit of a 64-bit id.
app.post("/tickets", async (request, response) => {
  const { value } = await tickets.readBody(request);
  const { type, body } = answer(value, request.get("Content-Type"));
  response.type(type).send(body);
});

// Behind express.json(), the body is an object already.
app.post("/parsed/tickets", express.json(), (request, response) => {
  const { value } = tickets.readParsed(request.body);
  const { type, body } = answer(value, "application/json");
  response.type(type).send(body);
});

const refuse: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof ContractError) response.status(statusOf(error)).json({ issues: error.issues });
  else next(error);
};
app.use(refuse);

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
