const BRAND = Symbol.for("leeway.transportError");

/** A call got no SOAP reply. The service may have carried out the call anyway, so the client never retries. */
export class TransportError extends Error {
  override readonly name = "TransportError";
  /** Later releases may add codes. */
  readonly code:
    "network" | "timeout" | "redirect" | "empty" | "not-soap" | "cut-off" | "status" | (string & {});
  /** The HTTP status, if a response began. */
  readonly status: number | undefined;
  readonly httpHeaders: Headers | undefined;
  /** The first 4 KB of the response's body. */
  readonly body: string;

  constructor(
    code: TransportError["code"],
    message: string,
    { response, body = "", cause }: { response?: Response; body?: string; cause?: unknown } = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.status = response?.status;
    this.body = body;
    // Headers may hold cookies, which should not reach a log with the error.
    Object.defineProperties(this, { httpHeaders: { value: response?.headers }, [BRAND]: { value: true } });
  }

  /** `instanceof TransportError` also holds for the errors of another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== TransportError) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
