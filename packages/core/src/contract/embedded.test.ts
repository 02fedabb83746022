import { expect, test } from "vitest";
import * as z from "zod";
import { defineType } from "../define/define-type.js";
import { xs } from "../define/xs.js";
import { defineContract } from "./create.js";
import { readEmbedded } from "./embedded.js";

const tickets = defineContract({
  name: "tickets",
  root: "Ticket",
  namespace: "urn:t",
  schema: defineType("Ticket", { Id: xs.int, Note: z.string().optional() }),
});

function read(content, end = "</e:Envelope>") {
  const text = `<e:Envelope xmlns:e="urn:e" xmlns:t="urn:t">\n<e:Head xmlns:h="urn:h"/>\n${content}<e:Tail/>${end}`;
  const following = [];
  const after = (cursor) => {
    while (cursor.depth > 0) if (cursor.next(false)) following.push(cursor.name);
  };
  return { ...readEmbedded(tickets, text, { offset: text.indexOf("<t:Ticket"), after }, {}), following };
}

test("an embedded document has the prefixes that it inherits, and not the envelope's own", () => {
  const { value, following } = read("<t:Ticket><t:Id>7</t:Id></t:Ticket>");
  expect([value, following]).toEqual([{ Id: 7 }, ["Tail"]]);
  expect(tickets.write(value)).toContain('<t:Ticket xmlns:t="urn:t"><t:Id>7</t:Id></t:Ticket>');
});

test("an issue has its line in the envelope", () => {
  expect(() => read("<t:Ticket><t:Id>x</t:Id></t:Ticket>")).toThrow(/^Id: .*line 3, column 11/);
});

test("an envelope that is cut off after the document is refused", () => {
  expect(() => read("<t:Ticket><t:Id>7</t:Id></t:Ticket>", "")).toThrow("cut off");
});
