<Order xmlns="urn:shop" xmlns:o="urn:other" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" days="Open 2.1" o:mark="1">
  <Status/>
  <Price currency="EUR">12.50</Price>
  <Add>1</Add>
  <From>2024-01-01</From>
  <To>2024-01-02</To>
  <Circle sku="o:a"><Radius>1.5</Radius></Circle>
  <Part i:type="Derived"><Id>7</Id><Radius>INF</Radius></Part>
  <o:Note>a <b xmlns="">ABC</b> c</o:Note>
  <Address xmlns=""><City xmlns="urn:shop">Town</City></Address>
  <Free x="1">any<thing/></Free>
  <extra xmlns="urn:extra"/>
</Order>
