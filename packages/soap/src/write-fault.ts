import { encodeName } from "@leeway/core/internal";
import type { QName } from "@leeway/core/internal";
import type { SoapFault } from "./fault.js";
import type { SoapVersion } from "./versions.js";
import { escapeText, writeRaw } from "./write-message.js";

/** SOAP's own codes, as 1.1 and 1.2 spell them. */
const CODES = [
  ["Client", "Sender"],
  ["Server", "Receiver"],
  ["MustUnderstand", "MustUnderstand"],
  ["VersionMismatch", "VersionMismatch"],
];

/** A code of the program's own counts as the sender's fault. SOAP 1.1 refines a code after a dot: `Client.Login`. */
function classify({ code, codeNamespace, subcodes }: SoapFault): {
  spellings: string[];
  refined: string[];
  subcodes: readonly QName[];
} {
  const [head, ...refined] = code.split(".");
  const spellings = codeNamespace === undefined ? CODES.find((pair) => pair.includes(head)) : undefined;
  if (spellings !== undefined) return { spellings, refined, subcodes };
  return {
    spellings: CODES[0],
    refined: [],
    subcodes: [{ name: code, namespace: codeNamespace ?? "" }, ...subcodes],
  };
}

function codeElement(tag: string, { name, namespace }: QName): string {
  const local = encodeName(name || "_");
  return namespace === ""
    ? `<${tag}>${local}</${tag}>`
    : `<${tag} xmlns:c="${escapeText(namespace)}">c:${local}</${tag}>`;
}

/** `detail` is the XML of the declared detail, if there is one. */
export function writeFault(fault: SoapFault, version: SoapVersion, detail = ""): string {
  const { spellings, refined, subcodes } = classify(fault);
  const raw = fault.rawDetail.map((entry) =>
    typeof entry === "string" ? escapeText(entry) : writeRaw(entry, ["rawDetail"]).text,
  );
  const entries = detail + raw.join("");
  const optional = (tag: string, content: string): string => content && `<${tag}>${content}</${tag}>`;
  const [reason, actor] = [fault.reason, fault.actor ?? ""].map(escapeText);

  if (version.name === "1.1") {
    // SOAP 1.1 has no subcodes, so the first takes the place of the code, as in WS-Addressing and in WCF.
    const code =
      subcodes.length > 0
        ? codeElement("faultcode", subcodes[0])
        : `<faultcode>s:${encodeName([spellings[0], ...refined].join("."))}</faultcode>`;
    return `<s:Fault>${code}<faultstring>${reason}</faultstring>${optional("faultactor", actor)}${optional("detail", entries)}</s:Fault>`;
  }
  const nested = [...refined.map((name) => ({ name, namespace: "" })), ...subcodes].reduceRight(
    (inner, code) => `<s:Subcode>${codeElement("s:Value", code)}${inner}</s:Subcode>`,
    "",
  );
  return (
    `<s:Fault><s:Code><s:Value>s:${spellings[1]}</s:Value>${nested}</s:Code>` +
    `<s:Reason><s:Text xml:lang="en">${reason}</s:Text></s:Reason>` +
    `${optional("s:Node", actor)}${optional("s:Detail", entries)}</s:Fault>`
  );
}
