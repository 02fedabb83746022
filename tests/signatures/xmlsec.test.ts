// xmlsec1 signs each document with a key that is made here, and verifies what Leeway writes back.
import { spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineContract, defineEnum, defineType, field, xs } from "@leeway/core";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { scratchFolder } from "../scratch.js";

const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const scratch = scratchFolder("signatures");
const [key, input, output] = ["key.pem", "in.xml", "out.xml"].map((name) => join(scratch, name));
writeFileSync(
  key,
  generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs8", format: "pem" }),
);

function xmlsec(command, document, ...more) {
  writeFileSync(input, document);
  const run = spawnSync("xmlsec1", [
    command,
    "--privkey-pem",
    key,
    "--id-attr:Id",
    "urn:example:pay:Payment",
    ...more,
    input,
  ]);
  if (run.error) throw new Error(`xmlsec1 is needed: ${run.error.message}`);
  return run;
}

function sign(template) {
  const { status, stderr } = xmlsec("--sign", template, "--output", output);
  expect(status, String(stderr)).toBe(0);
  return readFileSync(output, "utf8");
}

const verifies = (document) => xmlsec("--verify", document).status === 0;

const signature = (uri, canonicalization) => `<ds:Signature xmlns:ds="${DSIG}">
      <ds:SignedInfo>
        <ds:CanonicalizationMethod Algorithm="${canonicalization}"/>
        <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>
        <ds:Reference URI="${uri}">
          <ds:Transforms>
            <ds:Transform Algorithm="${DSIG}enveloped-signature"/>
            <ds:Transform Algorithm="${canonicalization}"/>
          </ds:Transforms>
          <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>
          <ds:DigestValue/>
        </ds:Reference>
      </ds:SignedInfo>
      <ds:SignatureValue/>
    </ds:Signature>`;

const template = (uri, canonicalization) => `<?xml version="1.0"?>
<?audit level="2"?>
<p:Batch xmlns:p="urn:example:pay" xmlns:unused="urn:example:unused">
  <!-- The members are not in the contract's order. -->
  <p:Payment Id='first'>
    <p:Amount> +012.50 </p:Amount>
    <p:Payee><![CDATA[Smith & Sons]]></p:Payee>
    <p:Status>Held</p:Status>
    <p:Fee kind="new"/>
    ${signature(uri, canonicalization)}
  </p:Payment>
  <p:Route>A</p:Route>
</p:Batch>
`;

const Payment = defineType("Payment", {
  Id: field(z.string(), { xml: "attribute" }),
  Currency: field(z.string().default("EUR"), { xml: "attribute" }),
  Status: defineEnum("Status", ["Open", "Paid"], { fallback: "Open" }).schema,
  Payee: z.string(),
  Amount: xs.decimal,
  Signature: xs.any({ only: [DSIG] }).optional(),
});
const batches = defineContract({
  name: "batches",
  root: "Batch",
  namespace: "urn:example:pay",
  schema: defineType("Batch", { Route: z.array(z.string()), Note: z.string().optional(), Payment }),
});

describe.each(["http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "http://www.w3.org/2001/10/xml-exc-c14n#"])(
  "with %s",
  (canonicalization) => {
    test("a signed document is still valid after a relay, also through storage", () => {
      const { value } = batches.read(sign(template("", canonicalization)), { keepLayout: true });
      expect(verifies(batches.write(value))).toBe(true);
      expect(verifies(batches.write({ ...value }))).toBe(true);
      expect(
        verifies(
          batches.write(batches.fromStored(JSON.parse(JSON.stringify(batches.toStored(value)))).value),
        ),
      ).toBe(true);
      expect(verifies(batches.write(value, { keepLayout: false }))).toBe(false);
    });

    test("a signed part is still valid after an edit elsewhere, and not after one inside it", () => {
      const { value } = batches.read(sign(template("#first", canonicalization)), { keepLayout: true });
      const edited = batches.write({ ...value, Route: ["B", "C"], Note: "Seen" });
      expect(batches.read(edited).value).toMatchObject({ Route: ["B", "C"], Note: "Seen" });
      expect(verifies(edited)).toBe(true);
      expect(verifies(batches.write({ ...value, Payment: { ...value.Payment, Amount: "1" } }))).toBe(false);
    });
  },
);
