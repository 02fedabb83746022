<?xml version="1.0" encoding="utf-8"?>
<Order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Channel="web" xmlns="urn:example:orders">
  <Id>1001</Id>
  <Placed>2025-03-14T09:30:00Z</Placed>
  <Status>Paid</Status>
  <Customer>
    <Name>Example Bakery</Name>
    <Email>orders@bakery.example</Email>
  </Customer>
  <Lines>
    <Line Sku="00501">
      <Quantity>12</Quantity>
      <Price>3.50</Price>
    </Line>
    <Line Sku="YEAST-1">
      <Quantity>2</Quantity>
      <Price>0.99</Price>
    </Line>
  </Lines>
  <Notify>Email</Notify>
  <Notify>SMS</Notify>
  <Handling>Fragile Cold</Handling>
  <Note>Back door, before 7:00</Note>
</Order>