<?xml version="1.0" encoding="utf-8"?>
<Order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Channel="marketplace" xmlns="urn:example:orders">
  <Id>9007199254740993</Id>
  <Placed>2025-06-03T10:00:00.1234567Z</Placed>
  <Status>Held</Status>
  <Customer>
    <Name>Example Labs &amp; Supply</Name>
    <Email>buying@labs.example</Email>
  </Customer>
  <Lines>
    <Line Sku="ACID-250">
      <Quantity>6</Quantity>
      <Price>19.90</Price>
    </Line>
    <Line Sku="FLASK-1L">
      <Quantity>2</Quantity>
      <Price>42.00</Price>
    </Line>
  </Lines>
  <Notify>Push</Notify>
  <Handling>Fragile Hazardous</Handling>
  <Note>Keep upright</Note>
  <GiftMessage>For the new lab &lt;3</GiftMessage>
</Order>