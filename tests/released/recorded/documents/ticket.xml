<?xml version="1.0" encoding="UTF-8"?>
<Ticket xmlns="urn:example:tickets" Id="7">
  <Title>Printer jams</Title>
  <Status>Held</Status>
  <Tag>hardware</Tag>
</Ticket>
