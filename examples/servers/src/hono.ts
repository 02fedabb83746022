import { serve } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { ContractError } from "leeway";
import { answer, statusOf, tickets } from "./tickets.js";

const app = new Hono();

// The contract reads XML or JSON from the web Request, with every digit of a 64-bit id.
app.post("/tickets", async (c) => {
  const { value } = await tickets.readBody(c.req.raw);
  const { type, body } = answer(value, c.req.header("Content-Type"));
  return c.body(body, 200, { "Content-Type": type });
});

// A contract is a Standard Schema, so Hono's validator takes it and gives the handler a typed ticket.
app.post("/parsed/tickets", sValidator("json", tickets), (c) => {
  const { type, body } = answer(c.req.valid("json"), "application/json");
  return c.body(body, 200, { "Content-Type": type });
});

app.onError((error, c) => {
  if (error instanceof ContractError) return c.json({ issues: error.issues }, statusOf(error));
  if (error instanceof HTTPException) return error.getResponse();
  throw error;
});

serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: "127.0.0.1" }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}`),
);
