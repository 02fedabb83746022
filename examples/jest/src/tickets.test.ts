import { ContractError, assign, plain, unknownsOf } from "leeway";
import { toXsd } from "leeway/codegen";
import { check } from "leeway/compat";
import { tickets } from "./tickets";

/** A newer program wrote this. Our contract has neither the status nor the member Owner. */
const NEWER = '{"Id":7,"Status":"Held","Tags":["printer"],"Owner":{"Team":"support"}}';

test("a new status reads as the fallback", () => {
  const { value } = tickets.read(Buffer.from(NEWER));
  // Jest compares the data that a value keeps, too. `plain` gives a copy without it.
  expect(plain(value)).toStrictEqual({ Id: 7n, Status: "Unknown", Tags: ["printer"] });
  expect(unknownsOf(value, "Status")).toMatchObject([{ received: "Held" }]);
});

test("a ticket comes back from a database as it was sent", () => {
  const row = structuredClone(tickets.toStored(tickets.read(NEWER).value));
  expect(tickets.write(tickets.fromStored(row).value)).toBe(NEWER);
});

test("a status that is assigned replaces the unknown one", () => {
  const reopened = assign(tickets.read(NEWER).value, { Status: "Open" });
  expect(tickets.write(reopened)).toBe(NEWER.replace("Held", "Open"));
});

test("the answer to a fetch is read as a body, or after it was parsed", async () => {
  const response = new Response(NEWER, { headers: { "Content-Type": "application/json" } });
  const parsed = await response.clone().json();
  expect(tickets.write(tickets.readParsed(parsed).value)).toBe(NEWER);
  expect(tickets.write((await tickets.readBody(response)).value)).toBe(NEWER);
});

test("a wrong id is refused", () => {
  expect(() => tickets.read(NEWER.replace("7", "true"))).toThrow(ContractError);
});

test("the contract is compatible with a snapshot of itself", () => {
  const snapshot = JSON.parse(JSON.stringify(tickets.model));
  expect(check(snapshot, tickets).findings).toEqual([]);
});

test("the contract's XSD lists its statuses", () => {
  expect(toXsd(tickets.model)[0].text).toContain('<xs:enumeration value="Closed"');
});
