<?xml version="1.0" encoding="utf-8"?>
<Order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" Channel="store" xmlns="urn:example:orders">
  <Id>1002</Id>
  <Placed>2025-03-14T16:05:00Z</Placed>
  <Status>Pending</Status>
  <Customer>
    <Name>Example Café</Name>
  </Customer>
  <Lines>
    <Line Sku="CUP-8">
      <Quantity>1</Quantity>
      <Price>14</Price>
    </Line>
  </Lines>
  <Handling />
</Order>