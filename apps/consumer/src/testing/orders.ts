/** One order as a version 2 program writes it, with something new in each place that can have it. */
export const V2 = {
  xml:
    '<Order xmlns="urn:example:orders" Channel="marketplace"><Id>9007199254740993</Id>' +
    "<Placed>2025-03-14T09:30:00Z</Placed><Status>Held</Status><Customer><Name>Café €</Name></Customer>" +
    "<Lines/><Notify>Push</Notify><Handling>Cold Hazardous</Handling><GiftMessage>Enjoy</GiftMessage></Order>",
  json:
    '{"Channel":"marketplace","Id":9007199254740993,"Placed":"2025-03-14T09:30:00Z","Status":"Held",' +
    '"Customer":{"Name":"Café €"},"Lines":[],"Notify":["Push"],"Handling":"Cold, Hazardous","GiftMessage":"Enjoy"}',
};

export const V1_XML =
  '<Order xmlns="urn:example:orders" Channel="web"><Id>1</Id><Placed>2025-03-14T09:30:00Z</Placed>' +
  "<Status>Paid</Status><Customer><Name>Example</Name></Customer><Lines/><Handling/><Note>Ring</Note></Order>";
