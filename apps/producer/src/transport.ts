export type Format = "xml" | "json";

export interface Reply {
  /** An HTTP status, on a broker too. */
  status: number;
  contentType: string | undefined;
  body: Buffer;
}

/** A way to the consumers. */
export interface Transport {
  /** How many orders may await their replies at once. */
  window: number;
  /** Rejects when no reply can come any more. */
  send(body: Buffer, format: Format): Promise<Reply>;
  close(): Promise<void>;
}

/** A URL without its user and password, for messages. */
export function addressOf({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname}`;
}
