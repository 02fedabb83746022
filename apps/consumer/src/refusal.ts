/** Enough to act on, while one message cannot flood the log. */
export const REPORTED = { issues: 20, notices: 100 };

/** Why a message was not handled. As JSON, it is the body of the answer. */
export class Refusal {
  constructor(
    /** An HTTP status, on a broker too. */
    readonly status: number,
    readonly error: string,
    readonly issues?: object[],
    /** Set when the order would be accepted if it held only what this major version has. */
    readonly wantsVersion?: number,
  ) {}
}

export function tooLarge(maxBytes: number): Refusal {
  return new Refusal(
    413,
    `The order is larger than ${maxBytes} bytes; the consumer's --max-bytes raises that.`,
  );
}
