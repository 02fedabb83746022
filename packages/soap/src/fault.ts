import type { Contract, Notice, ValueOf, XmlElement } from "@leeway/core";
import { rootsOf } from "@leeway/core/internal";

const BRAND = Symbol.for("leeway.soapFault");
/** The contract that read the detail. */
export const DETAIL_CONTRACT = Symbol.for("leeway.soapFault.contract");

/** A SOAP fault. A client throws one when it receives it, and an implementation throws one to send it. */
export class SoapFault extends Error {
  override readonly name = "SoapFault";
  /** The code's local name as it came, such as `Client` in SOAP 1.1 or `Sender` in SOAP 1.2. */
  readonly code: string;
  /** Absent for one of SOAP's own codes. */
  readonly codeNamespace: string | undefined;
  /** The subcodes of SOAP 1.2, the most general first. */
  readonly subcodes: readonly { name: string; namespace: string }[];
  readonly reason: string;
  /** The `faultactor` of SOAP 1.1, or the `Node` of SOAP 1.2. */
  readonly actor: string | undefined;
  /** The value of a detail that the service declares. `hasDetail` gives it its type. */
  readonly detail: unknown;
  /** The name of that detail's element. */
  readonly detailName: string | undefined;
  /** Whatever else the detail holds. */
  readonly rawDetail: readonly (XmlElement | string)[];

  /** The HTTP status. This and the next three are set only in a fault that was received. */
  readonly status: number | undefined;
  readonly headers: Record<string, unknown> = {};
  readonly rawHeaders: XmlElement[] = [];
  readonly notices: Notice[] = [];

  /** `code` is `"Client"` unless it is given. `detailName` is needed only if several of an operation's faults fit. */
  constructor(
    fault: { reason: string } & {
      [Key in "code" | "codeNamespace" | "subcodes" | "actor" | "detail" | "detailName" | "rawDetail"]?:
        SoapFault[Key] | undefined;
    },
  ) {
    if (typeof fault?.reason !== "string")
      throw new TypeError('A SoapFault needs a reason, as in { reason: "No such parcel" }.');
    super(fault.reason);
    // A prefix, as in `soap:Server`, means nothing outside a document.
    this.code = fault.code?.replace(/^[\w.-]+:(?=(Client|Server|Sender|Receiver)(\.|$))/, "") ?? "Client";
    this.codeNamespace = fault.codeNamespace;
    this.subcodes = fault.subcodes ?? [];
    this.reason = fault.reason;
    this.actor = fault.actor;
    this.detail = fault.detail;
    this.detailName = fault.detailName;
    this.rawDetail = fault.rawDetail ?? [];
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Whether `detail` is a value of this contract, which is one that the generated code exports. */
  hasDetail<C extends Contract>(contract: C): this is { readonly detail: NonNullable<ValueOf<C>> } {
    // WCF declares every fault's element as nillable.
    if (this.detail === undefined || this.detail === null) return false;
    const own = (this as { [DETAIL_CONTRACT]?: Contract })[DETAIL_CONTRACT];
    if (own !== undefined) return own === contract;
    return this.detailName === rootsOf(contract)[0].name;
  }

  /** `instanceof SoapFault` also holds for the faults of another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== SoapFault) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
