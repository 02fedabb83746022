// The namespaces that the WSDL importer, the command and the SOAP package share.

export const SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
export const SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";

/** WS-Addressing 1.0, and the submission of August 2004 that older services still use. */
export const ADDRESSING = {
  "1.0": "http://www.w3.org/2005/08/addressing",
  "2004/08": "http://schemas.xmlsoap.org/ws/2004/08/addressing",
} as const;
