<?xml version="1.0" encoding="utf-8"?>
<Order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Channel="web" xmlns="urn:example:orders">
  <Id>2001</Id>
  <Placed>2025-06-02T08:15:00Z</Placed>
  <Status>Held</Status>
  <Customer>
    <Name>Example Bakery</Name>
    <Email>orders@bakery.example</Email>
  </Customer>
  <Lines>
    <Line Sku="00501">
      <Quantity>400</Quantity>
      <Price>3.50</Price>
    </Line>
  </Lines>
  <Notify>Email</Notify>
  <Handling>Cold</Handling>
  <Note>Forty times the usual quantity</Note>
</Order>