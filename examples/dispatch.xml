<?xml version="1.0" encoding="UTF-8"?>
<Dispatch xmlns="urn:example:dispatch">
  <!-- The signature covers the invoice, and not the recipient. -->
  <Recipient>Purchasing</Recipient>
  <Invoice Id="invoice-7">
    <Total>19.90</Total>
  </Invoice>
  <ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
    <ds:SignedInfo>
      <ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
      <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
      <ds:Reference URI="#invoice-7">
        <ds:Transforms>
          <ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>
        </ds:Transforms>
        <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
        <ds:DigestValue>799i9R4QGTJVWgz4VEU1jyJm9O8brEB+DrcfxrwoqMk=</ds:DigestValue>
      </ds:Reference>
    </ds:SignedInfo>
    <ds:SignatureValue>DJynDKTsW/1F9Mx/uwhYg+TMdAfu2zzHiC90brj5Gwd/jnwvkhjlxzZ8t6JnCbcb
MrpeAlnvn74/HcM5AlIfZB0mWfFK6LEJaeIFWB9Q4Ur5lq+m+XBL5ajcr9EUiIya
FaGS8+ADFHH9ZO0PSP+VtlSWexGGiqf9Em78bET3vRuE2UmnXHZriwuBBVLw1K3q
kf/O1qKKTudeFO0gS64fbdqaYblx2M1XBUdAuunVTMAT1M634jgBSOTLTSUyCrL8
hdy0VxXWSXPLOL2S+2xlm92YZIKTeHxQ5X0D0sTDyOPQFaJ50TbTE5kgCgbCMo2J
EzNkXqG6myj/6MfG8hJwbw==</ds:SignatureValue>
  </ds:Signature>
</Dispatch>
