<?xml version="1.0" encoding="utf-8"?>
<Order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Channel="marketplace" xmlns="urn:example:orders">
  <Id>2002</Id>
  <Placed>2025-06-02T11:42:07.25Z</Placed>
  <Status>Paid</Status>
  <Customer>
    <Name>Example Café</Name>
  </Customer>
  <Lines>
    <Line Sku="CUP-8">
      <Quantity>24</Quantity>
      <Price>2.25</Price>
    </Line>
    <Line Sku="LID-8">
      <Quantity>24</Quantity>
      <Price>0.10</Price>
    </Line>
  </Lines>
  <Notify>Email</Notify>
  <Notify>Push</Notify>
  <Notify>SMS</Notify>
  <Handling />
</Order>