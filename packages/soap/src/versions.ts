import { SOAP_11, SOAP_12 } from "@leeway/core/internal";

/** What tells the two versions of SOAP apart, faults aside. */
export interface SoapVersion {
  name: "1.1" | "1.2";
  namespace: string;
  mediaType: string;
  /** The attribute that addresses a header to one node. */
  roleAttribute: string;
  /** The roles that the last receiver of a message plays. */
  ownRoles: string[];
}

export const VERSIONS: Record<SoapVersion["name"], SoapVersion> = {
  "1.1": {
    name: "1.1",
    namespace: SOAP_11,
    mediaType: "text/xml",
    roleAttribute: "actor",
    ownRoles: ["", "http://schemas.xmlsoap.org/soap/actor/next"],
  },
  "1.2": {
    name: "1.2",
    namespace: SOAP_12,
    mediaType: "application/soap+xml",
    roleAttribute: "role",
    ownRoles: ["", `${SOAP_12}/role/next`, `${SOAP_12}/role/ultimateReceiver`],
  },
};

/** The Content-Type without its parameters, in lower case. */
export function mediaTypeOf(contentType: string | null | undefined): string {
  return (contentType ?? "").split(";")[0].trim().toLowerCase();
}

/** An action as it stands in an HTTP header, which cannot hold a quote or anything outside ASCII. */
export function encodeAction(action: string): string {
  return action.replace(/[^ !#-[\]-~]+/g, encodeURIComponent);
}
