<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
  <s:Header>
    <Session xmlns="urn:example:help-desk">s-42</Session>
  </s:Header>
  <s:Body>
    <GetTicketResponse xmlns="urn:example:help-desk">
      <Ticket>
        <Id>9007199254740993</Id>
        <Status>Held</Status>
        <Tags><Tag>printer</Tag></Tags>
      </Ticket>
    </GetTicketResponse>
  </s:Body>
</s:Envelope>
