import type { Options } from "amqplib";

export interface Corrupt {
  body: Buffer;
  properties: Options.Publish;
  /** What the reason on its dead letter must say. */
  reason: RegExp;
}

const XML = `<Order xmlns="urn:example:orders" Channel="marketplace"><Id>1</Id>
<Placed>2025-03-14T09:30:00Z</Placed><Status>Held</Status><Customer><Name>Example Ltd</Name></Customer>
<Lines><Line Sku="A"><Quantity>2</Quantity><Price>1.50</Price></Line></Lines><Handling>Cold</Handling></Order>`;

const JSON_TEXT = `{"Channel":"marketplace","Id":1,"Placed":"2025-03-14T09:30:00Z","Status":"Held",
"Customer":{"Name":"Example Ltd"},"Lines":[],"Notify":[],"Handling":"Cold"}`;

const xml = { contentType: "application/xml" };
const json = { contentType: "application/json" };

const KINDS: [string | Buffer, Options.Publish, RegExp][] = [
  [XML.slice(0, -20), xml, /line 3/],
  [XML.replace(">2<", ">abc<"), xml, /Quantity.*abc/],
  [XML.replace("<Status>Held</Status>", ""), xml, /Status/],
  [XML.replace("urn:example:orders", "urn:example:invoices"), xml, /urn:example:invoices/],
  [Buffer.from(XML.replace("Ltd", "Café"), "latin1"), xml, /UTF-8/],
  [XML.replace("Ltd", "x".repeat(1024 * 1024)), xml, /larger than/],
  [JSON_TEXT.slice(0, -1), json, /line 2/],
  [JSON_TEXT.replace('"Held"', "{}"), json, /Status/],
  [JSON_TEXT, { contentType: "text/plain" }, /Content-Type/],
  ["", {}, /Content-Type/],
];

/** Messages that no version could have sent, each with a `messageId` of its own. */
export function corruptMessages(count: number): Corrupt[] {
  return Array.from({ length: count }, (_, index) => {
    const [body, properties, reason] = KINDS[index % KINDS.length];
    const messageId = `corrupt-${index}`;
    return { body: Buffer.from(body), properties: { ...properties, messageId, persistent: true }, reason };
  });
}
